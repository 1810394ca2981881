package graph

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"
)

// A Family describes one kind of generated graph, for help text.
type Family struct {
	Name    string // as in a spec: "layered"
	Params  string // with their defaults: "n, width=4, degree=2"
	Summary string // one line
}

// Families lists the families that [Load] generates. Each also takes the
// parameters seed and weights=LO..HI.
func Families() []Family {
	list := make([]Family, len(families))
	for i, f := range families {
		params := []string{"n"}
		for _, o := range f.options {
			params = append(params, o.key+"="+o.fallback)
		}
		list[i] = Family{Name: f.name, Params: strings.Join(params, ", "), Summary: f.summary}
	}
	return list
}

type family struct {
	name, summary string
	options       []option // beyond n, seed and weights
	// size, if set, decides the number of vertices, and n may be left out.
	size func(s settings) (int, error)
	// arcs makes the arcs on n vertices, before the vertices are shuffled.
	// It calls s.reserve first if it makes more than n.
	arcs func(n int, s settings, r *rng) ([]Arc, error)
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

var families = []family{
	{
		name:    "path",
		summary: "one directed path through all the vertices",
		arcs:    pathArcs,
		rooted:  true,
	},
	{
		name:    "layered",
		summary: "a source, then layers; each vertex has degree arcs to the next layer",
		options: []option{{"width", fmt.Sprint(defaultWidth)}, {"degree", fmt.Sprint(defaultDegree)}},
		arcs:    layeredArcs,
		rooted:  true,
	},
	{
		name:    "grid",
		summary: "a square grid with arcs right and down",
		arcs:    gridArcs,
		rooted:  true,
	},
	{
		name:    "random",
		summary: "m distinct arcs, chosen uniformly",
		options: []option{{"m", fmt.Sprintf("%dn", defaultDensity)}},
		arcs:    randomArcs,
	},
	{
		name:    "dense",
		summary: "exactly m arcs in a band: each vertex has arcs to the next m/n or so",
		options: []option{{"m", "n^1.5/4"}},
		arcs:    denseArcs,
		rooted:  true,
	},
	{
		name:    "broom",
		summary: "a path whose vertices have private ancestors and descendants",
		options: []option{{"spine", "n^(2/3)"}},
		arcs:    broomArcs,
		rooted:  true,
	},
	{
		name:    "lattice",
		summary: "layers of a torus with many unique paths, which are hard to shortcut",
		options: []option{{"r", "to fit"}, {"d", "to fit"}, {"product", "0"}},
		size:    latticeSize,
		arcs:    latticeArcs,
		rooted:  true,
	},
	{
		name:    "cycles",
		summary: "a chain of strong components, each a cycle",
		options: []option{{"size", fmt.Sprint(defaultCycleSize)}},
		arcs:    cyclesArcs,
		rooted:  true,
	},
	{
		name:    "circulant",
		summary: "a ring, deep and highly connected: each vertex has arcs to the next degree",
		options: []option{{"degree", fmt.Sprint(defaultCirculantDegree)}},
		arcs:    circulantArcs,
		rooted:  true,
	},
	{
		name:    "planted",
		summary: "strongly connected, with s vertices that separate l from r and no smaller separator",
		options: []option{
			{"l", "(n-s)/2"}, {"s", fmt.Sprint(defaultSeparator)}, {"r", "n-l-s"},
			{"degree", fmt.Sprintf("s+%d", defaultDegreeSurplus)}, {"directed", "1"},
		},
		size:   plantedSize,
		arcs:   plantedArcs,
		rooted: true,
	},
	{
		name:    "trap",
		summary: "a weighted path with forward decoys, 2 to 3 times as heavy as their distance",
		options: []option{{"degree", fmt.Sprint(defaultDecoyDegree)}},
		arcs:    pathArcs,
		weights: &decoyWeights,
		decoys:  trapDecoys,
		rooted:  true,
	},
	{
		name:    "mesh",
		summary: "a weighted grid with forward decoys, 2 to 3 times as heavy as their distance",
		options: []option{{"degree", fmt.Sprint(defaultDecoyDegree)}},
		arcs:    gridArcs,
		weights: &decoyWeights,
		decoys:  meshDecoys,
		rooted:  true,
	},
	{
		name:    "near",
		summary: "a path of weights near 10^6, with short jumps that cost 1 to 3 more than it",
		options: []option{{"degree", fmt.Sprint(defaultDecoyDegree)}},
		arcs:    pathArcs,
		weights: &nearWeights,
		decoys:  nearDecoys,
		rooted:  true,
	},
}

func findFamily(name string) (family, bool) {
	for _, f := range families {
		if f.name == name {
			return f, true
		}
	}
	return family{}, false
}

func familyNames() string {
	list := make([]string, len(families))
	for i, f := range families {
		list[i] = f.name
	}
	return strings.Join(list, ", ")
}

func (f family) keys() []string {
	keys := []string{"n"}
	for _, o := range f.options {
		keys = append(keys, o.key)
	}
	return append(keys, "seed", weightsKey)
}

func (f family) vertices(s settings) (int, error) {
	if f.size != nil {
		return f.size(s)
	}
	if _, ok := s.values["n"]; !ok {
		return 0, fmt.Errorf("the number of vertices is missing; write, for example, %s:n=4096", f.name)
	}
	return s.bounded("n", 1, math.MaxInt, 0)
}

// generate makes the member of the family that text, such as "n=8,width=2", selects.
func (f family) generate(text string, opts Options, limits *budget) (*Graph, error) {
	if opts.Format != "" || opts.Encoding != "" || len(opts.Columns) > 0 {
		return nil, errors.New("--format, --encoding and --columns are for reading files, not for a family")
	}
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
	seed := opts.Seed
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
	g, err := newBuilder(opts, limits).fromArcs(n, arcs)
	if err != nil {
		return nil, err
	}
	g.info.Family = f.name
	if f.rooted && !opts.Reverse {
		g.source = number[0]
	} else {
		g.source = farReaching(g)
	}
	return g, nil
}

// farReaching searches from every vertex in turn, never entering a vertex twice,
// and returns the start that found the most. The first search to touch a giant
// component takes all of it, so in linear time this finds a vertex that reaches it.
func farReaching(g *Graph) (best int) {
	seen := make([]bool, g.n)
	var queue []int
	most := 0
	for start := range g.n {
		if seen[start] || g.out.Offset[start] == g.out.Offset[start+1] {
			continue
		}
		seen[start] = true
		queue = append(queue[:0], start)
		for i := 0; i < len(queue); i++ {
			u := queue[i]
			for _, v := range g.out.Vertex[g.out.Offset[u]:g.out.Offset[u+1]] {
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
