package machine

import (
	"math"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// Unfolded returns how many scalars and slices v has with every alias written out,
// and the most that one element has, or v itself if it is no slice. It takes time
// for what is stored, however large the answer.
func Unfolded(v Value) (all, widest int) {
	if v.typ == nil {
		return 1, 1
	}
	sizes := unfolding{}
	all = sizes.of(v.data)
	if v.typ.Kind != ir.Slice {
		return all, all
	}
	elem, data := v.typ.Elem, v.data.Slices[0]
	widest = elem.Words
	for at := 0; at < len(data.Slices); at += elem.Slices {
		widest = max(widest, elem.Words+sizes.of(Data{Slices: data.Slices[at : at+elem.Slices]}))
	}
	return all, widest
}

// An unfolding remembers the sizes of lists of slices.
type unfolding map[sliceList]int

type sliceList struct {
	first  *Data
	length int
}

func (u unfolding) of(data Data) int {
	if len(data.Slices) == 0 {
		return len(data.Words)
	}
	key := sliceList{&data.Slices[0], len(data.Slices)}
	size, known := u[key]
	if known {
		return len(data.Words) + size
	}
	nested := false
	for _, inner := range data.Slices {
		size, nested = min(size+1+u.of(inner), math.MaxInt/4), nested || len(inner.Slices) > 0
	}
	if size > 32 && (nested || len(data.Slices) > 32) { // the others are cheaper to count again
		u[key] = size
	}
	return len(data.Words) + size
}
