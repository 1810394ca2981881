package problem

import (
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

// An Answer is a run's results, judged and presented.
type Answer struct {
	Summary []Result // Main's results, until a judge summarises them
	Checked bool     // whether the checker reached a verdict
	Wrong   error
	Hops    *Hops              // of a valid shortcut set or hopset
	Table   iter.Seq[[]string] // the header, then the rows; nil for a column per result
}

// Hops is the hopbound that a set of arcs leaves.
type Hops struct {
	Arcs, Left int
	Exact      bool // if not, Left is a lower bound from a sample
}

// summarise replaces the first result by the checker's figures. Those win over
// any of the program's own results with the same name.
func (a *Answer) summarise(figures ...Result) {
	for _, result := range a.Summary[1:] {
		if !slices.ContainsFunc(figures, func(f Result) bool { return f.Name == result.Name }) {
			figures = append(figures, result)
		}
	}
	a.Summary = figures
}

// checkClaim holds Main's bool result of the given name, if it has one, to the
// truth. An earlier objection stands.
func (a *Answer) checkClaim(name string, truth bool) {
	for _, result := range a.Summary {
		if a.Wrong == nil && result.Name == name && result.Value.Type() == "bool" && result.Value.Bool() != truth {
			a.Wrong = fmt.Errorf("the result %s is %t and should be %t", name, !truth, truth)
		}
	}
}

// settle records a checker's verdict, or that it could reach none.
func (a *Answer) settle(verdict error) {
	if errors.Is(verdict, ErrTooCostly) {
		a.Checked = false
	} else {
		a.Wrong = verdict
	}
}

// checkEmpty objects to a cut that is returned as not found.
func (a *Answer) checkEmpty(size int, found bool) {
	if a.Wrong == nil && !found && size > 0 {
		a.Checked, a.Wrong = true, fmt.Errorf("found is false, but the cut has size %d", size)
	}
}

// vertexName also copes with the vertices of a wrong answer.
func (in *Instance) vertexName(v int) string {
	if v < 0 || v >= in.Graph.N() {
		return fmt.Sprintf("(no vertex: %d)", v)
	}
	return in.Graph.Name(v)
}

func (in *Instance) names(vertices []int) Value {
	names := make([]Value, len(vertices))
	for i, v := range vertices {
		names[i] = machine.NewText(in.vertexName(v))
	}
	return machine.NewList("string", names)
}

func (in *Instance) nameLists(lists [][]int) Value {
	named := make([]Value, len(lists))
	for i, vertices := range lists {
		named[i] = in.names(vertices)
	}
	return machine.NewList("[]string", named)
}

// presentSet gives a set of vertices as its size, under a name, and as a table.
func (in *Instance) presentSet(answer *Answer, name string, members []bool) {
	count := 0
	for _, member := range members {
		if member {
			count++
		}
	}
	answer.summarise(Result{Name: name, Value: machine.Int(count)})
	answer.Table = func(yield func([]string) bool) {
		more := yield([]string{"vertex"})
		for v := 0; more && v < len(members); v++ {
			more = !members[v] || yield([]string{in.vertexName(v)})
		}
	}
}

// presentHops records the hops that a valid set leaves, and returns them as figures.
func (in *Instance) presentHops(answer *Answer, arcs, left int, exact bool) []Result {
	answer.Hops = &Hops{Arcs: arcs, Left: left, Exact: exact}
	figures := []Result{{Name: "hopbound", Value: machine.Int(left)}, {Name: "hopbound_exact", Value: machine.Bool(exact)}}
	if in.PromisedHops != nil {
		figures = append(figures, Result{Name: "hopbound_promised", Value: machine.Int(*in.PromisedHops)})
	}
	return figures
}

// lengthValue gives a sum of weights in the file's units: as an int, unless it
// has decimals or is too large.
func lengthValue(g *graph.Graph, length *big.Int) Value {
	if g.Decimals() == 0 && length.IsInt64() {
		return machine.Int(int(length.Int64()))
	}
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(g.Decimals())), nil)
	x, _ := new(big.Rat).SetFrac(length, unit).Float64()
	return machine.Float(x)
}

// elements converts each element of a slice.
func elements[T any](slice Value, convert func(Value) T) []T {
	converted := make([]T, slice.Len())
	for i := range converted {
		converted[i] = convert(slice.Index(i))
	}
	return converted
}
