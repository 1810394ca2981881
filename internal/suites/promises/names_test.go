package promises

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
)

// build compiles the command of the module at root into a folder, with testdata/names.go.
func build(root, folder string) (pramlab string, err error) {
	const execute = "root.ExecuteContext("
	dir := must(filepath.Abs(filepath.Join(root, "cmd", "pramlab")))
	main, err := os.ReadFile(filepath.Join(dir, "main.go"))
	if err != nil || bytes.Count(main, []byte(execute)) != 1 {
		return "", fmt.Errorf("cmd/pramlab/main.go must call %s) once, for the guards to see its commands: %v", execute, err)
	}
	patched, overlay, pramlab := filepath.Join(folder, "main.go"), filepath.Join(folder, "overlay.json"), filepath.Join(folder, "pramlab.exe")
	check(os.WriteFile(patched, bytes.Replace(main, []byte(execute), []byte("withNames(root).ExecuteContext("), 1), 0o666))
	check(os.WriteFile(overlay, must(json.Marshal(map[string]map[string]string{"Replace": {
		filepath.Join(dir, "main.go"):           patched,
		filepath.Join(dir, "released_names.go"): must(filepath.Abs("testdata/names.go")),
	}})), 0o666))
	_, err = run(dir, "go", "build", "-overlay", overlay, "-ldflags=-s", "-o", pramlab, ".")
	return pramlab, err
}

var scratch string

var todaysCommand = sync.OnceValues(func() (string, error) { return build(today, scratch) })

func TestMain(m *testing.M) {
	scratch = must(os.MkdirTemp("", "promises"))
	defer os.RemoveAll(scratch)
	// go test caches a result until a file that the test itself opened has changed.
	eachSource(today, func([]byte) {})
	m.Run()
}

// eachSource reads the product's Go files. The playground's JSON is only between its own parts.
func eachSource(root string, visit func(text []byte)) {
	check(filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && path != root && entry.IsDir() && (entry.Name() == "testdata" || entry.Name() == "playground" || entry.Name()[0] == '.') {
			return fs.SkipDir
		}
		if err == nil && strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") {
			visit(must(os.ReadFile(path)))
		}
		return err
	}))
}

// names lists what a command offers. The probes show where each JSON field belongs;
// the tags in the source add those that no probe can bring about.
func names(pramlab, root string) ([]string, error) {
	output, err := run(root, pramlab, "released-names")
	lines, tag := splitLines(output), regexp.MustCompile("`json:\"(\\w+)")
	eachSource(root, func(text []byte) {
		for _, match := range tag.FindAllSubmatch(text, -1) {
			lines = append(lines, "json "+string(match[1]))
		}
	})
	slices.Sort(lines)
	return slices.Compact(lines), err
}

func splitLines(text []byte) []string { return strings.Split(strings.TrimSpace(string(text)), "\n") }

// lostNames takes sorted lines.
func lostNames(released, now []string) (broken []string) {
	for _, line := range released {
		if _, found := slices.BinarySearch(now, line); !found {
			broken = append(broken, "gone or changed: "+line)
		}
	}
	return broken
}

func TestNames(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		released, now := splitLines(r.read(t, namesFile)), must(names(must(todaysCommand()), today))
		report(t, lostNames(released, now))

		for _, gone := range []string{
			"command pramlab plot", "flag pramlab run --seed uint64", "shorthand pramlab --version -v", "json died",
			"program reach/jls ", "parameter reach/jls kappa", "choice digraph/scc method fineman", "result reach/jls passes",
			"graph lattice:", "graph random:n=100 seed 2",
		} {
			rest := slices.DeleteFunc(slices.Clone(now), func(line string) bool { return strings.HasPrefix(line, gone) })
			wantBroken(t, lostNames(released, rest), gone)
		}
	})
}
