// Package report words runs, verdicts and growth laws, for the command and the playground alike.
package report

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// Grouped prints numbers with separators between thousands.
var Grouped = message.NewPrinter(language.English)

// Field prints a line of two columns.
func Field(w io.Writer, name, value string) { fmt.Fprintf(w, "%-12s %s\n", name, value) }

// Problems prints the conflicts of a run, and its error.
func Problems(w io.Writer, r *runs.Record) {
	const shown = 20
	for _, c := range r.Conflicts[:min(len(r.Conflicts), shown)] {
		fmt.Fprintf(w, "%s\n\n", c)
	}
	if len(r.Conflicts) > shown {
		fmt.Fprintf(w, "and %d more conflicts; --json lists them all\n", len(r.Conflicts)-shown)
	}
	if r.Err != nil {
		fmt.Fprintln(w, r.Err)
	}
}

func printTallies(w io.Writer, r *runs.Record) {
	for _, name := range slices.Sorted(maps.Keys(r.Outcome.Tallies)) {
		t := r.Outcome.Tallies[name]
		Field(w, "tally", fmt.Sprintf("%q: count %d, sum %d, max %d", name, t.Count, t.Sum, t.Max))
	}
}

// Record prints what a run returned and cost.
func Record(w io.Writer, r *runs.Record) {
	if r.Answer == nil {
		printTallies(w, r)
		return
	}
	job, cost := r.Job, r.Outcome.Cost
	Field(w, "program", fmt.Sprintf("%s (%s, %s, seed %d)", job.Program.Name, job.Model, r.Engine, job.Seed))
	if job.Program.TakesGraph() {
		Field(w, "graph", Grouped.Sprintf("%d vertices, %d arcs", job.N, job.M))
	}
	if job.Generated != nil {
		Field(w, "input", describeGenerated(job))
	}
	for _, result := range r.Answer.Summary {
		if result.Value.Type() == "string" {
			Field(w, result.Name, result.Value.Text())
		} else {
			Field(w, result.Name, abridge(result.Value))
		}
	}
	printTallies(w, r)
	if hops := r.Answer.Hops; hops != nil {
		Field(w, "checker", describeArcs(job.Program.Problem, hops.Arcs))
		Field(w, "hops", describeHops(hops, job.Program.Hops))
	} else if r.Answer.Checked {
		Field(w, "checker", map[bool]string{true: "right", false: "WRONG"}[r.Answer.Wrong == nil])
	} else if r.Answer.Unchecked != nil {
		Field(w, "checker", "no verdict")
	} else if job.Program.Problem != "" {
		Field(w, "checker", "no verdict: the claim is too costly to check")
	}
	switch {
	case !r.Audited:
		Field(w, "conflicts", "not audited")
	case len(r.Conflicts) == 0:
		Field(w, "conflicts", "none")
	default:
		Field(w, "conflicts", fmt.Sprintf("%d, so the results mean nothing", len(r.Conflicts)))
	}
	if r.Outcome.Counted {
		Field(w, "work", Grouped.Sprint(cost.Work))
		Field(w, "span", Grouped.Sprint(cost.Span))
		Field(w, "parallelism", Grouped.Sprintf("%.1f", cost.Parallelism()))
	}
	if s := r.Schedule; s != nil {
		least, most := cost.TimeBounds(s.Processors)
		Field(w, "processors", Grouped.Sprint(s.Processors))
		Field(w, "time", Grouped.Sprintf("%d steps (at least %d by the work and span laws, at most %d by Brent's bound)", s.Time, least, most))
		Field(w, "cost", Grouped.Sprintf("%.0f", s.Cost()))
		Field(w, "speed-up", Grouped.Sprintf("%.2f", s.SpeedUp()))
		Field(w, "efficiency", fmt.Sprintf("%.3g", s.Efficiency()))
		Field(w, "slackness", Grouped.Sprintf("%.2f", s.Slackness()))
	}
	Field(w, "elapsed", elapsed(r).String())
}

