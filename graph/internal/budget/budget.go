// Package budget holds the loading of a graph to its memory limit, and ends input
// that goes on for ever.
package budget

import (
	"context"
	"fmt"

	"github.com/pramlab/pramlab/internal/engine/machine"
)

// What loading takes, in bytes.
const (
	bytesPerArc    = 48 // 16 as read, and 16 in each direction's lists
	bytesPerVertex = 32
	BytesPerName   = 128 // beyond its text, for a name that needs a hash table
)

const (
	// MaxVertices lets arcs be kept in 32 bits an end while they are read.
	MaxVertices = 1<<31 - 1
	// MaxNesting keeps DOT and XML from exhausting the stack.
	MaxNesting = 1000
	// maxExpansion is far above what real graphs gain by compression, but well within gzip's reach.
	maxExpansion = 100
	// leastIdleText leaves room for the parsers to look ahead.
	leastIdleText = 256 << 10
	// textPerItem is how much text a vertex or an arc may bring along on average.
	textPerItem = 16 << 10
)

// A Budget holds loading to its memory limit and its context.
type Budget struct {
	Ctx   context.Context
	limit int
	extra float64 // bytes taken beyond those per vertex and per arc

	// Comments and blank lines take no memory, and yet must end. Text uses up a
	// credit, and each vertex or arc earns some back.
	credit, earned int
}

// New takes the limit in bytes.
func New(ctx context.Context, limit int) *Budget {
	b := &Budget{Ctx: ctx, limit: limit}
	b.credit = b.IdleText()
	return b
}

// IdleText is how much text may go by without a vertex or an arc.
func (b *Budget) IdleText() int { return max(b.limit/256, leastIdleText) }

// Check fails if the context has ended or a graph of this size would not fit.
func (b *Budget) Check(vertices, arcs int) error { return b.CheckWith(vertices, arcs, 0) }

// CheckWith is check for arcs that take more bytes than usual.
func (b *Budget) CheckWith(vertices, arcs int, morePerArc float64) error {
	if float64(vertices)*bytesPerVertex+float64(arcs)*(bytesPerArc+morePerArc)+b.extra > float64(b.limit) {
		return b.Exceeded(fmt.Sprintf("a graph of %d vertices and %d arcs would pass", vertices, arcs))
	}
	if vertices > MaxVertices {
		return fmt.Errorf("a graph has at most %d vertices, not %d", MaxVertices, vertices)
	}
	return b.Ctx.Err()
}

// Take accounts for memory that a parser needs for its own ends.
func (b *Budget) Take(bytes int) error {
	if b.extra += float64(bytes); b.extra > float64(b.limit) {
		return b.Exceeded("reading the file would pass")
	}
	return b.Ctx.Err()
}

// Earn notes a vertex or an arc.
func (b *Budget) Earn() { b.earned += textPerItem }

// Spend accounts for text that has been read.
func (b *Budget) Spend(bytes int) error {
	b.credit, b.earned = min(b.credit+b.earned, b.IdleText())-bytes, 0
	if b.credit < 0 {
		return b.Exceeded(fmt.Sprintf("%s of text with hardly a vertex or an arc is too much for", machine.Bytes(b.IdleText())))
	}
	return b.Ctx.Err()
}

// CheckExpansion refuses a compression bomb long before it fills the memory.
func (b *Budget) CheckExpansion(packed, unpacked int64) error {
	harmless := b.IdleText() / 4
	if unpacked > int64(harmless) && unpacked/maxExpansion > packed {
		return b.Exceeded(fmt.Sprintf("compressed data that expands over %d times, beyond %s, is too much for", maxExpansion, machine.Bytes(harmless)))
	}
	return nil
}

// Exceeded returns the error for a passed limit. The subject goes on with "the memory limit".
func (b *Budget) Exceeded(subject string) error {
	return &machine.LimitError{Flag: "--max-memory", Message: subject + " the memory limit of " + machine.Bytes(b.limit)}
}

// Window is how much a decompressor may remember. That is given back before the
// arcs are sorted, which takes most of their memory. The floor admits the usual
// levels of xz and zstd.
func (b *Budget) Window() int { return max(b.limit/4, 8<<20) }

// WindowExceeded is the error for data that needs more than [Budget.Window].
func (b *Budget) WindowExceeded(compression string) error {
	return b.Exceeded(fmt.Sprintf("%s data that needs a window of over %s is too much for", compression, machine.Bytes(b.Window())))
}
