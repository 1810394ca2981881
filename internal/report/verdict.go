package report

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/runs"
	"github.com/pramlab/pramlab/verify"
)

// Findings prints the warnings, and the usual report of a run that failed.
func Findings(w io.Writer, r *verify.Report) {
	if r.Missing != "" {
		fmt.Fprintln(w, "warning:", r.Missing)
	}
	for _, warning := range r.Warnings {
		fmt.Fprintln(w, "warning:", warning)
	}
	if r.Counterexample != nil {
		Problems(w, r.Counterexample.Record)
	}
}

// Verdict prints what verify concluded, and lists the open accesses or all.
func Verdict(w io.Writer, r *verify.Report, all bool) {
	Field(w, "program", fmt.Sprintf("%s (%s)", r.Program.Name, r.Model))
	switch open := len(r.Open()); r.Verdict {
	case verify.Failed:
		printCounterexample(w, r.Counterexample)
	case verify.Proved:
		Field(w, "verdict", fmt.Sprintf("proved: no input breaks %s, and %s", r.Model, describeHunt(r.Tried)))
	default:
		Field(w, "verdict", fmt.Sprintf("tested: %s, but %s open", describeHunt(r.Tried), howMany(open, "access is", "accesses are")))
	}
	if r.Verdict != verify.Failed || all {
		printAccesses(w, r, all)
	}
	printTried(w, r)
	Field(w, "elapsed", time.Duration(r.Seconds*float64(time.Second)).Round(time.Millisecond).String())
}

func howMany(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return Grouped.Sprint(n) + " " + many
}

func describeHunt(t verify.Tried) string {
	if t.Finished == 0 {
		return "NO RUN FINISHED"
	}
	return "the hunt found nothing"
}

func printCounterexample(w io.Writer, c *verify.Counterexample) {
	what := map[runs.Status]string{runs.Conflicted: "a conflict", runs.Faulted: "a fault", runs.Wrong: "a wrong answer"}[c.Record.Status]
	if !c.Shrunk {
		what += "; the budget ended before shrinking did"
	}
	Field(w, "verdict", "failed: "+what)
	Field(w, "repeat", c.Command())
	if job := c.Record.Job; job.Generated != nil {
		Field(w, "input", describeGenerated(job))
		for _, arg := range job.Arguments() {
			if slices.Contains(job.Generated, arg.Name) {
				Field(w, arg.Name, abridge(arg.Value))
			}
		}
	}
	if c.OtherSeeds > 0 {
		Field(w, "luck", fmt.Sprintf("it fails with %d of the next %d seeds too", c.OtherSeedsFailed, c.OtherSeeds))
	}
}

func printAccesses(w io.Writer, r *verify.Report, all bool) {
	listed := r.Open()
	Field(w, "accesses", Grouped.Sprintf("%d of %d proved", len(r.Accesses)-len(listed), len(r.Accesses)))
	someProved, shown := len(listed) < len(r.Accesses), 20
	if all {
		listed, shown = slices.Clone(r.Accesses), len(r.Accesses)
	}
	// The user's own lines go before the library's.
	rank := func(a verify.Access) int {
		if strings.HasPrefix(a.At.File, lang.LibraryPrefix) && a.At.File != lang.LibraryPrefix+r.Program.Name+".pram" {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(listed, func(a, b verify.Access) int { return rank(a) - rank(b) })
	for _, a := range listed[:min(len(listed), shown)] {
		text := fmt.Sprintf("%s %s %s", a.At, map[bool]string{true: "writes", false: "reads"}[a.Write], a.Array)
		if a.Proved {
			Field(w, "proved", text)
			continue
		} else if a.Partner.Line != 0 && a.Partner != a.At {
			text += ", and may meet " + a.Partner.String()
		}
		Field(w, "open", text+": "+a.Reason)
	}
	if len(listed) > shown {
		Field(w, "", fmt.Sprintf("and %d more; --accesses lists them all", len(listed)-shown))
	}
	for i := 0; someProved && i < len(r.Assumptions); i++ {
		Field(w, "assuming", r.Assumptions[i])
	}
}

func printTried(w io.Writer, r *verify.Report) {
	t := r.Tried
	text := howMany(t.Inputs, "input", "inputs")
	if t.Largest > 0 {
		text += Grouped.Sprintf(", up to n = %d", t.Largest)
	}
	if t.Hinted > 0 {
		text += Grouped.Sprintf("; %d from the solver", t.Hinted)
	}
	if Field(w, "tried", text); r.Verdict == verify.Failed {
		return
	}
	if r.Program.Problem == "" && r.Program.Checker == "" {
		Field(w, "checker", "none, so no answer was checked")
	} else {
		Field(w, "checker", Grouped.Sprintf("right on %d", t.Checked))
	}
	if t.Discarded > 0 {
		reason, _, _ := strings.Cut(t.Refusal, "\n")
		Field(w, "discarded", Grouped.Sprintf("%d, the first as %s", t.Discarded, reason))
	}
	if t.Limited > 0 {
		reason, _, _ := strings.Cut(t.Limit, "\n")
		Field(w, "limited", Grouped.Sprintf("%d, which may be costly or endless; one by %s", t.Limited, reason))
		Field(w, "", verify.Command(r.Program, t.LimitFlags))
	}
}