// describeGenerated spells the generator's call, as in "a from numbers(n=8)".
func describeGenerated(job *programs.Job) string {
	generator := job.Program.Generator
	var args []string
	for _, param := range generator.Params {
		for _, given := range job.Parameters() {
			if given.Name == param.Name && param.Choices != nil && given.Value.Type() == "int" {
				args = append(args, param.Name+"="+param.Choices[given.Value.Int()])
			} else if given.Name == param.Name {
				args = append(args, param.Name+"="+given.Value.String())
			}
		}
	}
	return fmt.Sprintf("%s from %s(%s)", strings.Join(job.Generated, ", "), generator.Name, strings.Join(args, ", "))
}

// describeArcs says what was checked of a valid set. "Right" would say too much,
// as a set that shortens nothing is valid too.
func describeArcs(problem string, arcs int) string {
	rule := "each joins a vertex to one that it already reaches"
	if problem == "hopset" {
		rule = "none is lighter than the distance that it spans"
	}
	switch arcs {
	case 0:
		return "the set is empty, so there was nothing to check"
	case 1:
		return "the one arc is valid"
	}
	return Grouped.Sprintf("all %d arcs are valid: %s", arcs, rule)
}

// describeHops puts the hops left beside the promise, whose formula is given.
func describeHops(h *programs.Hops, formula string) string {
	left := Grouped.Sprintf("%d left", h.Left)
	if !h.Exact {
		left = "at least " + left + " (a lower bound from a sample)"
	}
	verdict := string(h.Verdict)
	switch {
	case h.NoValue != nil:
		return fmt.Sprintf("%s; no promise, as %v", left, h.NoValue)
	case h.Verdict == programs.NoPromise:
		return left + "; the program makes no promise"
	case h.Verdict == programs.PromiseMissed:
		verdict = "MISSED"
	case h.Trivial:
		verdict += ", as it is by any set on so few vertices"
	}
	return Grouped.Sprintf("%s; the promise of %d by %s is %s", left, h.Promised, formula, verdict)
}

func elapsed(r *runs.Record) time.Duration {
	d := time.Duration(r.Outcome.Seconds * float64(time.Second))
	if d > 100*time.Millisecond {
		return d.Round(time.Millisecond)
	}
	return d.Round(time.Microsecond)
}

// abridge spells a value, but only the start of a long slice or a large struct.
func abridge(v programs.Value) string {
	room := 8 << 10 // in bytes, for all levels together
	var spell func(programs.Value) string
	spell = func(v programs.Value) string {
		const shown = 32
		var text string
		switch shape := v.Type(); {
		case shape == "string":
			text = strconv.Quote(v.Text())
		case !strings.HasPrefix(shape, "[]"):
			text = machine.Start(machine.Value(v), 1<<10)
		default:
			room -= len("[... 1 in all]")
			var elements []string
			for i := 0; i < min(v.Len(), shown) && (i == 0 || room > 0); i++ {
				elements = append(elements, spell(v.Index(i)))
			}
			if v.Len() > len(elements) {
				elements = append(elements, Grouped.Sprintf("... %d in all", v.Len()))
			}
			return "[" + strings.Join(elements, " ") + "]"
		}
		room -= len(text) + 1
		return text
	}
	return spell(v)
}

// Audit is Record, with the models that the runs of these seeds satisfy.
func Audit(w io.Writer, r *runs.Record, seeds []uint64) {
	Record(w, r)
	if r.Answer == nil {
		return
	}
	if len(seeds) > 1 {
		Field(w, "seeds", fmt.Sprintf("%d to %d", seeds[0], seeds[len(seeds)-1]))
		// The record above is of one run, which may have been luckier than the others.
		if missed := r.MissedHops; len(missed) > 0 {
			Field(w, "promise", fmt.Sprintf("MISSED in %d of %d runs, first with seed %d", len(missed), len(seeds), missed[0]))
		}
	}
	var satisfied, broken []string
	for _, m := range models.All() {
		if slices.Contains(r.Satisfied, m) {
			satisfied = append(satisfied, string(m))
		} else {
			broken = append(broken, string(m))
		}
	}
	Field(w, "satisfies", listOr(satisfied, "no model"))
	Field(w, "breaks", listOr(broken, "no model"))
	Field(w, "weakest", listOr(strings.Fields(string(r.Weakest)), "none"))
}

func listOr(items []string, empty string) string {
	if len(items) == 0 {
		return empty
	}
	return strings.Join(items, ", ")
}
