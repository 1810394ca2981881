package trace

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// A Profile says where a run's work and span went. Over the functions, and over the
// lines, Work and Span add up to the run's.
type Profile struct {
	Work      int     `json:"work"`
	Span      int     `json:"span"`
	Functions []Share `json:"functions"` // by falling Span
	Lines     []Share `json:"lines"`     // likewise
	Cells     []Cell  `json:"contention"`
	// Unwatched counts the arrays whose contention was not measured, for lack of memory.
	Unwatched int `json:"unwatched_arrays"`

	program  string
	activity activity
	nodes    []*node
}

// A Share is the cost of a function or of a line.
type Share struct {
	Function string `json:"function"`
	File     string `json:"file"`
	Line     int    `json:"line,omitempty"`
	Source   string `json:"source,omitempty"`
	// Work is that of its own instructions, and Span their steps on the critical
	// path, which runs through the longest of parallel tasks or arms.
	Work int `json:"work"`
	Span int `json:"span"`
	// TotalWork and TotalSpan include what it calls.
	TotalWork int `json:"total_work"`
	TotalSpan int `json:"total_span"`
}

// Measure runs a job, and returns its profile beside its record. A run that faults
// or meets a limit is profiled as far as it got.
func Measure(ctx context.Context, job *programs.Job, options runs.Options) (*Profile, *runs.Record, error) {
	timeline, costs, contention := newTimeline(), newCosts(), &contention{hot: map[cellKey]*hotCell{}}
	record, err := observed(ctx, job, options, timeline, costs, contention)
	if err != nil {
		return nil, nil, err
	}
	costs.finish()
	p := &Profile{Cells: contention.finish(), Unwatched: contention.unwatched, program: job.Program.Name, activity: timeline.finish(), nodes: costs.nodes[1:]}
	p.Work, p.Span = timeline.work, timeline.steps
	p.Functions = p.shares(func(at *ir.Site) Share { return Share{Function: at.Function, File: at.File} })
	p.Lines = p.shares(func(at *ir.Site) Share {
		return Share{Function: at.Function, File: at.File, Line: at.Line, Source: strings.TrimSpace(at.Source)}
	})
	return p, record, nil
}

// qualified tells the library's functions apart by their files, as in prim/reduce.With.
func qualified(function, file string) string {
	if name, inLibrary := strings.CutPrefix(file, lang.LibraryPrefix); inLibrary {
		return strings.TrimSuffix(name, ".pram") + "." + function
	}
	return function
}

// stack returns a node's site, and then those of its calls, inlined or not.
func (n *node) stack() (sites []*ir.Site) {
	for ; n.site != nil; n = n.parent {
		for at := n.site; at != nil; at = at.Caller {
			sites = append(sites, at)
		}
	}
	return sites
}

// shares adds up the nodes by what owns their sites.
func (p *Profile) shares(owner func(*ir.Site) Share) []Share {
	shares, positions := []Share{}, map[Share]int{}
	for _, n := range p.nodes {
		var counted []int // once each, however often it recurs
		for depth, at := range n.stack() {
			key := owner(at)
			if _, known := positions[key]; !known {
				positions[key], shares = len(shares), append(shares, key)
			}
			i := positions[key]
			if s := &shares[i]; depth == 0 {
				s.Work, s.Span = s.Work+n.work, s.Span+n.span
			}
			if s := &shares[i]; !slices.Contains(counted, i) {
				s.TotalWork, s.TotalSpan, counted = s.TotalWork+n.work, s.TotalSpan+n.span, append(counted, i)
			}
		}
	}
	slices.SortStableFunc(shares, func(a, b Share) int { return cmp.Or(b.Span-a.Span, b.Work-a.Work) })
	return shares
}
