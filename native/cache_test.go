package native_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
)

// ownCache gives a test an empty cache, and returns a function that lists it.
func ownCache(t *testing.T) (list func(pattern string) []string) {
	cache := t.TempDir()
	t.Setenv("PRAMLAB_CACHE", cache)
	return func(pattern string) []string {
		paths, _ := filepath.Glob(filepath.Join(cache, pattern))
		return paths
	}
}

func returning(t *testing.T, value string) *programs.Job {
	return enginetest.Bind(t, enginetest.Load(t, "func Main() (x int) { return "+value+" }"), programs.Input{})
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestCacheTellsSettingsApart(t *testing.T) {
	level := map[string][3]string{"amd64": {"GOAMD64", "v1", "v3"}, "arm64": {"GOARM64", "v8.0", "v8.1"}}[runtime.GOARCH]
	if level[0] == "" {
		t.Skip("no levels are known for", runtime.GOARCH)
	}
	list, job, saved := ownCache(t), returning(t, "1"), filepath.Join(t.TempDir(), "env")
	t.Setenv("GOENV", saved)
	t.Setenv(level[0], "")
	expect := func(after string, want int) {
		t.Helper()
		must(t, native.Build(t.Context(), job, native.Options{}))
		if got := len(list("*.exe")); got != want {
			t.Fatalf("%d binaries after %s, want %d", got, after, want)
		}
	}
	must(t, os.WriteFile(saved, []byte(level[0]+"="+level[1]+"\n"), 0o666))
	expect("the first build", 1)
	must(t, os.WriteFile(saved, []byte("GOPROXY=off\n"+level[0]+"="+level[2]+"\n"), 0o666))
	expect("go env -w", 2)
	for _, binary := range list("*.exe") {
		must(t, os.Remove(binary))
	}
	expect("emptying the cache", 1)
	t.Setenv(level[0], level[1])
	expect("setting the variable", 2)

	t.Setenv("PATH", "")
	expect("losing Go", 2)
	t.Setenv("GOEXPERIMENT", "fieldtrack")
	if err := native.Build(t.Context(), job, native.Options{}); !errors.Is(err, native.ErrNoToolchain) {
		t.Errorf("got %v for settings that were never built", err)
	}
}

func TestCacheRebuildsWhatIsDamaged(t *testing.T) {
	read := func(path string) []byte {
		content, err := os.ReadFile(path)
		must(t, err)
		return content
	}
	list := ownCache(t)
	enginetest.Both(t, returning(t, "2"))
	otherBinary, otherNote := read(list("*.exe")[0]), read(list("*.note")[0])

	list, job := ownCache(t), returning(t, "1")
	enginetest.Both(t, job)
	binary := list("*.exe")[0]
	whole := read(binary)
	flipped := append([]byte(nil), whole...)
	flipped[len(flipped)/2] ^= 1
	for name, content := range map[string][]byte{"truncated": whole[:len(whole)/2], "flipped": flipped, "swapped": otherBinary} {
		must(t, os.WriteFile(binary, content, 0o700))
		if enginetest.Both(t, job); string(read(binary)) != string(whole) {
			t.Errorf("a %s binary was kept", name)
		}
	}
	must(t, os.Chmod(binary, 0o600))
	enginetest.Both(t, job)

	enginetest.Both(t, returning(t, "2"))
	for _, note := range list("*.note") {
		must(t, os.WriteFile(note, otherNote, 0o600))
	}
	enginetest.Both(t, job)
}

func TestABuildTrimsWhatNoRunHasUsed(t *testing.T) {
	list, used := ownCache(t), returning(t, "1")
	enginetest.Both(t, used)
	binary := list("*.exe")[0]
	unused := filepath.Join(filepath.Dir(binary), strings.Repeat("0", 32)+".exe")
	must(t, os.WriteFile(unused, nil, 0o700))
	longAgo := time.Now().AddDate(-1, 0, 0)
	for _, path := range list("*") {
		must(t, os.Chtimes(path, longAgo, longAgo))
	}
	enginetest.Both(t, used)
	enginetest.Both(t, returning(t, "2"))
	if got := list("*.exe"); len(got) != 2 || !slices.Contains(got, binary) {
		t.Errorf("the cache holds %v, want %s and one more", got, binary)
	}
}

func TestCacheTellsToolchainsApart(t *testing.T) {
	goCommand, err := exec.LookPath("go")
	if _, noShell := os.Stat("/bin/sh"); err != nil || noShell != nil {
		t.Skip("this needs Go and a shell")
	}
	ownCache(t)
	job := returning(t, "1")
	must(t, native.Build(t.Context(), job, native.Options{}))
	// These answer go env, and fail to build.
	for answer, reuses := range map[string]bool{
		fmt.Sprintf(`exec %q "$@"`, goCommand): true,
		"echo go1.99.0":                        false,
		"echo go1.18.1":                        true, // as good as no Go
	} {
		bin := t.TempDir()
		must(t, os.WriteFile(filepath.Join(bin, "go"), []byte("#!/bin/sh\n[ $1 = env ] || exit 1\n"+answer+"\n"), 0o700))
		t.Setenv("PATH", bin)
		if err := native.Build(t.Context(), job, native.Options{}); (err == nil) != reuses {
			t.Errorf("%s: got %v", answer, err)
		}
	}
}
