package experiments

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
	"time"

	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// newRow returns what is stored of a record, whose Job is nil if the task's input
// could not be made.
func (t *task) newRow(r *runs.Record) *store.Row {
	row := &store.Row{
		Format: store.Format, Key: t.key, Identity: t.id, Size: t.size, Budget: t.budget(), Status: string(r.Status),
		Version: version(), Machine: machineName(), Finished: time.Now().UTC().Truncate(time.Millisecond),
	}
	if len(r.Conflicts) > 0 {
		row.Error = r.Conflicts[0].String()
	} else if r.Err != nil {
		row.Error = r.Err.Error()
	}
	if fault, faulted := errors.AsType[*programs.Fault](r.Err); faulted {
		row.Died = r.Engine == runs.Native && fault.At == programs.Location{}
	}
	if r.Job == nil {
		return row
	}
	row.N, row.M, row.Parameters = r.Job.N, r.Job.M, scalars(r.Job.Parameters())
	row.Audited = r.Audited
	if r.Answer == nil {
		return row
	}
	row.Result, row.Tallies, row.Seconds = scalars(r.Answer.Summary), r.Outcome.Tallies, new(r.Outcome.Seconds)
	if r.Answer.Checked {
		row.Verified = new(r.Answer.Wrong == nil)
	}
	if r.Outcome.Counted {
		row.Work, row.Span = new(r.Outcome.Cost.Work), new(r.Outcome.Cost.Span)
		row.WorkBound, row.SpanBound = r.Job.Bounds(&r.Outcome)
	}
	return row
}

func scalars(results []programs.Result) map[string]json.RawMessage {
	kept := map[string]json.RawMessage{}
	for _, result := range results {
		if shape := result.Value.Type(); !strings.ContainsAny(shape, "[{") {
			kept[result.Name], _ = result.Value.MarshalJSON() // it cannot fail
		}
	}
	return kept
}

// Version returns the version of pramlab that stored runs name. For a build from a
// clone, it has the commit.
func Version() string { return version() }

var version = sync.OnceValue(func() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range append([]*debug.Module{&info.Main}, info.Deps...) {
			if module.Path == "github.com/pramlab/pramlab" && module.Version != "" {
				return module.Version
			}
		}
	}
	return "(devel)"
})

// machineName describes the hardware. It leaves out the host's name, as results get published.
var machineName = sync.OnceValue(func() string {
	name := fmt.Sprintf("%d cores, %s/%s, %s", runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
	info, _ := os.ReadFile("/proc/cpuinfo")
	if match := regexp.MustCompile(`model name\s*: *(.+)`).FindSubmatch(info); match != nil {
		name = strings.TrimSpace(string(match[1])) + ", " + name
	}
	return name
})
