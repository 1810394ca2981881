package service

import (
	"cmp"
	"context"
	"strings"

	"github.com/pramlab/pramlab/internal/report"
	"github.com/pramlab/pramlab/verify"
)

// A Verdict is what a hunt found.
type Verdict struct {
	Verdict verify.Verdict `json:"verdict"`
	Report  string         `json:"report"`
	Input   *Input         `json:"input,omitempty"` // that fails
}

// hunt chooses the input itself, and takes only the model, the constants and the seed from the form.
func (s *session) hunt(ctx context.Context) error {
	set, err := s.settings()
	budget := parse(s, "budget", parseTime, &err)
	if err != nil {
		return err
	}
	found, err := verify.Verify(ctx, s.program, verify.Options{
		Budget: budget, Solver: verify.NoSolver, Model: set.input.Model, Constants: set.input.Constants, Seed: set.input.Seed,
		Progress: func(inputs int) { s.progress(report.Grouped.Sprintf("hunting: %d inputs", inputs)) },
	})
	if err != nil {
		return err
	}
	var text strings.Builder
	report.Verdict(&text, found, false)
	s.Verdict, s.Warnings = &Verdict{Verdict: found.Verdict, Report: text.String()}, found.Warnings
	if c := found.Counterexample; c != nil {
		s.Verdict.Input = inputOf(c.Flags)
		if set.input.Model == "" { // or the form would override the program's next //pram:model
			delete(s.Verdict.Input.Flags, "model")
		}
		s.show(c.Record)
	}
	return nil
}

// inputOf reads a counterexample's flags, each of which has a value.
func inputOf(flags []string) *Input {
	in := &Input{Args: map[string]string{}, Flags: map[string]string{}}
	for ; len(flags) >= 2; flags = flags[2:] {
		if name, value, _ := strings.Cut(flags[1], "="); flags[0] == "--arg" {
			in.Args[name] = cmp.Or(value, "[]") // a blank field is no empty slice
		} else {
			in.Flags[strings.TrimPrefix(flags[0], "--")] = flags[1]
		}
	}
	return in
}
