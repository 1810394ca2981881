// Package families generates graphs from a seed. A new family is a file that
// declares a [Family], and a line in [All].
//
// Published results name their graphs by spec and seed, so the number and order
// of a generator's random draws must never change.
package families

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
)

// All has them in the order that help and messages list them.
var All = []Family{
	pathFamily,
	layeredFamily,
	gridFamily,
	randomFamily,
	denseFamily,
	broomFamily,
	latticeFamily,
	cyclesFamily,
	circulantFamily,
	plantedFamily,
	trapFamily,
	meshFamily,
	nearFamily,
}

// A Family is one kind of generated graph.
type Family struct {
	Name, Summary string
	options       []option // beyond n, seed and weights
	// size, if set, decides the number of vertices, and n may be left out.
	size func(s settings) (int, error)
	// arcs makes the arcs on n vertices, before the vertices are shuffled.
	// It calls s.reserve first if it makes more than n.
	arcs func(n int, s settings, r *rng) ([]build.Arc, error)
	// weights, if set, is the range of the weights where the spec gives none.
	weights *weightRange
	// decoys, if set, plans more arcs, whose weights follow from those of the
	// others. It needs weights.
	decoys func(n int, s settings) (decoyPlan, error)
	// rooted says that vertex 0 is the default source, before the shuffle.
	rooted bool
}

// An option is a parameter that may be left out. Its fallback is for display.
type option struct{ key, fallback string }

// Find returns the family of that name, if there is one.
func Find(name string) (Family, bool) {
	for _, f := range All {
		if f.Name == name {
			return f, true
		}
	}
	return Family{}, false
}

// Names lists the families for a message.
func Names() string {
	list := make([]string, len(All))
	for i, f := range All {
		list[i] = f.Name
	}
	return strings.Join(list, ", ")
}

// Params lists the family's own parameters with their defaults, for help text.
func (f Family) Params() string {
	params := []string{"n"}
	for _, o := range f.options {
		params = append(params, o.key+"="+o.fallback)
	}
	return strings.Join(params, ", ")
}

func (f Family) keys() []string {
	keys := []string{"n"}
	for _, o := range f.options {
		keys = append(keys, o.key)
	}
	return append(keys, "seed", weightsKey)
}

func (f Family) vertices(s settings) (int, error) {
	if f.size != nil {
		return f.size(s)
	}
	if _, ok := s.values["n"]; !ok {
		return 0, fmt.Errorf("the number of vertices is missing; write, for example, %s:n=4096", f.Name)
	}
	return s.bounded("n", 1, math.MaxInt, 0)
}

// Generate makes the member of the family that text, such as "n=8,width=2", selects.
// A seed in the text overrides the given one.
func (f Family) Generate(text string, seed uint64, opts build.Options, limits *budget.Budget) (*build.Graph, error) {
	s, err := parseSettings(text, f.keys(), limits)
	if err != nil {
		return nil, err
	}
	n, err := f.vertices(s)
	if err != nil {
		return nil, err
	}
	if err := s.reserve(n, n); err != nil {
		return nil, err
	}
	if own, ok := s.values["seed"]; ok {
		seed = uint64(own)
	}

	r := newRNG(seed)
	arcs, err := f.arcs(n, s, r)
	if err != nil {
		return nil, err
	}
	// Shuffled numbers keep an algorithm from profiting from the order of construction.
	number := r.permutation(n)
	// The weights are drawn last, so that they leave the arcs as they are.
	s.weights = cmp.Or(s.weights, f.weights)
	if s.weights != nil {
		for i := range arcs {
			arcs[i].Weight = s.weights.lo + r.below(s.weights.hi-s.weights.lo+1)
		}
	}
	// Decoys take nothing from r, so the rest is the same as without them.
	if f.decoys != nil {
		plan, err := f.decoys(n, s)
		if err != nil {
			return nil, err
		}
		if arcs, err = plan.add(n, arcs, s, seed); err != nil {
			return nil, err
		}
	}
	for i, a := range arcs {
		arcs[i].From, arcs[i].To = number[a.From], number[a.To]
	}
	g, err := build.FromArcs(n, arcs, opts, limits)
	if err != nil {
		return nil, err
	}
	g.Origin.Family = f.Name
	if f.rooted && !opts.Reverse {
		g.Source = number[0]
	} else {
		g.Source = farReaching(g)
	}
	return g, nil
}

// farReaching searches from every vertex in turn, never entering a vertex twice,
// and returns the start that found the most. The first search to touch a giant
// component takes all of it, so in linear time this finds a vertex that reaches it.
func farReaching(g *build.Graph) (best int) {
	seen := make([]bool, g.N)
	var queue []int
	most := 0
	for start := range g.N {
		if seen[start] || g.Out.Offset[start] == g.Out.Offset[start+1] {
			continue
		}
		seen[start] = true
		queue = append(queue[:0], start)
		for i := 0; i < len(queue); i++ {
			u := queue[i]
			for _, v := range g.Out.Vertex[g.Out.Offset[u]:g.Out.Offset[u+1]] {
				if !seen[v] {
					seen[v] = true
					queue = append(queue, v)
				}
			}
		}
		if len(queue) > most {
			best, most = start, len(queue)
		}
	}
	return best
}

func unitArc(from, to int) build.Arc { return build.Arc{From: from, To: to, Weight: 1} }
