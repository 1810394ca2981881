package machine

import (
	"context"
	"errors"
	"io"

	"github.com/pramlab/pramlab/models"
)

// An Errand is a run of a checker or a generator. Only its results matter, not
// its counts or its conflicts.
type Errand struct {
	Call     Call
	Model    models.Model // resolves its shared writes
	Seed     uint64
	Limits   Limits
	Print    io.Writer // or nil
	MaxPrint int
}

// RunErrand returns the results, or an error as of a run. Package sim sets it, as
// package programs, which needs it, lies below sim.
var RunErrand = func(context.Context, Errand) ([]Result, error) {
	return nil, errors.New("it needs the interpreter: import the package sim, native or runs")
}
