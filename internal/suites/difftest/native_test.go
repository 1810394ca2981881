package difftest

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

var (
	packCount    = flag.Int("packs", 1, "how many packs of random programs run natively for each family of models")
	shrinkNative = flag.Bool("shrink", false, "shrink a program that fails natively, at a Go build for each attempt")
)

// packSize balances a Go build for each pack against the translation of the
// whole pack for each run.
const packSize = 8

// families lists sets of models that one native build serves. Each gets a pack.
var families = [][]models.Model{
	{models.EREW, models.CREW, models.CREW},
	{models.CREW, models.CRCWCommon},
	{models.CRCWCommon, models.CRCWCommon, models.ERCWCommon},
	{models.CRCWArbitrary, models.CRCWArbitrary, models.ERCWArbitrary},
	{models.CRCWPriority, models.CRCWPriority, models.ERCWPriority},
	{models.CRCWMin, models.CRCWMin, models.ERCWMin},
	{models.CRCWMax, models.CRCWMax, models.ERCWMax},
	{models.CRCWSum, models.CRCWSum, models.ERCWSum},
}

// A member is one of the programs of a pack.
type member struct {
	*program
	seed int
}

func TestNativeAgreesWithSim(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("the native engine needs a Go toolchain")
	}
	t.Setenv("PRAMLAB_CACHE", t.TempDir())
	seed := *firstSeed
	for range *packCount {
		for _, family := range families {
			var pack []member
			for i := range packSize {
				o := options{model: family[i%len(family)], prefix: fmt.Sprint("p", i), cells: usualCells}
				// What an arbitrary write steers may differ, and only the
				// reference can rule that out, so such programs draw nothing.
				o.random = i%4 == 1 && writeRule(o.model) != "arbitrary"
				pack = append(pack, member{generateClean(seed, o), seed})
				seed++
			}
			t.Run(fmt.Sprint(family[0], "/", pack[0].seed), func(t *testing.T) { tryPack(t, pack) })
		}
	}
}

// packSource returns one file whose Main runs the member that which names, so
// that one Go build serves them all.
func packSource(pack []member) string {
	var entries []*function
	var dispatch strings.Builder
	for i, m := range pack {
		entry := *m.main
		entry.name = fmt.Sprint("program", i)
		entries = append(entries, &entry)
		fmt.Fprintf(&dispatch, "\tcase %d:\n\t\treturn %s(a, b)\n", i, entry.name)
	}
	main := *pack[0].main
	main.params = with(main.params, &variable{name: "which", typ: intType})
	return printFile("", entries...).text() +
		"\nfunc Main" + signature(&main) + " {\n\tswitch which {\n" + dispatch.String() + "\t}\n\treturn\n}\n"
}

func tryPack(t *testing.T, pack []member) {
	compiled, err := compile(packSource(pack))
	if err != nil {
		t.Fatal(err)
	}
	compared, failures := 0, 0
	for which, m := range pack {
		clean, err := checkNative(t, compiled, m, which)
		compared += bit(clean)
		if err == nil {
			continue
		}
		if *shrinkNative {
			t.Fatal(report(m.seed, m.program, m.model, err, func() error {
				alone, err := compile(packSource([]member{m}))
				if err != nil {
					return nil
				}
				_, err = checkNative(t, alone, m, 0)
				return err
			}))
		}
		t.Errorf("seed %d under %s: %v\ninput %v\n%s", m.seed, m.model, err, m.args(), m.source())
		if failures++; failures == 3 {
			t.FailNow()
		}
	}
	if compared < len(pack)*3/4 {
		t.Errorf("only %d of %d programs are clean", compared, len(pack))
	}
}

// checkNative compares the engines on one member, if its run is clean.
func checkNative(t *testing.T, compiled *programs.Program, m member, which int) (clean bool, err error) {
	input := programs.Input{Args: m.args(), Model: m.model, Seed: uint64(m.seed)}
	input.Args["which"] = strconv.Itoa(which)
	job, err := compiled.Bind(input)
	if err != nil {
		return false, err
	}
	want, err := sim.Run(t.Context(), job)
	if err != nil || len(want.Conflicts) > 0 {
		return false, err
	}
	verdict := judge(m.program, m.model)
	if verdict.guess != nil {
		return false, nil
	}
	for _, run := range []struct {
		native.Options
		scramble string
	}{
		{native.Options{Workers: 1}, ""},
		{native.Options{Workers: 4}, ""},
		{native.Options{Workers: 4}, "1"},
		{native.Options{Workers: 1, NoCount: true}, ""},
		{native.Options{Workers: 4, NoCount: true}, "1"},
	} {
		t.Setenv("PRAMLAB_SCRAMBLE", run.scramble)
		got, err := native.Run(t.Context(), job, run.Options)
		switch {
		case err != nil:
		case !run.NoCount && got.Cost != want.Cost:
			err = fmt.Errorf("cost %+v, want %+v", got.Cost, want.Cost)
		case writeRule(m.model) == "arbitrary":
			err = compareResults(got.Results, got.Tallies, verdict)
		default:
			err = compareEngines(got, want)
		}
		if err != nil {
			return true, fmt.Errorf("%+v: %w", run, err)
		}
	}
	return true, nil
}

func compareEngines(got *programs.Outcome, want *sim.Result) error {
	if !maps.Equal(got.Tallies, want.Tallies) {
		return fmt.Errorf("tallies %+v, want %+v", got.Tallies, want.Tallies)
	}
	gotJSON, err := json.Marshal(got.Results)
	if err != nil {
		return err
	}
	wantJSON, err := json.Marshal(want.Results)
	if err != nil {
		return err
	}
	if !bytes.Equal(gotJSON, wantJSON) {
		return fmt.Errorf("results\n%s, want\n%s", gotJSON, wantJSON)
	}
	return nil
}
