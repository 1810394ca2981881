package main

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

// A failure is what a counterexample and the record of its run must agree on.
type failure struct {
	Status, Error string
	Conflicts     json.RawMessage
}

// findAndRepeat verifies a program without the solver, and runs it with the flags of the counterexample.
func findAndRepeat(t *testing.T, program string, more ...string) (status, flags string) {
	var out, problems bytes.Buffer
	exit := pramlab(t.Context(), slices.Concat([]string{"verify", program, "--json", "--z3", "none", "--budget", "10m", "--inputs", "5000"}, more), &out, &problems)
	var report struct {
		Verdict        string
		Counterexample struct {
			failure
			Flags []string
		}
	}
	if err := json.Unmarshal(out.Bytes(), &report); err != nil || exit != programAtFault || report.Verdict != "failed" {
		t.Fatalf("%v, and the verdict is %q: %v\n%s", exit, report.Verdict, err, &problems)
	}
	found, repeated := report.Counterexample, failure{}
	out.Reset()
	exit = pramlab(t.Context(), slices.Concat([]string{"run", program, "--json"}, found.Flags), &out, io.Discard)
	if err := json.Unmarshal(out.Bytes(), &repeated); err != nil || exit != programAtFault ||
		repeated.Status != found.Status || repeated.Error != found.Error || !bytes.Equal(repeated.Conflicts, found.Conflicts) {
		t.Errorf("%q gives %v and %s, not %s", found.Flags, exit, repeated, found.failure)
	}
	flags, _, _ = strings.Cut(strings.Join(found.Flags, " "), " --model ")
	return found.Status, flags
}

func TestVerifyFindsAndShrinksHiddenFaults(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/verify/hidden.txtar")
	if err != nil || len(archive.Files) == 0 {
		t.Fatal("there are no programs:", err)
	}
	for _, file := range archive.Files {
		t.Run(file.Name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), file.Name)
			if err := os.WriteFile(path, append([]byte("package p\n"), file.Data...), 0o666); err != nil {
				t.Fatal(err)
			}
			want := regexp.MustCompile(`// want (.*)`).FindSubmatch(file.Data)[1]
			if status, flags := findAndRepeat(t, path); !regexp.MustCompile("^" + string(want) + "$").MatchString(status + " " + flags) {
				t.Errorf("got %s %s\nwant %s", status, flags, want)
			}
		})
	}
}

func TestVerifyBreaksThePrintedBFSOnFourVertices(t *testing.T) {
	for _, seed := range []string{"1", "2", "3", "4"} {
		status, flags := findAndRepeat(t, "classic/bfs-printed", "--seed", seed)
		if status != "conflict" || !regexp.MustCompile(`^--graph arcs:n=4(,\d-\d){4}( --source \d)?$`).MatchString(flags) {
			t.Errorf("seed %s: %s on %s", seed, status, flags)
		}
	}
}

func TestVerifyRepeatsWhatWasFixed(t *testing.T) {
	for want, args := range map[string][]string{
		"--graph grid:n=9 --undirected --source 0": {"classic/bfs-printed", "--graph", "grid:n=9", "--undirected", "--source", "0"},
		"--arg a=random:50":                        {"classic/max-crew", "--arg", "a=random:50", "--model", "EREW"},
		"--arg a=0,1 --problem prefix-sums":        {"prim/compact", "--problem", "prefix-sums", "--arg", "a=0,1"},
	} {
		if _, flags := findAndRepeat(t, args[0], args[1:]...); flags != want {
			t.Errorf("%q gives %s, want %s", args, flags, want)
		}
	}
}
