package difftest

import (
	"fmt"
	"math"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

// Each tally of some random programs becomes a print.
func TestEnginesPrintTheSameLines(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("the native engine needs a Go toolchain")
	}
	t.Setenv("PRAMLAB_CACHE", t.TempDir())
	t.Setenv("PRAMLAB_SCRAMBLE", "1")
	var pack []member
	for seed := *firstSeed; len(pack) < 3*packSize/2**packCount; seed++ {
		p := generateClean(seed, options{model: models.CREW, prefix: fmt.Sprint("p", seed), cells: usualCells})
		if strings.Count(p.source(), "tally(") >= 2 {
			pack = append(pack, member{p, seed})
		}
	}
	source := packSource(pack)
	tallying, err := compile(source)
	if err != nil {
		t.Fatal(err)
	}
	printing, err := compile(strings.ReplaceAll(source, "tally(", "print("))
	if err != nil {
		t.Fatal(err)
	}
	lines := 0
	for which, m := range pack {
		var interpreted, want strings.Builder
		input := programs.Input{Args: m.args(), Print: &interpreted, MaxPrint: math.MaxInt}
		input.Args["which"] = strconv.Itoa(which)
		quiet, _ := tallying.Bind(input)
		before, err := sim.Run(t.Context(), quiet)
		if err != nil || len(before.Conflicts) > 0 {
			continue
		}
		job, _ := printing.Bind(input)
		if after, err := sim.Run(t.Context(), job); err != nil || after.Cost != before.Cost || len(after.Conflicts) > 0 {
			t.Fatalf("seed %d: printing changes the run from %+v to %+v, %v", m.seed, before, after, err)
		}
		for line := range strings.Lines(interpreted.String()) {
			_, text, _ := strings.Cut(line, "] ")
			want.WriteString(text)
			lines++
		}
		for _, options := range []native.Options{{Workers: 4}, {Workers: 4, NoCount: true}, {Workers: 4, Audit: true}} {
			var got strings.Builder
			job.Print = &got
			outcome, err := native.Run(t.Context(), job, options)
			if err != nil || got.String() != want.String() || !options.NoCount && outcome.Cost != before.Cost {
				t.Fatalf("seed %d with %+v: %+v, %v\ngot\n%.500s\nwant\n%.500s\n%s", m.seed, options, outcome, err, &got, &want, m.source())
			}
		}
	}
	if lines < 50 {
		t.Errorf("only %d lines were compared", lines)
	}
}
