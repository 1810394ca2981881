package difftest

// This file joins generated programs to the product, and compares outcomes.

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
)

var firstSeed = flag.Int("first", 0, "the first seed of the random programs")

// usualCells is the input length of most programs: enough for two levels of
// parallel loops, and small enough that processors often meet.
const usualCells = 12

func TestMain(m *testing.M) {
	// The tests make much garbage and keep little, so the default pace would
	// spend a third of the time collecting.
	debug.SetGCPercent(1000)
	m.Run()
}

func compile(source string) (*programs.Program, error) {
	return programs.Compile("gen.pram", []byte(source))
}

// args returns the program's input as the command line would give it.
func (p *program) args() map[string]string {
	args := map[string]string{}
	for i, input := range p.inputs {
		var numbers []string
		for _, n := range input {
			numbers = append(numbers, strconv.Itoa(n))
		}
		args[p.main.params[i].name] = strings.Join(numbers, ",")
	}
	return args
}

// report shrinks a program that check fails, and describes what is left.
func report(seed int, p *program, machine models.Model, failure error, check func() error) string {
	shrink(p, func() bool { return check() != nil })
	shrunk := check()
	var listing strings.Builder
	for i, line := range printFile(p.model, p.main).lines {
		fmt.Fprintf(&listing, "%4d  %s\n", i+1, line)
	}
	return fmt.Sprintf("seed %d under %s: %v\nafter shrinking: %v\ninput %v\n%s", seed, machine, failure, shrunk, p.args(), &listing)
}

// compareResults checks an engine's results and tallies against the reference.
func compareResults(results []programs.Result, tallies map[string]programs.Tally, want *verdict) error {
	if len(results) != len(want.results) {
		return fmt.Errorf("%d results, want %d", len(results), len(want.results))
	}
	var errs []error
	for i, w := range want.results {
		if results[i].Name != w.variable.name {
			return fmt.Errorf("result %d is named %s, want %s", i, results[i].Name, w.variable.name)
		}
		errs = append(errs, compareValue(w.variable.name, results[i].Value, w.variable.typ, w.cells))
	}
	same := func(got programs.Tally, want tally) bool { return tally{got.Count, got.Sum, got.Max} == want }
	if !maps.EqualFunc(tallies, want.tallies, same) {
		errs = append(errs, fmt.Errorf("tallies %+v, want %+v", tallies, want.tallies))
	}
	return errors.Join(errs...)
}

// compareValue checks a value of type t against the first of the cells.
func compareValue(name string, got programs.Value, t typ, cells []cell) error {
	allowed := cells[0].candidates()
	switch {
	case t == pairType:
		return errors.Join(
			compareValue(name+".x", got.Field("x"), intType, cells),
			compareValue(name+".y", got.Field("y"), intType, cells[1:]))
	case allowed == nil:
	case t == intType && !slices.Contains(allowed, got.Int()):
		return fmt.Errorf("%s is %d, want one of %v", name, got.Int(), allowed)
	case t == boolType && !slices.Contains(allowed, bit(got.Bool())):
		return fmt.Errorf("%s is %t, want the opposite", name, got.Bool())
	case t.isSlice() && got.Len() != cells[0].n:
		return fmt.Errorf("%s has length %d, want %d", name, got.Len(), cells[0].n)
	case t.isSlice():
		for i := range got.Len() {
			element := cells[0].cells[i*t.elem().width():]
			if err := compareValue(fmt.Sprintf("%s[%d]", name, i), got.Index(i), t.elem(), element); err != nil {
				return err
			}
		}
	}
	return nil
}
