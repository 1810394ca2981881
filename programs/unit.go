package programs

import (
	"github.com/pramlab/pramlab/internal/lang"
	"github.com/pramlab/pramlab/programs/internal/check"
)

// Unit is for package native, which compiles programs that have no input yet. Its
// results are of no use outside this module, and must not be changed. If lengthBits
// is not 0, the graph's weights must be 0 or more and sum to less than 2^lengthBits.
func (p *Program) Unit() (unit *lang.Unit, lengthBits int) {
	if p.problem != nil && p.problem.lengths {
		lengthBits = check.WeightBits
	}
	return p.unit, lengthBits
}
