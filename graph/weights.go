package graph

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"github.com/pramlab/pramlab/internal/textio/cells"
)

// A weightState follows the weights as they are read. All are kept as integers
// at one scale, which grows when a weight has more decimals than those before.
type weightState struct {
	kept        bool // the blocks hold weights; otherwise all are 1
	decimals    int
	unit        int // a missing weight at this scale, or 0 if it does not fit
	largest     int // in magnitude
	largestLine int
	missing     int
	rounded     bool   // decimals were dropped unasked
	vanished    bool   // and that made some weight 0
	guessed     string // the attribute that they are from, if its name does not say so
	marks       cells.Marks
	separator   byte // of the table, which tells what decimal mark to expect
	// The first faults wait until a program needs the weights.
	unusable, negative error
}

// weigh returns a weight at the current scale. An empty field is a missing weight.
func (b *builder) weigh(field []byte, isLoop bool, line int) int {
	w := &b.weights
	if len(field) == 0 {
		if isLoop {
			return 0
		}
		w.missing++
		if w.unit > 0 && w.unit <= w.largest {
			return w.unit
		}
		return b.scale(decimal{units: 1}, []byte("1"), line)
	}
	units, isNatural := parseNatural(field)
	d := decimal{units: units}
	var err error
	if !isNatural {
		if d, err = parseDecimal(field, b.opts.Round); d.negative {
			b.noteNegative(field, line)
		}
		if err == errOverflow && b.opts.Round == nil && d.excess > 0 && d.places > d.excess && !isLoop {
			d, err = parseDecimal(field, new(d.places-d.excess))
			w.rounded, w.vanished = true, w.vanished || d.units == 0
		}
	}
	switch {
	case isLoop || w.unusable != nil:
		return 0
	case err == errNotDecimal:
		advice := "correct it, or pick other columns with --columns"
		if bytes.ContainsAny(field, ".,' \u00a0\u202f") && isDigits(field[:1]) {
			advice = "write it without units or thousands separators"
		}
		b.spoil(line, fmt.Errorf("weight %s is not a number; %s", cells.Quote(field), advice))
		return 0
	case err != nil:
		b.overflow(field, d.places, line)
		return 0
	case !isNatural:
		w.marks.Note(field, line)
	}
	b.keepWeights()
	return b.scale(d, field, line)
}

func (b *builder) noteNegative(field []byte, line int) {
	if b.weights.negative == nil {
		b.weights.negative = atLine(line, fmt.Errorf("weight %.40s is negative, %s", field, needsNonNegative))
	}
}

const needsNonNegative = "and this program needs weights of 0 or more"

// scale brings d and the weights so far to one scale: the exact one or, unless the
// user has fixed the decimals, the finest at which all fit.
func (b *builder) scale(d decimal, field []byte, line int) int {
	w := &b.weights
	if w.unusable != nil {
		return 0
	}
	units, fits := shift(d.units, w.decimals-d.places)
	if !fits || d.places > w.decimals {
		exact := max(w.decimals, d.places)
		places := min(exact, d.room(), decimal{units: w.largest, places: w.decimals}.room())
		if places < exact && (b.opts.Round != nil || places == 0) {
			b.overflow(field, exact, line)
			return 0
		}
		if more := places - w.decimals; more != 0 {
			for i := 0; i < len(b.blocks) && w.largest > 0; i++ {
				w.vanished = rescaleAll(b.blocks[i].weights, more) || w.vanished
			}
			w.largest, w.decimals = rescale(w.largest, more), places
			w.unit, _ = shift(1, places)
		}
		units = rescale(d.units, places-d.places)
		w.rounded, w.vanished = w.rounded || places < exact, w.vanished || units == 0 && d.units != 0
	}
	if size := max(units, -units); size > w.largest {
		w.largest, w.largestLine = size, line
	}
	return units
}

func (b *builder) overflow(field []byte, decimals, line int) {
	if decimals <= 0 {
		b.spoil(line, fmt.Errorf("weight %s does not fit in 64 bits; use larger units (--round DIGITS only drops decimals)", cells.Quote(field)))
		return
	}
	b.spoil(line, fmt.Errorf("with weight %s, the weights overflow 64 bits when scaled exactly by 10^%d; %s", cells.Quote(field), decimals, roundAdvice))
}

const roundAdvice = "keep fewer decimals with --round DIGITS"

// spoil gives up on the weights, unless it has already.
func (b *builder) spoil(line int, cause error) {
	if b.weights.unusable == nil {
		b.weights.unusable = atLine(line, cause)
	}
	b.weights.kept, b.weights.rounded, b.weights.decimals = false, false, 0
}

// keepWeights starts to store weights. Those of the arcs so far are 1.
func (b *builder) keepWeights() {
	if b.weights.kept {
		return
	}
	b.weights.kept, b.info.Weights.Given = true, true
	for i, block := range b.blocks {
		b.blocks[i].weights = slices.Repeat([]int{1}, blockSize)[:len(block.links)]
	}
}

// settleWeights judges what only the whole file shows.
func (b *builder) settleWeights() {
	if line, err := b.weights.marks.Doubt(b.weights.separator); err != nil {
		b.spoil(line, fmt.Errorf("weight %w", err))
	}
	if b.weights.unusable != nil {
		b.info.Weights.Given = true
	}
}

// CheckWeights reports why a program that uses the weights cannot, with the file
// and line: a weight is not a number, the weights or the length of a path could
// overflow an int, or, if nonNegative is set, a weight is negative. Where they
// could not be read or scaled, the graph has the weight 1 on every arc.
func (g *Graph) CheckWeights(nonNegative bool) error {
	switch {
	case nonNegative && g.negative != nil:
		return g.negative
	case g.unusable != nil:
		return g.unusable
	}
	// A path leaves each vertex at most once.
	var longestPath uint64
	for u := range g.n {
		var heaviest uint64
		for i := g.out.Offset[u]; i < g.out.Offset[u+1]; i++ {
			w := g.out.Weight[i]
			if w < 0 && nonNegative {
				return fmt.Errorf("the arc from %s to %s has the negative weight %s, %s", g.Name(u), g.Name(g.out.Vertex[i]), g.FormatWeight(w), needsNonNegative)
			}
			heaviest = max(heaviest, uint64(max(w, -w)))
		}
		if longestPath += heaviest; longestPath <= math.MaxInt {
			continue
		}
		if g.Decimals() == 0 {
			return fmt.Errorf("%sthe weights are so large that the length of a path could overflow 64 bits; use larger units", g.heaviestAt)
		}
		return fmt.Errorf("%swith the weights scaled exactly by 10^%d, the length of a path could overflow 64 bits; %s", g.heaviestAt, g.Decimals(), roundAdvice)
	}
	return nil
}

// Decimals returns the scale of the weights: they are the file's times 10^Decimals.
func (g *Graph) Decimals() int { return g.info.Weights.Decimals }

// FormatWeight spells a weight, or a sum of weights, exactly and in the file's units.
func (g *Graph) FormatWeight(w int) string { return formatDecimal(w, g.Decimals()) }
