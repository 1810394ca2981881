package verify

import (
	"regexp"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// A Verdict is the outcome of [Verify].
type Verdict string

// The verdicts.
const (
	Failed Verdict = "failed" // an input gives a conflict, a fault or a wrong answer
	Proved Verdict = "proved" // no input breaks the model, and the hunt found no fault or wrong answer
	Tested Verdict = "tested" // the hunt found nothing, but some accesses are open
)

// A Report is what [Verify] found. It marshals to the JSON of docs/guides/verify.md.
type Report struct {
	Program        *programs.Program
	Model          models.Model
	Seed           uint64
	Verdict        Verdict
	Counterexample *Counterexample // if it failed
	Accesses       []Access        // by file and position
	Assumptions    []string        // that the proved ones rest on
	Tried          Tried
	// Solver is the path of the Z3 that was used. If it is empty, Missing says why.
	Solver, Missing string
	Warnings        []string
	Seconds         float64
}

// Open returns the accesses that are not proved.
func (r *Report) Open() []Access {
	return slices.DeleteFunc(slices.Clone(r.Accesses), func(a Access) bool { return a.Proved })
}

// An Access is a place in the source that reads or writes a cell, with the verdict on it.
type Access struct {
	At     programs.Location
	Array  string // as the source spells it there
	Write  bool
	Proved bool
	// An open access has a Reason. Where they are known, Partner is the access that it may
	// meet, and Loop the fork, pardo or if that makes the two parallel.
	Reason        string
	Partner, Loop programs.Location
}

// A Counterexample is an input on which the program fails.
type Counterexample struct {
	Flags  []string     // the words to pass to pramlab run PROGRAM
	Record *runs.Record // of that run
	Shrunk bool         // false if the budget ended before shrinking did
	// A program that draws random numbers, or has arbitrary writes, is run with the same
	// flags and some other seeds. One that seldom fails may be a Monte Carlo algorithm.
	OtherSeeds, OtherSeedsFailed int
}

// Command returns a line for the shell that repeats the failure.
func (c *Counterexample) Command() string { return Command(c.Record.Job.Program, c.Flags) }

var plainWord = regexp.MustCompile(`^[\w@%+=:,./-]+$`)

// Command returns the line for a POSIX shell that runs a program with some flags.
func Command(p *programs.Program, flags []string) string {
	words := slices.Concat([]string{"pramlab", "run", p.Name}, flags)
	for i, word := range words {
		if !plainWord.MatchString(word) {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(words, " ")
}

// Tried sums up the hunt, without the runs of shrinking.
type Tried struct {
	Inputs    int `json:"inputs"`
	Finished  int `json:"finished"`
	Discarded int `json:"discarded"` // by a require, or by a fault of the generator
	Limited   int `json:"limited"`   // stopped at a limit, which is no failure
	Checked   int `json:"checked"`   // finished, and found right by a checker
	Hinted    int `json:"from_solver"`
	Largest   int `json:"largest"` // the greatest [programs.Job.N] of a finished run
	// Refusal says why the first input was discarded.
	Refusal string `json:"refusal,omitempty"`
	// Limit says what stopped the smallest input that was limited, and LimitFlags give that input.
	Limit      string   `json:"limit,omitempty"`
	LimitFlags []string `json:"limit_flags,omitempty"`
}
