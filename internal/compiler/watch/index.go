package watch

import (
	"maps"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// A sum is stride*index + constant + multiples of registers that hold one value in
// all the branches of a parallel loop. It wraps as the language's integers do. For a
// slice it is the offset into root, a register from outside the loop.
type sum struct {
	root             *ir.Reg
	stride, constant int
	terms            map[*ir.Reg]int
}

// plus returns s + times*other.
func (s sum) plus(times int, other sum) sum {
	terms := map[*ir.Reg]int{}
	maps.Copy(terms, s.terms)
	for r, factor := range other.terms {
		if terms[r] += times * factor; terms[r] == 0 {
			delete(terms, r)
		}
	}
	return sum{s.root, s.stride + times*other.stride, s.constant + times*other.constant, terms}
}

func (s sum) isConstant() bool { return s.stride == 0 && len(s.terms) == 0 }

// indices holds what is known of the registers in the body of one parallel loop.
type indices struct {
	assigned map[*ir.Reg]int
	sums     map[*ir.Reg]sum
	inside   map[*ir.Instr]bool
}

func traceIndices(loop *ir.Instr) *indices {
	t := &indices{assigned: map[*ir.Reg]int{}, sums: map[*ir.Reg]sum{}, inside: map[*ir.Instr]bool{}}
	ir.Walk([]*ir.Instr{loop}, func(in *ir.Instr) {
		t.inside[in] = true
		for _, r := range in.Dst {
			t.assigned[r]++
		}
	})
	if t.assigned[loop.Dst[0]] == 1 {
		t.sums[loop.Dst[0]] = sum{stride: 1}
	}
	ir.Walk(loop.Body, func(in *ir.Instr) {
		if len(in.Dst) == 1 && t.assigned[in.Dst[0]] == 1 {
			if s, known := t.result(in); known {
				t.sums[in.Dst[0]] = s
			}
		}
	})
	return t
}

func (t *indices) of(r *ir.Reg) (s sum, known bool) {
	switch {
	case t.assigned[r] > 0:
		s, known = t.sums[r]
		return s, known
	case r.Type.Kind == ir.Slice:
		return sum{root: r}, true
	case r.Const:
		return sum{constant: r.Word}, true
	}
	return sum{terms: map[*ir.Reg]int{r: 1}}, true
}

func (t *indices) result(in *ir.Instr) (sum, bool) {
	if in.Op == ir.Len && t.assigned[in.Args[0]] == 0 { // a slice stands for its length
		return sum{terms: map[*ir.Reg]int{in.Args[0]: 1}}, true
	}
	operands := in.Args
	if in.Op == ir.Reslice {
		operands = operands[:2]
	} else if in.Op != ir.Move && in.Op.Info().Eval == nil {
		return sum{}, false
	}
	var args []sum
	for _, r := range operands {
		s, known := t.of(r)
		if !known {
			return sum{}, false
		}
		args = append(args, s)
	}
	switch {
	case in.Op == ir.Move:
		return args[0], true
	case in.Op == ir.Add, in.Op == ir.Reslice:
		return args[0].plus(1, args[1]), true
	case in.Op == ir.Sub:
		return args[0].plus(-1, args[1]), true
	case in.Op == ir.Mul && args[0].isConstant():
		return sum{}.plus(args[0].constant, args[1]), true
	case in.Op == ir.Mul && args[1].isConstant():
		return sum{}.plus(args[1].constant, args[0]), true
	}
	varies := slices.ContainsFunc(args, func(s sum) bool { return s.stride != 0 })
	return sum{terms: map[*ir.Reg]int{in.Dst[0]: 1}}, !varies
}

// keepsApart reports whether no two branches of the loop r touch one cell in the given
// accesses: each branch has a run of stride cells of one slice, and stays within it.
func (r *region) keepsApart(accesses ...*access) bool {
	// No loop is long enough for a multiple of such a stride to wrap around.
	const largestStride = 1 << 16
	if r.indices == nil {
		r.indices = traceIndices(r.Instr)
	}
	var first sum
	low, high := 0, 0
	for i, x := range accesses {
		slice, sliceKnown := r.indices.of(x.Args[0])
		index, indexKnown := r.indices.of(x.Args[1])
		if !r.indices.inside[x.Instr] || !sliceKnown || !indexKnown {
			return false
		}
		cell := slice.plus(1, index)
		if i == 0 {
			first = cell
		}
		gap := cell.plus(-1, first)
		if cell.root != first.root || !gap.isConstant() || gap.constant > largestStride || gap.constant < -largestStride {
			return false
		}
		low, high = min(low, gap.constant), max(high, gap.constant)
	}
	// Through recursion, a branch may run the whole loop again on the same array.
	if root := r.exposures[first.root]; root != nil && root.has(r.number) && r.context.has(r.number) {
		return false
	}
	stride := max(first.stride, -first.stride)
	return high-low < stride && stride <= largestStride
}
