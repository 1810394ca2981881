package prove

import (
	"cmp"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/alias"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/proof/smt"
)

// An inputGraph is one side of a graph that Main takes.
type inputGraph struct {
	n              *smt.Term
	offset, vertex inputArray
}

type inputArray struct {
	value
	class *alias.Class
}

func (w *walker) bindInputs(st *state) {
	code := w.question.Code
	regs := code.Funcs[0].Params
	for i, r := range regs {
		v := w.unknown(r.Type, personal)
		word, fixed := w.question.Fixed[i]
		switch {
		case v.isSlice():
			if v.array, v.offset = w.newSymbol(newArray, smt.Any), w.Int(0); fixed {
				v.length = w.Int(word)
			}
		case fixed:
			v = w.typed(r.Type, w.Int(word))
		}
		w.inputs = append(w.inputs, v)
	}
	w.together(0)
	first := 0
	var vertices []*smt.Term
	for _, param := range code.Params {
		if param.Type.Shape() == ir.GraphShape {
			w.bindGraph(st, w.inputs[first:], regs[first:])
		} else if (param.Name == "source" || param.Name == "target") && param.Type.Kind == ir.Int {
			vertices = append(vertices, w.inputs[first].word)
		}
		first += len(param.Type.Leaves)
	}
	for _, v := range vertices {
		if len(w.graphs) > 0 {
			st.know(w.New(smt.Le, w.Int(0), v), w.New(smt.Lt, v, w.graphs[0].n))
		}
	}
}

// bindGraph takes the leaves N, then Offset, Vertex and Weight for each side.
func (w *walker) bindGraph(st *state, leaves []value, regs []*ir.Reg) {
	n := leaves[0].word
	st.know(w.New(smt.Le, w.Int(0), n), w.New(smt.Lt, n, w.Int(longest)), w.New(smt.Eq, leaves[2].length, leaves[5].length))
	for _, side := range []int{1, 4} {
		array := func(i int) inputArray { return inputArray{leaves[side+i], w.survey.classes.Of(regs[side+i])} }
		g := inputGraph{n, array(0), array(1)}
		st.know(w.New(smt.Eq, g.offset.length, w.New(smt.Add, n, w.Int(1))))
		w.graphs = append(w.graphs, g)
	}
}

// An entry is a load that may be from an input array as it was given.
type entry struct {
	load
	when *smt.Term
}

func (w *walker) entries(a inputArray, loads []load) (found []entry) {
	for _, l := range loads {
		if l.column.Class == a.class && l.age == w.Int(0) {
			when := w.All(w.New(smt.Eq, l.array, w.Int(a.array.Value)), w.New(smt.Le, w.Int(0), l.cell), w.New(smt.Lt, l.cell, a.length))
			if when != w.False {
				found = append(found, entry{l, when})
			}
		}
	}
	return found
}

// graphLaws says that offsets ascend, and that so do the vertices between two neighbouring ones.
func (w *walker) graphLaws(g inputGraph, loads []load) (laws []*smt.Term) {
	const most = 6
	le, lt := func(a, b *smt.Term) *smt.Term { return w.New(smt.Le, a, b) }, func(a, b *smt.Term) *smt.Term { return w.New(smt.Lt, a, b) }
	offsets, vertices := w.entries(g.offset, loads), w.entries(g.vertex, loads)
	for _, v := range vertices {
		laws = append(laws, w.Implies(v.when, w.All(le(w.Int(0), v.value), lt(v.value, g.n))))
	}
	vertices = vertices[:min(len(vertices), most)]
	for i, p := range offsets {
		laws = append(laws, w.Implies(p.when, w.All(le(w.Int(0), p.value), le(p.value, g.vertex.length))))
		for j, q := range offsets {
			if i == j {
				continue
			}
			laws = append(laws, w.Implies(w.All(p.when, q.when, le(p.cell, q.cell)), le(p.value, q.value)))
			row := w.All(p.when, q.when, w.New(smt.Eq, w.New(smt.Add, p.cell, w.Int(1)), q.cell))
			for _, u := range vertices {
				for _, v := range vertices {
					if u != v && max(i, j) < most {
						within := w.All(row, u.when, v.when, le(p.value, u.cell), lt(u.cell, v.cell), lt(v.cell, q.value))
						laws = append(laws, w.Implies(within, lt(u.value, v.value)))
					}
				}
			}
		}
	}
	return laws
}

// hint asks the solver for a small input with which the facts hold.
func (p *prover) hint(facts []*smt.Term) {
	var wanted, sizes []*smt.Term
	mentioned, cells := map[*smt.Term]bool{}, []Cell{}
	smt.Visit(facts, func(t *smt.Term) {
		mentioned[t] = true
		if l, is := p.asLoad(t); is && l.age == p.Int(0) && l.column.Class.Inner(l.column.Leaf) == nil {
			if param := slices.IndexFunc(p.inputs, func(v value) bool { return v.isSlice() && l.array == p.Int(v.array.Value) }); param >= 0 {
				cells, wanted = append(cells, Cell{Param: param, Leaf: l.column.Leaf}), append(wanted, l.cell, t)
			}
		}
	})
	var params []int
	for i, v := range p.inputs {
		if size := cmp.Or(v.word, v.length); mentioned[size] && size.Op == smt.Var {
			params, sizes = append(params, i), append(sizes, size)
		}
	}
	// Sizes grow until there is an example. At last only the lengths stay within reach.
	for _, bound := range []int{1 << 3, 1 << 7, 1 << 12, 1 << 17, 1 << 21, smt.Any.High} {
		small := slices.Clone(facts)
		for _, size := range sizes {
			if most := p.Int(bound); size.Range == lengths {
				small = append(small, p.New(smt.Le, size, p.Int(min(bound, 1<<21))))
			} else {
				small = append(small, p.New(smt.Le, size, most), p.New(smt.Le, p.Int(-bound), size))
			}
		}
		values, _ := p.solver.Example(p.ctx, small, slices.Concat(wanted, sizes), p.Patience/4) // a hint may be missing
		if values == nil {
			continue
		}
		h := Hint{Words: map[int]int{}, Cells: cells}
		for i := range cells {
			cells[i].Index, cells[i].Word = values[2*i], values[2*i+1]
		}
		for i, param := range params {
			h.Words[param] = values[len(wanted)+i]
		}
		p.hints = append(p.hints, h)
		return
	}
}
