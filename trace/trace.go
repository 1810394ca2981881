// Package trace shows the inside of a run of the interpreter. A [Trace] has its
// steps one by one, and a [Profile] says where its work and span went.
package trace

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/textio/atomicfile"
	"github.com/pramlab/pramlab/internal/textio/versioned"
)

// Extension ends the name of a stored trace, which [Open] reads.
const Extension = ".pramtrace"

// format is the version of a stored trace. Adding a field does not change it.
const format = 1

// A Trace is some or all of the steps of a run.
type Trace struct {
	doc     document
	stopped error
}

// Stopped returns the *programs.LimitError that cut the recording short, or nil.
// [Trace.LeftOut] says what is missing, in a stored trace too.
func (t *Trace) Stopped() error { return t.stopped }

// A document is a trace as it is stored; docs/guides/tracing.md describes it. Its parts
// refer to each other by position, and none stands for "no such part".
type document struct {
	Format  int    `json:"format"`
	Program string `json:"program"`
	Model   string `json:"model"`
	Seed    uint64 `json:"seed,string"`
	Status  string `json:"status"`
	Error   string `json:"error,omitempty"`
	Work    int    `json:"work"`
	Span    int    `json:"span"`
	// From is the first step that the trace covers, and To the last.
	From    int      `json:"from"`
	To      int      `json:"to"`
	LeftOut []string `json:"left_out"`
	// OverPrimitives says that steps within the library's primitives were left out.
	OverPrimitives bool `json:"over_primitives,omitempty"`

	Files      []file     `json:"files"`
	Places     []place    `json:"places"`
	Processors []string   `json:"processors"`
	Arrays     []array    `json:"arrays"`
	Steps      []step     `json:"steps"`
	Events     []event    `json:"events"`
	Variables  []variable `json:"variables,omitempty"`
	Bindings   []binding  `json:"bindings,omitempty"`
	Changes    []change   `json:"changes"`
	Scopes     []scope    `json:"scopes"`
	Conflicts  []conflict `json:"conflicts"`
	Activity   activity   `json:"activity"`
	Graph      *drawing   `json:"graph,omitempty"`
}

const none = -1

type file struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

// A place is a position in the source, within a chain of calls.
type place struct {
	File     int    `json:"file"`
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Function string `json:"function"`
	Caller   int    `json:"caller"` // an earlier place, or none
	// Loops has the line and column of each sequential loop around it in its function, innermost first.
	Loops [][2]int `json:"loops,omitempty"`
}

// An array's cells are its elements' fields, element after element.
type array struct {
	Name   string   `json:"name"`
	Label  string   `json:"label"`            // tells it from others of that name
	Serial int      `json:"serial,omitempty"` // by which a slice names it, as in "a#7[0:3]"
	Length int      `json:"length"`
	Fields []string `json:"fields"` // such as ".From", or "" alone
	Born   int      `json:"born"`   // the step that made it, or none for the input
	// Initial holds its first cells as they are before the step From, or when it is made.
	Initial []string `json:"initial"`
}

// A step that has events tells how many processors took it, recorded or not.
type step struct {
	Step   int `json:"step"`
	Active int `json:"active"`
}

// An event is one processor's step. Events are in the order of steps, and then of processors.
type event struct {
	Step      int    `json:"step"`
	Processor int    `json:"processor"`
	Place     int    `json:"place"`
	Op        op     `json:"op"`
	Array     int    `json:"array"` // none, unless it reads or writes
	Cell      int    `json:"cell,omitempty"`
	Value     string `json:"value,omitempty"` // that it reads, or offers
	// Binding leads to its variables before the step. It is absent if it has none.
	Binding *int `json:"binding,omitempty"`
}

// A variable is one of the source's. A struct has a field for each scalar or slice within it.
type variable struct {
	Name   string   `json:"name"`
	Type   string   `json:"type"`
	Fields []string `json:"fields"`
	// Shared lists the fields that a parallel loop assigns. The value of each is the slice of its one cell.
	Shared []int `json:"shared,omitempty"`
}

// A binding gives the values of a variable's first fields.
type binding struct {
	Variable int      `json:"variable"`
	Values   []string `json:"values"`
	Outer    int      `json:"outer"` // an earlier binding, of the variable declared before it, or none
}

type op string

const (
	read    op = "read"
	write   op = "write"
	create  op = "make"
	start   op = "start"
	branch  op = "branch"
	call    op = "call"
	compute op = "compute"
)

// A change is what a cell among the Initial ones holds after a step, whoever wrote it. Of
// the changes to a cell between two steps that have events, the last may stand for all.
type change struct {
	Step  int    `json:"step"`
	Array int    `json:"array"`
	Cell  int    `json:"cell"`
	Value string `json:"value"`
}

// A scope is a call, a task or a pardo, from its first step up to End. The scopes of
// one track nest.
type scope struct {
	Kind  string `json:"kind"`
	Name  string `json:"name"`
	Track string `json:"track"`
	Place int    `json:"place"`
	Start int    `json:"start"`
	End   int    `json:"end"`
}

type conflict struct {
	Kind     string    `json:"kind"`
	Rule     string    `json:"rule"`
	Cell     string    `json:"cell"` // as in "a[3].x"
	Count    int       `json:"count"`
	Accesses [2]access `json:"accesses"`
}

type access struct {
	Write     bool   `json:"write"`
	Processor string `json:"processor"`
	Step      int    `json:"step"`
	Place     int    `json:"place"`
	Value     string `json:"value"` // that it reads, or offers
	Event     int    `json:"event"` // none if the trace does not cover its step
}

// A drawing is a small input graph.
type drawing struct {
	Names  []string   `json:"names"`
	Arcs   [][2]int   `json:"arcs"`
	Source int        `json:"source"`           // where a layout may start
	Colour string     `json:"colour,omitempty"` // the name of an array
	Added  []addedArc `json:"added,omitempty"`  // in the order of steps
}

// An addedArc is one that the input lacks, with the step that first wrote it to memory.
type addedArc struct {
	Step int    `json:"step"`
	Arc  [2]int `json:"arc"`
}

// LeftOut returns a sentence for each part of the run that the trace lacks.
func (t *Trace) LeftOut() []string { return slices.Clone(t.doc.LeftOut) }

func writerFor(path string) (func(*Trace, io.Writer) error, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".html":
		return (*Trace).WritePage, nil
	case ".txt":
		return (*Trace).WriteTable, nil
	case ".json":
		return (*Trace).writeChromeEvents, nil
	case Extension:
		return func(t *Trace, w io.Writer) error { return json.NewEncoder(w).Encode(t.doc) }, nil
	}
	return nil, fmt.Errorf("%s: a trace's name ends in .html for a page, .txt for a table, .json for Perfetto, or %s to keep it", path, Extension)
}

// CheckName returns the error that Save would give for a file's extension.
func CheckName(path string) error {
	_, err := writerFor(path)
	return err
}

// Save replaces a file atomically. By its extension, it writes a page that works
// offline (.html), a table (.txt), Chrome trace events (.json), or the trace itself.
func (t *Trace) Save(path string) error {
	write, err := writerFor(path)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return write(t, w) })
}

// Open reads a trace that was saved with [Extension].
func Open(path string) (*Trace, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	t := &Trace{}
	if err = versioned.Decode(text, format, &t.doc); errors.As(err, new(versioned.Newer)) {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if err == nil {
		err = t.doc.check()
	}
	if err != nil {
		return nil, fmt.Errorf("%s is no trace, or is damaged: %w", path, err)
	}
	return t, nil
}
