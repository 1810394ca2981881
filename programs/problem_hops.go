package programs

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

// judgeHops holds the hops that a valid set leaves to the program's promise. The
// answer's summary must still be Main's results, which the formula may use.
func (job *Job) judgeHops(answer *Answer, arcs, left int, exact bool) (figures []Result) {
	h := &Hops{Arcs: arcs, Left: left, Exact: exact, Verdict: NoPromise}
	answer.Hops = h
	figures = []Result{{Name: "hopbound", Value: intValue(left)}, {Name: "hopbound_exact", Value: boolValue(exact)}}
	promise := job.Program.unit.Hops
	if promise == nil {
		return figures
	}
	if h.Promised, h.NoValue = promise.EvalInt(job.variablesWith(answer.Summary)); h.NoValue != nil {
		return figures
	}
	h.Trivial = h.Promised >= job.graph.N()-1
	switch {
	case left > h.Promised:
		h.Verdict = PromiseMissed
	case exact || h.Trivial:
		h.Verdict = PromiseKept
	default:
		h.Verdict = PromiseUnconfirmed
	}
	return append(figures, Result{Name: "hopbound_promised", Value: intValue(h.Promised)})
}
