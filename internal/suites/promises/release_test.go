package promises

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

var freeze = flag.String("freeze", "", "describe this git revision in "+releases)

const (
	module   = "github.com/pramlab/pramlab"
	today    = "../../.." // the root of the module
	releases = "testdata/releases"

	// The parts of a release's folder.
	apiFile     = "api.txt"
	libraryFile = "library.txtar"
	namesFile   = "names.txt"
	probesFile  = "probes.txtar"
	storedDir   = "stored"
)

// A release is the folder that describes one.
type release string

func (r release) path(part string) string { return filepath.Join(string(r), part) }

func (r release) read(t *testing.T, part string) []byte {
	t.Helper()
	text := must(os.ReadFile(r.path(part)))
	if len(text) == 0 {
		t.Fatalf("%s is empty, and would guard nothing", r.path(part))
	}
	return text
}

func eachRelease(t *testing.T, test func(*testing.T, release)) {
	t.Parallel()
	folders := must(filepath.Glob(releases + "/*"))
	if len(folders) == 0 {
		t.Fatal("no release is described in", releases)
	}
	for _, folder := range folders {
		t.Run(filepath.Base(folder), func(t *testing.T) { test(t, release(folder)) })
	}
}

// TestFreeze needs git and the revision's history. The other tests need neither.
func TestFreeze(t *testing.T) {
	if *freeze == "" {
		t.Skip("-freeze REVISION adds a release")
	}
	r := release(filepath.Join(releases, filepath.Base(*freeze)))
	if _, err := os.Stat(string(r)); err == nil {
		t.Fatal(r, "exists, and a release never changes")
	}
	clone, written, described := t.TempDir(), t.TempDir(), release(t.TempDir())
	commit := must(run(today, "git", "rev-parse", "--verify", "--end-of-options", *freeze+"^{commit}"))
	must(run(today, "git", "clone", "--no-checkout", ".", clone))
	must(run(clone, "git", "checkout", "--detach", string(bytes.TrimSpace(commit))))

	pramlab := must(build(clone, t.TempDir()))
	probes := must(os.ReadFile("testdata/" + probesFile))
	check(parseProbes(probes).run(pramlab, written))
	api := must(loadAPI(clone))
	for part, text := range map[string][]byte{
		apiFile:     []byte(flatten(api.public)),
		libraryFile: txtar.Format(must(archiveLibrary(clone))),
		namesFile:   []byte(strings.Join(must(names(pramlab, clone)), "\n") + "\n"),
		probesFile:  probes,
	} {
		check(os.WriteFile(described.path(part), text, 0o666))
	}
	for name, text := range must(storedFiles(written, parseProbes(probes))) {
		check(writeFile(filepath.Join(described.path(storedDir), name), text))
	}
	check(os.CopyFS(string(r), os.DirFS(string(described))))
}

// report fails the test with each broken promise.
func report(t *testing.T, broken []string) {
	t.Helper()
	for _, promise := range broken {
		t.Error(promise)
	}
}

// wantBroken fails the test unless a guard has noticed the damage.
func wantBroken(t *testing.T, broken []string, want string) {
	t.Helper()
	if !slices.ContainsFunc(broken, func(promise string) bool { return strings.Contains(promise, want) }) {
		t.Errorf("the guard does not say %q, but %.5q", want, broken)
	}
}

// replace changes a piece of text, which must be there.
func replace(t *testing.T, text, old, new string) string {
	t.Helper()
	if !strings.Contains(text, old) {
		t.Fatalf("there is no %q to replace", old)
	}
	return strings.ReplaceAll(text, old, new)
}

func run(dir, program string, args ...string) ([]byte, error) {
	command := exec.Command(program, args...)
	var stderr bytes.Buffer
	command.Dir, command.Stderr = dir, &stderr
	output, err := command.Output()
	if err != nil {
		err = fmt.Errorf("%s %s: %w\n%s", filepath.Base(program), strings.Join(args, " "), err, &stderr)
	}
	return output, err
}

func writeFile(path string, text []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, text, 0o666)
}

// check and must are for failures of the machinery, after which no guard can speak.
func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}
