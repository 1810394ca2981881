package native

import (
	"errors"
	"fmt"
	"os"
	"strconv"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/advice"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/native/internal/audit"
	"github.com/pramlab/pramlab/programs"
)

// A ConflictError stops an audited run at the first access that a model forbids. It
// knows that access alone: package sim reports both, with their processors and steps.
type ConflictError struct {
	Sharing models.Sharing // how the two accesses met
	Rule    string         // the rule broken, in words
	Array   string         // as the source spells it at the access
	Repair  string         // what usually helps, in one line
	Write   bool
	At      programs.Location
	Calls   []programs.Location // innermost first
}

func (e *ConflictError) Error() string {
	return fmt.Sprintf("%s: a conflict on %s: %s", e.At, e.Array, e.Rule)
}

var errOutOfStamps = errors.New("the audit has used up its stamps")

// auditFailure returns the error for a panic of the audit, or nil for any other.
func auditFailure(message string, machine models.Model, access *ir.Instr, stack []programs.Location) error {
	if message == audit.OutOfStamps {
		return errOutOfStamps
	}
	var c audit.Conflict
	if _, err := fmt.Sscanf(message, audit.ConflictFormat, &c.Model, &c.Sharing); err != nil {
		return nil
	}
	sharing := models.Sharing(c.Sharing)
	return &ConflictError{
		Sharing: sharing, Rule: models.All()[c.Model].Objection(sharing, machine),
		Repair: advice.Repair(models.All()[c.Model], sharing, false, access),
		Array:  access.Text, Write: access.Op == ir.Store, At: stack[0], Calls: stack[1:],
	}
}

// firstStamp lets tests start an audit where narrow stamps soon run out.
func firstStamp() int {
	first, _ := strconv.Atoi(os.Getenv("PRAMLAB_FIRST_STAMP"))
	return first
}
