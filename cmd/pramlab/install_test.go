package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/mod/zip"
)

// The module is copied as the go command would fetch it from a git URL.
func TestInstalledBinaryNeedsNoCheckout(t *testing.T) {
	t.Parallel()
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	module, err := zip.CheckDir(root)
	if err != nil {
		t.Fatal(err)
	}
	checkout, bin, elsewhere := filepath.Join(t.TempDir(), "checkout"), t.TempDir(), t.TempDir()
	write := func(path string, text []byte) {
		t.Helper()
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, text, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, path := range module.Valid {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		write(checkout+strings.TrimPrefix(path, root), text)
	}
	run := func(dir string, args ...string) string {
		t.Helper()
		command := exec.CommandContext(t.Context(), args[0], args[1:]...)
		command.Dir = dir
		command.Env = append(command.Environ(), "GOBIN="+bin, "GOPROXY=off", "PRAMLAB_CACHE="+filepath.Join(elsewhere, "cache"))
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %v\n%s", args, err, output)
		}
		return string(output)
	}
	run(checkout, "go", "install", "./cmd/pramlab")
	if err := os.RemoveAll(checkout); err != nil {
		t.Fatal(err)
	}
	pramlab := filepath.Join(bin, "pramlab")

	// The user's folder is a module of its own, which must not matter.
	write(filepath.Join(elsewhere, "go.mod"), []byte("module theirs\n\ngo 1.12\n"))
	write(filepath.Join(elsewhere, "util.pram"), []byte("package util\nfunc Greater(x, y int) bool { return x > y }\n"))
	write(filepath.Join(elsewhere, "mine.pram"), []byte(`package mine
import ("pram/prim/sort"; "./util")
func Main(a []int) (falling []int) { sort.By(a, util.Greater); return a }`))
	for _, engine := range []string{"sim", "native"} {
		if got := run(elsewhere, pramlab, "run", "mine.pram", "--arg", "a=1,3,2", "--engine", engine); !strings.Contains(got, "[3 2 1]") {
			t.Errorf("on %s:\n%s", engine, got)
		}
	}

	shown := run(elsewhere, pramlab, "demo")
	for _, want := range []string{"write-write conflict on total[0]", "failed: a conflict", "prim/hillis-steele (EREW)", "weakest      CREW", "reach/jls (CREW, native", "checker      right"} {
		if !strings.Contains(shown, want) {
			t.Errorf("the demo lacks %q:\n%s", want, shown)
		}
	}
	for _, name := range []string{"work.svg", "span.svg"} {
		figure, err := os.ReadFile(filepath.Join(elsewhere, "pramlab-demo", name))
		if err != nil || !strings.Contains(string(figure), "reach/bfs") || !strings.Contains(string(figure), "reach/jls") {
			t.Errorf("%s lacks a program, or is missing: %v", name, err)
		}
	}
}
