package hunt

import (
	"slices"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// listing returns a graph as a list of its arcs.
func listing(g *graph.Graph) *sketch {
	list, out := &sketch{n: g.N()}, g.Out()
	for from := range g.N() {
		for i := out.Offset[from]; i < out.Offset[from+1]; i++ {
			list.arcs = append(list.arcs, graph.Arc{From: from, To: out.Vertex[i], Weight: out.Weight[i]})
		}
	}
	return list
}

func (s *shrinker) acceptsArcs(arcs []graph.Arc) bool {
	in, g := s.best.in, *s.best.in.graph
	g.arcs, in.graph = arcs, &g
	return s.accepts(in)
}

func (s *shrinker) shrinkGraph() {
	if g := s.best.in.graph; g == nil || g.family != "" {
		return
	}
	arcs := func() []graph.Arc { return s.best.in.graph.arcs }
	s.chunks(func() int { return s.best.in.graph.n }, func(from, to int) bool { return s.accepts(s.withoutVertices(from, to, unset)) })
	s.chunks(func() int { return len(arcs()) }, func(from, to int) bool { return s.acceptsArcs(slices.Concat(arcs()[:from], arcs()[to:])) })
	if len(arcs()) > 8*short {
		return
	}
	for i := 0; i < len(arcs()); i++ {
		arc := arcs()[i]
		s.accepts(s.withoutVertices(arc.To, arc.To+1, arc.From))
	}
	// In lock step, two processors may have to lose an arc each.
	for v := range min(s.best.in.graph.n, 8*short) {
		s.acceptsArcs(slices.DeleteFunc(slices.Clone(arcs()), func(arc graph.Arc) bool { return arc.To == v }))
	}
	for i := range arcs() {
		weighs := func(weight int) bool {
			changed := slices.Clone(arcs())
			changed[i].Weight = weight
			return s.acceptsArcs(changed)
		}
		if weight := arcs()[i].Weight; weight != 1 && !weighs(1) {
			s.towardsZero(weight, weighs)
		}
	}
}

// withoutVertices removes those in [from, to). Their arcs go to the heir, unless that is unset.
func (s *shrinker) withoutVertices(from, to, heir int) input {
	in := s.best.in
	renumbered := func(v int) int {
		if from <= v && v < to {
			v = heir
		}
		if v >= to {
			v -= to - from
		}
		return v
	}
	g := *in.graph
	g.n, g.arcs = g.n-(to-from), nil
	for _, arc := range in.graph.arcs {
		arc.From, arc.To = renumbered(arc.From), renumbered(arc.To)
		if arc.From != unset && arc.To != unset && arc.From != arc.To {
			g.arcs = append(g.arcs, arc)
		}
	}
	in.args = listOf(nil, len(s.params), func(i int) value {
		v := in.args.items[i]
		if len(v.items) == in.graph.n && v.is(ir.Slice) {
			v.items = slices.Concat(v.items[:from], v.items[to:])
		}
		return v
	})
	in.graph, in.ends = &g, [2]int{renumbered(in.ends[0]), renumbered(in.ends[1])}
	return in
}
