package programs

import (
	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/programs/internal/check"
)

// Compiled is for package native, as [Job.Call] is for the engines.
func (p *Program) Compiled() lang.Sealed {
	if p.problem != nil && p.problem.lengths {
		return lang.Seal(p.unit, check.WeightBits)
	}
	return lang.Seal(p.unit, 0)
}
