package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"

	"github.com/pramlab/pramlab/internal/engine/boundary"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/report"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// refuseUnwritable makes a limit of a record whose answer is too large for the formats
// asked for. They spell out every alias, so a small heap could fill any disk.
func refuseUnwritable(r *runs.Record, asJSON, asCSV bool) {
	if r.Answer == nil || !asJSON && !asCSV {
		return
	}
	limit := machine.WithDefaults(r.Job.Limits).Memory
	for _, result := range r.Answer.Summary {
		var problem string
		switch all, widest := machine.Unfolded(machine.Value(result.Value)); {
		case all > limit/8:
			problem = report.Grouped.Sprintf("has at least %d values with its aliases written out", all)
		case asCSV && widest > max(limit/64, 1<<20): // a cell is held whole, as text and in copies
			problem = report.Grouped.Sprintf("has %d values for one cell of the table", widest)
		default:
			continue
		}
		r.Answer = nil
		if r.Status == runs.OK || r.Status == runs.Wrong {
			r.Status = runs.Limited
		}
		r.Err = &programs.LimitError{Flag: "--max-memory", Message: fmt.Sprintf(
			"the result %s %s, too many for the memory limit of %s", result.Name, problem, machine.Bytes(limit))}
		return
	}
}

// printJSON prints a record, with more fields at its end. It streams the result, whose
// text may be far larger than the run's memory.
func printJSON(w io.Writer, r *runs.Record, more string) error {
	bare := *r
	if r.Answer != nil {
		answer := *r.Answer
		answer.Summary, bare.Answer = nil, &answer
	}
	text, err := json.Marshal(&bare)
	if err != nil {
		return err
	}
	if r.Answer != nil {
		// A parameter may be called result too, but those come first.
		const field = `"result":`
		at := bytes.LastIndex(text, []byte(field+"{}")) + len(field)
		if _, err := w.Write(text[:at]); err != nil {
			return err
		}
		if err := boundary.WriteObject(w, r.Answer.Summary); err != nil {
			return err
		}
		text = text[at+len("{}"):]
	}
	_, err = fmt.Fprintf(w, "%s%s}\n", text[:len(text)-1], more)
	return err
}
