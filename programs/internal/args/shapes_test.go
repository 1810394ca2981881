package args_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

func TestShapedTreesHaveTheirShapes(t *testing.T) {
	for shape, want := range map[string]struct{ lowest, highest, leaves int }{
		"path": {254, 254, 1}, "star": {1, 1, 254}, "balanced": {7, 7, 128}, "caterpillar": {127, 127, 128}, "binary": {8, 40, 128},
	} {
		run := harness.AuditInput(t, harness.Catalogued(t, "classic/euler-tour"), programs.Input{Seed: 1}, "children=tree:255:"+shape)
		height := slices.Max(run.Value("depth").Ints())
		leaves := len(slices.DeleteFunc(run.Value("size").Ints(), func(size int) bool { return size > 1 }))
		if height < want.lowest || height > want.highest || leaves != want.leaves {
			t.Errorf("%s has height %d and %d leaves, want %+v", shape, height, leaves, want)
		}
	}
}

func TestShapedValuesFollowTheSeed(t *testing.T) {
	for value, shape := range map[string]string{"list:20": "[]int", "tree:20": "[][]int", "sorted:20": "[]int", "matrix:5": "[][]int"} {
		p := enginetest.Load(t, "func Main(a "+shape+") (r "+shape+") { return a }")
		with := func(seed uint64) string {
			return enginetest.JSON(harness.AuditInput(t, p, programs.Input{Seed: seed}, "a="+value).Results)
		}
		if first, again, other := with(1), with(1), with(2); first != again || first == other {
			t.Errorf("%s gives %s and %s with one seed, and %s with another", value, first, again, other)
		}
	}
}

func TestShapedValuesAreChecked(t *testing.T) {
	p := enginetest.Load(t, "func Main(a []int, rows [][]int) {}")
	for arg, want := range map[string]string{
		"a=list:-1": "is not list:N", "a=list:3:3": "is not list:N", "a=sorted:3:0": "LIMIT ≥ 1", "a=tree:x": "is not tree:N",
		"a=tree:3:oak": "balanced, binary, caterpillar, path, random, star", "a=matrix:3": "for type [][]int", "rows=list:3": "for type []int",
		"a=list:2^60": "memory", "rows=matrix:2^20": "memory",
	} {
		name, value, _ := strings.Cut(arg, "=")
		if _, err := p.Bind(programs.Input{Args: map[string]string{name: value}}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", arg, err, want)
		}
	}
}
