package graph

import (
	"context"
	"fmt"

	"github.com/pramlab/pramlab/internal/engine/machine"
)

// What loading takes, in bytes.
const (
	bytesPerArc    = 48 // 16 as read, and 16 in each direction's lists
	bytesPerVertex = 32
	bytesPerName   = 128 // beyond its text, for a name that needs a hash table
)

const (
	// maxVertices lets arcs be kept in 32 bits an end while they are read.
	maxVertices = 1<<31 - 1
	// maxNesting keeps DOT and XML from exhausting the stack.
	maxNesting = 1000
	// maxExpansion is far above what real graphs gain by compression, but well within gzip's reach.
	maxExpansion = 100
	// textPerItem is how much text a vertex or an arc may bring along on average.
	textPerItem = 16 << 10
)

// A budget holds loading to its memory limit and its context.
type budget struct {
	ctx   context.Context
	limit int
	extra float64 // bytes taken beyond those per vertex and per arc

	// Comments and blank lines take no memory, and yet must end. Text uses up a
	// credit, and each vertex or arc earns some back.
	credit, earned int
}

func newBudget(ctx context.Context, limit int) *budget {
	b := &budget{ctx: ctx, limit: limit}
	b.credit = b.idleText()
	return b
}

// idleText is how much text may go by without a vertex or an arc.
func (b *budget) idleText() int { return max(b.limit/256, 4*headSize) }

// check fails if the context has ended or a graph of this size would not fit.
func (b *budget) check(vertices, arcs int) error { return b.checkWith(vertices, arcs, 0) }

// checkWith is check for arcs that take more bytes than usual.
func (b *budget) checkWith(vertices, arcs int, morePerArc float64) error {
	if float64(vertices)*bytesPerVertex+float64(arcs)*(bytesPerArc+morePerArc)+b.extra > float64(b.limit) {
		return b.exceeded(fmt.Sprintf("a graph of %d vertices and %d arcs would pass", vertices, arcs))
	}
	if vertices > maxVertices {
		return fmt.Errorf("a graph has at most %d vertices, not %d", maxVertices, vertices)
	}
	return b.ctx.Err()
}

// take accounts for memory that a parser needs for its own ends.
func (b *budget) take(bytes int) error {
	if b.extra += float64(bytes); b.extra > float64(b.limit) {
		return b.exceeded("reading the file would pass")
	}
	return b.ctx.Err()
}

// earn notes a vertex or an arc.
func (b *budget) earn() { b.earned += textPerItem }

// spend accounts for text that has been read.
func (b *budget) spend(bytes int) error {
	b.credit, b.earned = min(b.credit+b.earned, b.idleText())-bytes, 0
	if b.credit < 0 {
		return b.exceeded(fmt.Sprintf("%s of text with hardly a vertex or an arc is too much for", machine.Bytes(b.idleText())))
	}
	return b.ctx.Err()
}

// checkExpansion refuses a compression bomb long before it fills the memory.
func (b *budget) checkExpansion(packed, unpacked int64) error {
	harmless := b.idleText() / 4
	if unpacked > int64(harmless) && unpacked/maxExpansion > packed {
		return b.exceeded(fmt.Sprintf("compressed data that expands over %d times, beyond %s, is too much for", maxExpansion, machine.Bytes(harmless)))
	}
	return nil
}

func (b *budget) exceeded(subject string) error {
	return &machine.LimitError{Flag: "--max-memory", Message: subject + " the memory limit of " + machine.Bytes(b.limit)}
}
