package harness

import (
	"errors"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

// BadParameters requires each program to say what each of its NAME=VALUE must be.
func BadParameters(t *testing.T, table map[string]string) {
	for name, args := range table {
		for arg := range strings.FieldsSeq(args) {
			_, err := sim.Run(t.Context(), enginetest.Bind(t, Catalogued(t, name), programs.Input{Graph: Open(t, "path:n=8")}, arg))
			parameter, _, _ := strings.Cut(arg, "=")
			if err == nil || !strings.Contains(err.Error(), parameter+" ") || !strings.Contains(err.Error(), " must ") {
				t.Errorf("%s with %s: %v", name, arg, err)
			}
		}
	}
}

// UnusualParameters audits each program under each of its settings.
func UnusualParameters(t *testing.T, table map[string][]string) {
	for name, settings := range table {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range Scaled[uint64](6, 60) {
				for _, setting := range settings {
					Audit(t, Catalogued(t, name), ShallowGraph(t, seed, 40), seed, strings.Fields(setting)...)
				}
			}
		})
	}
}

// BadPathParameters requires each weighted program to refuse each of its settings, whose
// arguments are divided by commas, and to blame the first.
func BadPathParameters(t *testing.T, table map[string]string) {
	for name, args := range table {
		for arg := range strings.FieldsSeq(args) {
			_, err := sim.Run(t.Context(), enginetest.Bind(t, Catalogued(t, name), programs.Input{Graph: EdgeList(t, "1 2 3")}, strings.Split(arg, ",")...))
			if param, _, _ := strings.Cut(arg, "="); !Refuses(err, param) {
				t.Errorf("%s with %s: got %v", name, arg, err)
			}
		}
	}
}

// Refuses reports whether err blames the input, and says what it must be.
func Refuses(err error, name string) bool {
	var fault *programs.Fault
	return errors.As(err, &fault) && fault.Refusal && strings.Contains(fault.Message, name) && strings.Contains(fault.Message, " must ")
}

// UnusualPathParameters audits each weighted program under each of its settings.
func UnusualPathParameters(t *testing.T, table map[string][]string) {
	for name, settings := range table {
		for seed := range Scaled[uint64](2, 10) {
			for _, setting := range settings {
				Audit(t, Catalogued(t, name), WeightedGraph(t, 5*seed+1, 8), seed, strings.Fields(setting)...)
			}
		}
	}
}
