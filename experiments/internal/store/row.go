package store

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"time"

	"github.com/pramlab/pramlab/programs"
)

// Format is the version of the plan, the rows and the tables made from them.
// Adding a field does not change it.
const Format = 1

// An Identity is everything that decides a run's counts and answer. A field that
// is added must be omitted when it is zero, or stored runs would be repeated.
type Identity struct {
	Program     string `json:"program"`
	ProgramHash string `json:"program_hash"`
	Graph       string `json:"graph,omitempty"`
	Reading     string `json:"reading,omitempty"` // the options that it was loaded with
	// InputHash covers the graph's file and the arguments' files.
	InputHash string            `json:"input_hash,omitempty"`
	Args      map[string]string `json:"args,omitempty"`
	Source    string            `json:"source,omitempty"`
	Target    string            `json:"target,omitempty"`
	Seed      uint64            `json:"seed"`
	Constants string            `json:"constants"`
	Model     string            `json:"model"`
	ForkCost  string            `json:"fork_cost"`
	Engine    string            `json:"engine"`
	Workers   int               `json:"workers,omitempty"`
	NoCount   bool              `json:"no_count,omitempty"`
	Repeats   int               `json:"repeats,omitempty"` // of a timed run, beyond the first
}

// A Key stands for an Identity.
type Key string

// Key returns a hash of the identity.
func (id Identity) Key() Key {
	text, _ := json.Marshal(id) // strings and integers cannot fail
	sum := sha256.Sum256(text)
	return Key(fmt.Sprintf("%x", sum[:10]))
}

// Timed reports whether the run is made for its time, and so must run alone.
func (id Identity) Timed() bool { return id.Workers > 0 || id.NoCount }

// A Budget is the limits that a run was given. Zero is the default.
type Budget struct {
	Seconds   float64 `json:"seconds,omitempty"`
	Work      int     `json:"work,omitempty"`
	Memory    int     `json:"memory,omitempty"`
	Depth     int     `json:"depth,omitempty"`
	CheckWork int     `json:"check_work,omitempty"`
}

// The statuses that the store and the findings tell apart.
const (
	OK       = "ok"
	Conflict = "conflict"
	Limit    = "limit"
	Wrong    = "wrong"
)

// A Row is one finished run.
type Row struct {
	Format int `json:"format"`
	Key    Key `json:"key"`
	Identity
	Size   int    `json:"size,omitempty"` // what {n} stood for
	Budget Budget `json:"budget,omitzero"`

	N      int    `json:"n"`
	M      int    `json:"m"`
	Status string `json:"status"`
	Error  string `json:"error,omitempty"`
	Died   bool   `json:"died,omitempty"` // its process did, which may not be the program's fault
	// OwnMemory is the memory limit of a run that passed it, or that kept killing
	// pramlab, if nothing but that run counted against it.
	OwnMemory int `json:"own_memory,omitempty"`
	// Parameters and Result hold the scalars alone, as the run's record spells them.
	Parameters map[string]json.RawMessage `json:"parameters,omitempty"`
	Result     map[string]json.RawMessage `json:"result,omitempty"`
	Tallies    map[string]programs.Tally  `json:"tallies,omitempty"`
	Verified   *bool                      `json:"verified"`
	Audited    bool                       `json:"audited"`
	// AuditMemory is the memory limit within which the run fitted, but not its audit.
	AuditMemory int      `json:"audit_memory,omitempty"`
	Work        *int     `json:"work"`
	Span        *int     `json:"span"`
	WorkBound   float64  `json:"work_bound,omitempty"`
	SpanBound   float64  `json:"span_bound,omitempty"`
	Seconds     *float64 `json:"seconds"`
	Alone       bool     `json:"alone"`   // no other run of the experiment shared the machine
	Elapsed     float64  `json:"elapsed"` // seconds with building, auditing and checking

	Version  string    `json:"version"`
	Machine  string    `json:"machine"`
	Finished time.Time `json:"finished"`
}

// Stopped reports whether the run was cut short from outside the program.
func (r *Row) Stopped() bool { return r.Status == Limit || r.Died }

// outranks reports whether r is to be kept rather than another row of its key.
func (r *Row) outranks(other *Row) bool {
	if r.Stopped() != other.Stopped() {
		return !r.Stopped()
	}
	if r.Audited != other.Audited && !r.Stopped() {
		return r.Audited
	}
	return r.Finished.After(other.Finished)
}

// Rows holds one row for each key.
type Rows map[Key]*Row

// Add keeps the row, unless its key has a better one.
func (rows Rows) Add(r *Row) {
	if known := rows[r.Key]; known == nil || r.outranks(known) {
		rows[r.Key] = r
	}
}
