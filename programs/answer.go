package programs

import (
	"context"
	"encoding/csv"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/textio/csvtext"
	"github.com/pramlab/pramlab/programs/internal/problem"
)

// An Answer is a run's results as its problem presents them.
type Answer struct {
	// Summary holds Main's results. For a graph problem the first, which is
	// the whole answer, gives way to figures about it.
	Summary []Result
	Checked bool  // whether the problem has a checker, and it reached a verdict
	Wrong   error // the checker's objection, if any
	// Unchecked says why a //pram:check function reached no verdict. It wraps a
	// [LimitError], the [Fault] of a require, or the context's error.
	Unchecked error
	Hops      *Hops // of a valid shortcut set or hopset, and otherwise nil

	table iter.Seq[[]string] // the header, then the rows
}

// WriteCSV writes the whole answer, with a header.
func (a *Answer) WriteCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	for row := range a.table {
		for i := range row {
			row[i] = csvtext.Cell(row[i])
		}
		if err := out.Write(row); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// Check judges the outcome of a finished run of this job: by the library's checker for
// its problem, which shares no code with any program, and by its //pram:check function.
func (job *Job) Check(outcome *Outcome) *Answer {
	return job.CheckContext(context.Background(), outcome)
}

// CheckContext is Check with a context, whose end stops a //pram:check function.
func (job *Job) CheckContext(ctx context.Context, outcome *Outcome) *Answer {
	answer := &Answer{Summary: outcome.Results, table: resultTable(outcome.Results, job.graph)}
	if outcome.Results == nil {
		return answer
	}
	if job.Program.problem != nil {
		job.judge(outcome, answer)
	}
	if job.Program.unit.Checker != nil && answer.Wrong == nil {
		job.runChecker(ctx, outcome.Results, answer)
	}
	return answer
}

func (job *Job) judge(outcome *Outcome, answer *Answer) {
	promised, noValue := job.promisedHops(outcome.Results)
	in := &problem.Instance{Graph: job.graph, Args: job.args, Eps: job.variables["eps"], PromisedHops: promised}
	var results []machine.Result
	for _, r := range outcome.Results {
		results = append(results, machine.Result{Name: r.Name, Value: machine.Value(r.Value)})
	}
	judged := job.Program.problem.Judge(in, results)
	answer.Summary, answer.Checked, answer.Wrong = nil, judged.Checked, judged.Wrong
	for _, r := range judged.Summary {
		answer.Summary = append(answer.Summary, Result{Name: r.Name, Value: Value(r.Value)})
	}
	if judged.Table != nil {
		answer.table = judged.Table
	}
	if judged.Hops != nil {
		answer.Hops = judgeHops(*judged.Hops, promised, job.graph.N())
		answer.Hops.NoValue = noValue
	}
}

// resultTable gives each result a column, and each element of a slice a row. If one has an
// element for each vertex of g, which may be nil, a first column names the vertices.
func resultTable(results []Result, g *graph.Graph) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		row, rows := make([]string, len(results)), 0
		lengths := make([]int, len(results))
		for i, result := range results {
			if row[i], lengths[i] = result.Name, -1; strings.HasPrefix(result.Value.Type(), "[]") {
				lengths[i] = result.Value.Len()
			}
			rows = max(rows, lengths[i], -lengths[i])
		}
		if g != nil && slices.Contains(lengths, g.N()) {
			title := "vertex"
			for slices.Contains(row, title) {
				title += "_name"
			}
			row = slices.Insert(row, 0, title)
		}
		names, cells := row[:len(row)-len(results)], row[len(row)-len(results):]
		for r := 0; yield(row) && r < rows; r++ {
			if clear(names); len(names) > 0 && r < g.N() {
				names[0] = g.Name(r)
			}
			for i, result := range results {
				switch cells[i] = ""; {
				case r < lengths[i]:
					cells[i] = result.Value.Index(r).String()
				case r == 0 && lengths[i] < 0:
					cells[i] = result.Value.String()
				}
			}
		}
	}
}

// Hops is what a valid shortcut set or hopset achieves, beside what its program
// promises with //pram:hops. The empty set is valid, so validity alone says little.
type Hops struct {
	Arcs     int  // in the set
	Left     int  // the hopbound of the graph with the set
	Exact    bool // if not, Left is a lower bound from a sample
	Verdict  HopVerdict
	Promised int   // rounded up; 0 with NoPromise
	Trivial  bool  // the promise is at least n-1 hops, which any set keeps
	NoValue  error // with NoPromise, why a declared formula has no value on this input
}

// A HopVerdict says how the hops left compare with the promise. A miss is bad
// luck or a weak constant, and does not make the answer wrong.
type HopVerdict string

// The verdicts.
const (
	NoPromise          HopVerdict = "no promise"
	PromiseKept        HopVerdict = "kept"
	PromiseMissed      HopVerdict = "missed"
	PromiseUnconfirmed HopVerdict = "not confirmed" // only a lower bound is within it
)

// promisedHops evaluates //pram:hops, which may use Main's results. It returns nil
// if there is no such formula, or it has no value.
func (job *Job) promisedHops(results []Result) (*int, error) {
	promise := job.Program.unit.Hops
	if promise == nil {
		return nil, nil
	}
	hops, err := promise.EvalInt(job.variablesWith(results))
	if err != nil {
		return nil, err
	}
	return &hops, nil
}

// judgeHops holds the hops that a valid set leaves among n vertices to a promise.
func judgeHops(measured problem.Hops, promised *int, n int) *Hops {
	h := &Hops{Arcs: measured.Arcs, Left: measured.Left, Exact: measured.Exact, Verdict: NoPromise}
	if promised == nil {
		return h
	}
	h.Promised, h.Trivial = *promised, *promised >= n-1
	switch {
	case h.Left > h.Promised:
		h.Verdict = PromiseMissed
	case h.Exact || h.Trivial:
		h.Verdict = PromiseKept
	default:
		h.Verdict = PromiseUnconfirmed
	}
	return h
}
