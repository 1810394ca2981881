package advice

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/alias"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/internal/compiler/watch"
	"github.com/pramlab/pramlab/models"
)

// RepeatedSums warns of each x += y in the user's files that processors may run on one cell
// in one step, if the model sums their writes. That is no conflict, and seldom what is meant.
func RepeatedSums(code *ir.Program, model models.Model) (warnings []string) {
	if model.Writes() != models.Sum {
		return nil
	}
	var plan *watch.Plan
	var visit func(body []*ir.Instr)
	visit = func(body []*ir.Instr) {
		for _, in := range body {
			if in.Op == ir.Bind && in.Model.Writes() != models.Sum {
				continue // to share a write there is a conflict
			}
			visit(in.Body)
			visit(in.Else)
			if in.Op != ir.Store || in.Update != ir.Adds || in.Cell().Type.Kind != ir.Int || strings.HasPrefix(in.Site.File, lang.LibraryPrefix) {
				continue
			}
			if plan == nil {
				plan = watch.Find(code, alias.Divide(code), true)
			}
			warning := fmt.Sprintf("%s:%d:%d: %s sums the values written, so processors that add to one cell here count its old value once each: "+
				"write only the new part, as in sum = a[i], and add the old total after the loop", in.Site.File, in.Site.Line, in.Site.Column, model)
			if plan.Need(in)&watch.Step != 0 && !slices.Contains(warnings, warning) {
				warnings = append(warnings, warning)
			}
		}
	}
	for _, f := range code.Funcs {
		visit(f.Body)
	}
	return warnings
}
