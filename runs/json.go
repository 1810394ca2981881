package runs

import (
	"encoding/json"

	"github.com/pramlab/pramlab/internal/engine/boundary"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

// format is the version of the JSON record. Adding a field does not change it.
const format = 1

type recordJSON struct {
	Format     int                       `json:"format"`
	Program    string                    `json:"program"`
	Engine     Engine                    `json:"engine"`
	Model      models.Model              `json:"model"`
	ForkCost   programs.ForkCost         `json:"fork_cost"`
	Seed       uint64                    `json:"seed"`
	N          int                       `json:"n"`
	M          int                       `json:"m"`
	Parameters json.RawMessage           `json:"parameters"`
	Status     Status                    `json:"status"`
	Error      string                    `json:"error,omitempty"`
	Result     json.RawMessage           `json:"result"`
	Verified   *bool                     `json:"verified"`
	Work       *int                      `json:"work"`
	Span       *int                      `json:"span"`
	Seconds    float64                   `json:"seconds"`
	Tallies    map[string]programs.Tally `json:"tallies,omitempty"`
	Audited    bool                      `json:"audited"`
	Conflicts  []conflictJSON            `json:"conflicts"`
	*scheduleJSON
	*auditJSON
}

type scheduleJSON struct {
	Processors  int     `json:"processors"`
	Time        int     `json:"time"`
	Cost        float64 `json:"cost"`
	SpeedUp     float64 `json:"speedup"`
	Efficiency  float64 `json:"efficiency"`
	Parallelism float64 `json:"parallelism"`
	Slackness   float64 `json:"slackness"`
}

type auditJSON struct {
	Weakest   *models.Model  `json:"weakest_model"`
	Satisfied []models.Model `json:"satisfies"`
	Seeds     int            `json:"seeds"`
}

type conflictJSON struct {
	Kind       sim.Kind    `json:"kind"`
	Rule       string      `json:"rule"`
	Array      string      `json:"array"`
	Index      int         `json:"index"`
	Field      string      `json:"field,omitempty"`
	Step       int         `json:"step"`
	Steps      [2]int      `json:"steps"`
	Processors [2]string   `json:"processors"`
	At         [2]string   `json:"at"`
	Calls      [2][]string `json:"calls"`
	Count      int         `json:"count"`
	Arrays     [2]string   `json:"arrays"`
	Indices    [2]int      `json:"indices"`
	Origin     *originJSON `json:"origin,omitempty"`
	Why        string      `json:"why,omitempty"`
	Repair     string      `json:"repair,omitempty"`
}

type originJSON struct {
	Kind  sim.OriginKind `json:"kind"`
	Name  string         `json:"name"`
	Index int            `json:"index"`
	At    string         `json:"at,omitempty"`
	Calls []string       `json:"calls"`
}

// MarshalJSON writes the record. What was not measured is null.
func (r *Record) MarshalJSON() ([]byte, error) {
	job := r.Job
	out := recordJSON{
		Format: format, Program: job.Program.Name, Engine: r.Engine, Model: job.Model, ForkCost: job.ForkCost, Seed: job.Seed, N: job.N, M: job.M,
		Parameters: boundary.AppendObject(nil, job.Parameters()), Status: r.Status,
		Seconds: r.Outcome.Seconds, Tallies: r.Outcome.Tallies, Audited: r.Audited, Conflicts: []conflictJSON{},
	}
	if r.Err != nil {
		out.Error = r.Err.Error()
	}
	if r.Answer != nil {
		out.Result = boundary.AppendObject(nil, r.Answer.Summary)
		if r.Answer.Checked {
			out.Verified = new(r.Answer.Wrong == nil)
		}
		if r.Outcome.Counted {
			out.Work, out.Span = &r.Outcome.Cost.Work, &r.Outcome.Cost.Span
		}
	}
	for _, c := range r.Conflicts {
		out.Conflicts = append(out.Conflicts, toJSON(c))
	}
	if s := r.Schedule; s != nil {
		out.scheduleJSON = &scheduleJSON{s.Processors, s.Time, s.Cost(), s.SpeedUp(), s.Efficiency(), r.Outcome.Cost.Parallelism(), s.Slackness()}
	}
	if r.audits > 0 {
		out.auditJSON = &auditJSON{Satisfied: append([]models.Model{}, r.Satisfied...), Seeds: r.audits}
		if r.Weakest != "" {
			out.Weakest = &r.Weakest
		}
	}
	return json.Marshal(out)
}

func toJSON(c sim.Conflict) conflictJSON {
	out := conflictJSON{Kind: c.Kind, Rule: c.Rule, Array: c.Array, Index: c.Index, Field: c.Field, Count: c.Count, Why: c.Why, Repair: c.Repair}
	if o := c.Origin; o.Kind != "" {
		out.Origin = &originJSON{Kind: o.Kind, Name: o.Name, Index: o.Index, Calls: positions(o.Calls)}
		if o.Kind != sim.Input {
			out.Origin.At = o.At.String()
		}
	}
	for i, a := range c.Accesses {
		out.Step = max(out.Step, a.Step)
		if out.Calls[i], out.Indices[i] = positions(a.Calls), -1; a.At.Line != 0 {
			out.Steps[i], out.Processors[i], out.At[i] = a.Step, a.Processor, a.At.String()
			out.Arrays[i], out.Indices[i] = a.Array, a.Index
		}
	}
	return out
}

func positions(calls []programs.Location) []string {
	texts := []string{}
	for _, call := range calls {
		texts = append(texts, call.String())
	}
	return texts
}
