package hunt

import (
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/programs"
)

// A domain is what a problem of the library asks of its input, beyond the types.
type domain struct {
	shapes map[string]shape
	// agree names parameters that have one length.
	agree []string
	// vertices caps the graphs of a problem whose checker is slow, and cannot be interrupted.
	vertices     int
	distinctEnds bool
}

// A shape is a kind of valid value.
type shape int

const (
	anything shape = iota
	notEmpty
	ascending
	linkedList
	forest
	childLists
	binaryChildLists
	square
	addresses // of the parameter memory, or -1
	natural
	positive
)

const slowChecker = 1100

var domains = map[string]domain{
	"maximum":             {shapes: map[string]shape{"a": notEmpty}},
	"minimum":             {shapes: map[string]shape{"a": notEmpty}},
	"merge":               {shapes: map[string]shape{"a": ascending, "b": ascending}},
	"permutation":         {shapes: map[string]shape{"n": natural}},
	"matrix-product":      {shapes: map[string]shape{"a": square, "b": square}, agree: []string{"a", "b"}},
	"list-ranking":        {shapes: map[string]shape{"next": linkedList}},
	"roots":               {shapes: map[string]shape{"parent": forest}},
	"tree-numbering":      {shapes: map[string]shape{"children": childLists}},
	"expression":          {shapes: map[string]shape{"children": binaryChildLists}, agree: []string{"children", "a", "times"}},
	"priority-step":       {shapes: map[string]shape{"read": addresses, "write": addresses}, agree: []string{"read", "write", "value"}},
	"approximate-sssp":    {shapes: map[string]shape{"eps": positive}},
	"shortcut":            {vertices: 4 * slowChecker},
	"hopset":              {shapes: map[string]shape{"eps": natural}, vertices: slowChecker},
	"vertex-cut":          {shapes: map[string]shape{"k": positive}, vertices: slowChecker},
	"st-cut":              {shapes: map[string]shape{"k": positive}, distinctEnds: true},
	"vertex-connectivity": {vertices: slowChecker},
	"edge-cut":            {vertices: slowChecker},
}

// valid reports whether a job is an instance of the program's problem. What the user
// has fixed is taken as it is, and so is what a generator makes.
func (s *space) valid(job *programs.Job) bool {
	bound := map[string]programs.Value{}
	for _, arg := range job.Arguments() {
		bound[arg.Name] = arg.Value
	}
	for _, p := range s.params {
		if p.shape != anything && !p.shape.admits(p.t, bound[p.name], bound["memory"]) {
			return false
		}
	}
	differs := func(name string) bool { return bound[name].Len() != bound[s.domain.agree[0]].Len() }
	return !slices.ContainsFunc(s.domain.agree, differs) && !(s.domain.distinctEnds && bound["source"].Int() == bound["target"].Int())
}

func (sh shape) admits(t *ir.Type, v, memory programs.Value) bool {
	switch sh {
	case notEmpty:
		return v.Len() > 0
	case ascending:
		return slices.IsSorted(v.Ints())
	case linkedList, forest:
		return isForest(v.Ints(), sh == linkedList)
	case childLists, binaryChildLists:
		return isTree(v, sh == binaryChildLists)
	case square:
		for i := range v.Len() {
			if v.Index(i).Len() != v.Len() {
				return false
			}
		}
	case addresses:
		return !slices.ContainsFunc(v.Ints(), func(x int) bool { return x < -1 || x >= memory.Len() })
	case natural, positive:
		number := writtenOut(t, v)
		x := float64(number.word)
		if t.Kind == ir.Float {
			x = arith.Float(number.word)
		}
		return !number.notFinite() && (x > 0 || x == 0 && sh == natural)
	}
	return true
}

// isForest reports whether the links from every node end at one that links to itself.
func isForest(link []int, oneList bool) bool {
	n, roots := len(link), 0
	if slices.ContainsFunc(link, func(u int) bool { return u < 0 || u >= n }) {
		return false
	}
	climb, entered := make([]int, n), make([]bool, n) // one more than the start of the first climb through each
	for start, u := range link {
		if u == start {
			roots++
		} else if oneList && entered[u] {
			return false
		} else {
			entered[u] = true
		}
		for v := start; climb[v] == 0 && link[v] != v; v = link[v] {
			if climb[v] = start + 1; climb[link[v]] == start+1 {
				return false
			}
		}
	}
	return !oneList || roots <= 1
}

// isTree reports whether lists of children make a tree with root 0. A binary one is not empty.
func isTree(children programs.Value, binary bool) bool {
	n := children.Len()
	parent := slices.Repeat([]int{-1}, n)
	for v := range n {
		own := children.Index(v).Ints()
		for _, child := range own {
			if child < 1 || child >= n || child == v || parent[child] >= 0 || binary && len(own) > 2 {
				return false
			}
			parent[child] = v
		}
	}
	if n == 0 {
		return !binary
	}
	parent[0] = 0
	return isForest(parent, false)
}
