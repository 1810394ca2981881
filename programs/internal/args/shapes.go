package args

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/textio/number"
)

// A shapedForm describes a generator of values with a structure.
type shapedForm struct {
	usage string
	types []string // the shapes of those that take it
}

var shapedForms = map[string]shapedForm{
	"sorted":      {"sorted:N or sorted:N:LIMIT, with N ≥ 0 and LIMIT ≥ 1", []string{"[]int"}},
	"matrix":      {"matrix:N or matrix:N:LIMIT, with N ≥ 0 and LIMIT ≥ 1", []string{"[][]int"}},
	"list":        {"list:N, with N ≥ 0", []string{"[]int"}},
	"permutation": {"permutation:N, with N ≥ 0", []string{"[]int"}},
	"tree": {
		"tree:N or tree:N:SHAPE, with N ≥ 0 and SHAPE one of " + strings.Join(slices.Sorted(maps.Keys(treeShapes)), ", "),
		[]string{"[]int", "[][]int"},
	},
}

// isShaped tells these generators from a file whose title is one of their names.
func isShaped(kind, spec []byte) bool {
	_, known := shapedForms[string(kind)]
	return known && isSpec(spec)
}

func isSpec(spec []byte) bool {
	return len(spec) > 0 && !slices.ContainsFunc(spec, func(b byte) bool { return b <= ' ' })
}

// generateShaped makes a slice of type t, by one of shapedForms.
func (r Reader) generateShaped(t *ir.Type, kind, spec string) (machine.Data, error) {
	form := shapedForms[kind]
	if !slices.Contains(form.types, t.Shape()) {
		return machine.Data{}, fmt.Errorf("%s:N is for type %s, not %s", kind, strings.Join(form.types, " or "), t.Shape())
	}
	lengthText, option, hasOption := strings.Cut(spec, ":")
	n, err := number.Parse(lengthText)
	valid, limit, shape := err == nil && n >= 0, max(n, 1), treeShapes["path"]
	switch {
	case kind == "tree":
		shape = treeShapes[cmp.Or(option, "random")]
		valid = valid && shape != nil
	case hasOption:
		limit, err = number.Parse(option)
		valid = valid && kind != "list" && kind != "permutation" && err == nil && limit >= 1
	}
	if !valid {
		return machine.Data{}, fmt.Errorf("%s:%s is not %s", kind, spec, form.usage)
	}
	const rowWords = 16 // for a row's header, and the work space of a tree
	if words := r.Limits.Memory / 8; n > words/rowWords || kind == "matrix" && n > words/(n+rowWords) {
		return machine.Data{}, machine.MemoryExceeded(r.Limits)
	}

	state := r.state()
	draw := func(limit int) int {
		state += arith.Stride
		return arith.Random(state, limit)
	}
	draws := func() []int {
		words := make([]int, n)
		for i := range words {
			words[i] = draw(limit)
		}
		return words
	}
	switch {
	case kind == "sorted":
		words := draws()
		slices.Sort(words)
		return machine.Scalars(words), nil
	case kind == "permutation":
		words := make([]int, n)
		for i := range words {
			other := draw(i + 1)
			words[i] = words[other]
			words[other] = i
		}
		return machine.Scalars(words), nil
	case kind == "matrix":
		rows := make([]machine.Data, n)
		for i := range rows {
			rows[i] = machine.Scalars(draws())
		}
		return machine.Data{Len: n, Slices: rows}, nil
	case IsScalar(t.Elem):
		return machine.Scalars(shuffledTree(n, shape, draw)), nil
	}
	children := make([]machine.Data, n)
	for v, p := range shuffledTree(n, shape, draw) {
		if p != v {
			children[p] = machine.Scalars(append(children[p].Words, v))
		}
	}
	return machine.Data{Len: n, Slices: children}, nil
}

// A treeShape fills in the parent of each node but 0, which is an earlier node.
type treeShape func(parent []int, draw func(limit int) int)

func byRule(rule func(v int) int) treeShape {
	return func(parent []int, _ func(int) int) {
		for v := 1; v < len(parent); v++ {
			parent[v] = rule(v)
		}
	}
}

var treeShapes = map[string]treeShape{
	"path":        byRule(func(v int) int { return v - 1 }),
	"star":        byRule(func(int) int { return 0 }),
	"balanced":    byRule(func(v int) int { return (v - 1) / 2 }),
	"caterpillar": byRule(func(v int) int { return (v - 1) / 2 * 2 }),
	"random": func(parent []int, draw func(int) int) {
		for v := 1; v < len(parent); v++ {
			parent[v] = draw(v)
		}
	},
	"binary": func(parent []int, draw func(int) int) {
		leaves := []int{0}
		for v := 1; v < len(parent); v += 2 {
			i := draw(len(leaves))
			parent[v], parent[min(v+1, len(parent)-1)] = leaves[i], leaves[i]
			leaves[i] = v
			leaves = append(leaves, v+1)
		}
	},
}

// shuffledTree returns the parents in a tree whose root 0 is its own parent. The
// other nodes are numbered at random, so that no program profits from their order.
func shuffledTree(n int, shape treeShape, draw func(limit int) int) []int {
	inOrder, name, parent := make([]int, n), make([]int, n), make([]int, n)
	shape(inOrder, draw)
	for v := 1; v < n; v++ {
		other := 1 + draw(v)
		name[v] = name[other]
		name[other] = v
	}
	for v, p := range inOrder {
		parent[name[v]] = name[p]
	}
	return parent
}
