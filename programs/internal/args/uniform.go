package args

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/textio/number"
)

// generateUniform makes uniform:N[[:LO]:HI], which is N elements whose floats are drawn
// from [LO, HI), by default [0, 1).
func (r Reader) generateUniform(t *ir.Type, spec string) (machine.Data, error) {
	notFloat := func(leaf ir.Leaf) bool { return leaf.Type.Kind != ir.Float }
	if t.Kind != ir.Slice || t.Elem.Words == 0 || slices.ContainsFunc(t.Elem.Leaves, notFloat) {
		return machine.Data{}, fmt.Errorf("uniform:N is for type []float64, or a slice of structs of float64, not %s; random:N draws integers", t.Shape())
	}
	parts := strings.Split(spec, ":")
	length, err := number.Parse(parts[0])
	valid, ends := err == nil && length >= 0 && len(parts) <= 3, [2]float64{0, 1}
	for i := 1; valid && i < len(parts); i++ {
		ends[2-len(parts)+i], err = strconv.ParseFloat(parts[i], 64)
		valid = err == nil
	}
	lo, hi := ends[0], ends[1]
	switch {
	case !valid || !(lo < hi) || math.IsInf(hi-lo, 0):
		return machine.Data{}, fmt.Errorf("uniform:%s is not uniform:N, uniform:N:HI or uniform:N:LO:HI, with N ≥ 0 and a finite LO < HI", spec)
	case length > r.Limits.Memory/8/t.Elem.Words:
		return machine.Data{}, machine.MemoryExceeded(r.Limits)
	}
	state, words := r.state(), make([]int, length*t.Elem.Words)
	for i := range words {
		share := float64(float64(arith.Random(state+i*arith.Stride, 1<<53)) / (1 << 53))
		words[i] = arith.FloatWord(min(lo+float64(share*(hi-lo)), math.Nextafter(hi, lo)))
	}
	return machine.Data{Len: length, Words: words}, nil
}
