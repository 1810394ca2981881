package hunt

import (
	"fmt"
	"math"

	"github.com/pramlab/pramlab/graph"
)

// drawGraph chooses the graph, the source and the target, as far as they are the hunt's to choose.
func (d *drawer) drawGraph(in *input) {
	n := d.n
	if d.drawsGraph {
		if n = max(n, d.leastVertices()); n == 0 || !d.isPlain && n <= short && !oneIn(d.luck, 4) {
			in.graph = d.listed(n)
		} else {
			in.graph = d.member(n)
		}
	} else if d.given != nil {
		n = d.given.N()
	}
	in.ends = [2]int{unset, unset}
	if d.drawsEnd[0] && !d.isPlain && oneIn(d.luck, 2) {
		in.ends[0] = d.luck.IntN(max(n, 1))
	}
	if d.drawsEnd[1] {
		in.ends[1] = d.luck.IntN(max(n, 1))
	}
}

func (s *space) leastVertices() int {
	switch {
	case s.domain.distinctEnds:
		return 2
	case s.program.TakesVertex("source") || s.program.TakesVertex("target"):
		return 1
	}
	return 0
}

func (d *drawer) listed(n int) *sketch {
	density := pick(d.luck, 1/float64(n+1), 2/float64(n+1), 0.3, 0.7)
	chance := func() bool { return d.luck.Float64() < density }
	has := pick(d.style,
		func(_, _ int) bool { return chance() },
		func(_, _ int) bool { return chance() },
		func(u, v int) bool { return u < v && chance() },
		func(u, v int) bool { return v == u+1 || chance() && oneIn(d.luck, 4) },
		func(u, v int) bool { return v == (u+1)%n },
		func(u, v int) bool { return u == 0 || v == n-1 },
		func(u, v int) bool { return (v-1)/2 == u },
		func(u, v int) bool { return u < n/2 && v >= n/2 },
		func(_, _ int) bool { return true },
	)
	return d.sketched(n, has)
}

// sketched returns the graph with the arcs that has accepts.
func (d *drawer) sketched(n int, has func(from, to int) bool) *sketch {
	g, p := &sketch{n: n, undirected: !d.isPlain && oneIn(d.style, 4), reverse: !d.isPlain && oneIn(d.style, 8)}, d.palette()
	for from := range n {
		for to := range n {
			if from != to && has(from, to) {
				g.arcs = append(g.arcs, graph.Arc{From: from, To: to, Weight: 1})
			}
		}
	}
	for i := 0; d.weighted && i < len(g.arcs); i++ {
		heaviest := heaviestWeights / len(g.arcs)
		weight := max(-heaviest, min(d.number(p), heaviest))
		if d.lengths {
			weight = max(weight, -weight)
		}
		g.arcs[i].Weight = weight
	}
	return g
}

// heaviestWeights keeps the sum of the weights within what shortest paths allow.
const heaviestWeights = 1 << 57

func (d *drawer) member(n int) *sketch {
	g := &sketch{family: pick(d.luck, graph.Families()...).Name, n: n}
	switch {
	case d.isPlain:
		g.family = pick(d.luck, "random", "random", "grid", "layered", "broom")
	case g.family == "random" && n > 2:
		g.options = pick(d.luck, "", fmt.Sprint(",m=", n/2), fmt.Sprint(",m=", n), fmt.Sprint(",m=", min(n*(n-1), 16*n)))
	case g.family == "broom":
		g.options = pick(d.luck, "", ",spine=1")
	case g.family == "layered":
		g.options = pick(d.luck, "", ",width=2", fmt.Sprint(",width=", 2+int(math.Sqrt(float64(n)))))
	case g.family == "dense" && n > largestMedium:
		g.family = "random"
	}
	if !d.isPlain {
		g.undirected, g.reverse = oneIn(d.style, 4), oneIn(d.style, 8)
	}
	if ranges := []string{"1..100", "0..1", "1..3", "0..2^20", "1..2^32", "-5..5"}; d.weighted && (d.isPlain || !oneIn(d.style, 6)) {
		if d.lengths || d.isPlain {
			ranges = ranges[:len(ranges)-1]
		}
		g.options += ",weights=" + pick(d.style, ranges...)
	}
	return g
}
