package trace

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
)

func TestPprofListsTheLibrary(t *testing.T) {
	t.Setenv("PRAMLAB_CACHE", t.TempDir())
	program, err := programs.Load("prim/hillis-steele")
	if err != nil {
		t.Fatal(err)
	}
	p := profileOf(t, enginetest.Bind(t, program, programs.Input{Seed: 1}, "a=iota:8"))
	for _, name := range []string{"pramlab", "prim"} {
		folder := filepath.Join(t.TempDir(), name)
		if _, err := p.Save(folder); err != nil {
			t.Fatal(err)
		}
		list := exec.Command("go", "tool", "pprof", "-list", `hillis-steele\.`, "profile.pprof")
		list.Dir = folder
		output, err := list.CombinedOutput()
		if err != nil || !regexp.MustCompile(`\d+ +\d+:\s+for .*pardo\(`).Match(output) {
			t.Errorf("in %s: %v\n%s", name, err, output)
		}
	}
}

func TestAProfileNeedsNoCache(t *testing.T) {
	t.Setenv("PRAMLAB_CACHE", os.DevNull)
	for _, file := range []string{"pram/prim/array.pram", "mine.pram"} {
		if got := sourceOnDisk(file); got != file {
			t.Errorf("got %s for %s", got, file)
		}
	}
}
