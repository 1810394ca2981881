package verify

import (
	"encoding/json"

	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// format is the version of the JSON report. Adding a field does not change it.
const format = 1

type reportJSON struct {
	Format         int                 `json:"format"`
	Program        string              `json:"program"`
	Model          models.Model        `json:"model"`
	Seed           uint64              `json:"seed"`
	Verdict        Verdict             `json:"verdict"`
	Counterexample *counterexampleJSON `json:"counterexample,omitempty"`
	Open           []accessJSON        `json:"open"`
	Accesses       []accessJSON        `json:"accesses"`
	Assumptions    []string            `json:"assumptions"`
	Tried          Tried               `json:"tried"`
	Solver         string              `json:"solver,omitempty"`
	Missing        string              `json:"missing,omitempty"`
	Warnings       []string            `json:"warnings"`
	Seconds        float64             `json:"seconds"`
}

type counterexampleJSON struct {
	Flags            []string `json:"flags"`
	Command          string   `json:"command"`
	Shrunk           bool     `json:"shrunk"`
	OtherSeeds       int      `json:"other_seeds"`
	OtherSeedsFailed int      `json:"other_seeds_failed"`
	// The rest is from the run's record.
	N         int             `json:"n"`
	M         int             `json:"m"`
	Status    runs.Status     `json:"status"`
	Error     string          `json:"error,omitempty"`
	Conflicts json.RawMessage `json:"conflicts"`
}

type accessJSON struct {
	At      string `json:"at"`
	Line    int    `json:"line"`
	Array   string `json:"array"`
	Write   bool   `json:"write"`
	Proved  bool   `json:"proved"`
	Reason  string `json:"reason,omitempty"`
	Partner string `json:"partner,omitempty"`
	Loop    string `json:"loop,omitempty"`
}

// MarshalJSON writes the report.
func (r *Report) MarshalJSON() ([]byte, error) {
	out := reportJSON{
		Format: format, Program: r.Program.Name, Model: r.Model, Seed: r.Seed, Verdict: r.Verdict,
		Open: toJSON(r.Open()), Accesses: toJSON(r.Accesses), Assumptions: r.Assumptions, Tried: r.Tried,
		Solver: r.Solver, Missing: r.Missing, Warnings: append([]string{}, r.Warnings...), Seconds: r.Seconds,
	}
	if c := r.Counterexample; c != nil {
		out.Counterexample = &counterexampleJSON{Flags: c.Flags, Command: c.Command(), Shrunk: c.Shrunk, OtherSeeds: c.OtherSeeds, OtherSeedsFailed: c.OtherSeedsFailed}
		bare := *c.Record
		bare.Answer = nil // it may be huge
		record, err := json.Marshal(&bare)
		if err == nil {
			err = json.Unmarshal(record, out.Counterexample)
		}
		if err != nil {
			return nil, err
		}
	}
	return json.Marshal(out)
}

func toJSON(accesses []Access) []accessJSON {
	position := func(at programs.Location) string {
		if at.Line == 0 {
			return ""
		}
		return at.String()
	}
	out := []accessJSON{}
	for _, a := range accesses {
		out = append(out, accessJSON{position(a.At), a.At.Line, a.Array, a.Write, a.Proved, a.Reason, position(a.Partner), position(a.Loop)})
	}
	return out
}
