// Package advice says what usually repairs a conflict, alike for both engines.
package advice

import (
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/models"
)

// Repair returns one line for accesses that shared a cell in a way that a model forbids.
// It needs only one of them, and whether they are known to be in the two arms of an if.
func Repair(broken models.Model, s models.Sharing, inArms bool, accesses ...*ir.Instr) string {
	updates := false
	for _, in := range accesses {
		updates = updates || in.Update != ir.Replaces
	}
	const twoIfs = "write two ifs without else, which run one after the other"
	switch rule := broken.Writes(); {
	case s&models.Reads != 0 && inArms:
		return "read the cell into a variable before the if, or " + twoIfs
	case s&models.Reads != 0:
		return "read the cell into a variable before the loop, or give each processor its own copy (pram/prim/broadcast), or use the model CREW"
	case s&models.ReadAndWrite != 0 && inArms:
		return "read the cell into a variable before the if, or " + twoIfs
	case updates:
		return "let each processor write a cell of its own, and combine them afterwards (pram/prim/reduce); to count by key, sort by key first"
	case s&models.ReadAndWrite != 0:
		return "write to a second array, or read in one parallel loop and write in the next"
	case s&models.Header != 0:
		return "let each processor store its slice in an element of its own, and pick one afterwards"
	case inArms:
		return "let the arms set a variable, and write the cell once after the if; or " + twoIfs
	case rule == models.Exclusive:
		return "let one processor write, or give each a cell of its own; if all write the same value, use the model CRCW-common"
	case rule == models.Common && s&models.Unequal != 0:
		return "let one processor write, or use a model that picks a value: CRCW-arbitrary, CRCW-priority, CRCW-min or CRCW-max"
	case rule != models.Common && rule != models.Arbitrary && s&models.AcrossTasks != 0:
		return "make these writes one assignment in a pardo"
	case rule.Combines() && s&models.NonInteger != 0:
		return "write integers, or let each processor write a cell of its own and combine them afterwards (pram/prim/reduce)"
	}
	return "run the program under the helper's model, " + string(broken)
}
