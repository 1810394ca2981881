package hunt

import (
	"math/rand/v2"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/proof/prove"
)

// hinted returns inputs that agree with a model of the solver's, and differ in the rest.
// Those that are not valid are dropped later, like any other.
func (s *space) hinted(hint prove.Hint, luck *rand.Rand) (inputs []input) {
	const variants = 6
	registers, n := map[string]int{}, 0
	first := 0
	for _, field := range s.unit.Code.Params {
		registers[field.Name] = first
		for i, leaf := range field.Type.Leaves {
			isSize := leaf.Type.Kind == ir.Slice && !field.IsGraph() || field.IsGraph() && i == 0 || field.Name == "n"
			if word := hint.Words[first+i]; isSize && word <= largestLarge {
				n = max(n, word)
			}
		}
		first += len(field.Type.Leaves)
	}
	for variant := range variants {
		size, style := n, uint64(plain)
		if n == 0 {
			size = 2 + 3*variant
		}
		if variant > 1 {
			style = luck.Uint64() | 1
		}
		in := s.draw(size, style, luck)
		for i, p := range s.params {
			if register, isMains := registers[p.name]; isMains && p.choices == nil {
				in.args = in.args.with(i, s.follow(hint, p.t, in.args.items[i], register, variant == 1, luck))
			}
		}
		inputs = append(inputs, in)
	}
	return inputs
}

// follow changes v, whose first leaf is a register, to agree with a hint. If bare, a slice is zero where the hint is silent.
func (s *space) follow(hint prove.Hint, t *ir.Type, v value, register int, bare bool, luck *rand.Rand) value {
	word, given := hint.Words[register]
	switch {
	case t.Kind == ir.Struct:
		return listOf(t, len(t.Fields), func(i int) value {
			return s.follow(hint, t.Fields[i].Type, v.items[i], register+t.FirstLeaf(i), bare, luck)
		})
	case t.Kind != ir.Slice && given && t.Kind != ir.Float:
		return whole(t, word)
	case t.Kind != ir.Slice:
		return v
	case given && (word < 0 || word > largestLarge):
		return v
	case !given:
		word = v.length()
	}
	if bare || !isScalar(t.Elem) && word != v.length() {
		v = repeated(t, word, zero(t.Elem))
	} else if word != v.length() {
		v = (&drawer{space: s, n: word, isPlain: true, style: luck, luck: luck}).slice(t, word)
	}
	for _, cell := range hint.Cells {
		switch {
		case cell.Param != register || cell.Index < 0 || cell.Index >= v.length() || t.Elem.Leaves[cell.Leaf].Type.Kind == ir.Float:
		case isScalar(t.Elem):
			v = v.with(cell.Index, whole(t.Elem, cell.Word))
		case v.form == nil:
			v = v.with(cell.Index, withLeaf(v.items[cell.Index], cell.Leaf, cell.Word))
		}
	}
	return v
}

func withLeaf(v value, leaf, word int) value {
	if isScalar(v.t) {
		return whole(v.t, word)
	}
	for i := len(v.t.Fields) - 1; i >= 0; i-- {
		if first := v.t.FirstLeaf(i); first <= leaf {
			return v.with(i, withLeaf(v.items[i], leaf-first, word))
		}
	}
	return v
}
