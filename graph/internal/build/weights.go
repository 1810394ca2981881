package build

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// A WeightState follows the weights as they are read. All are kept as integers
// at one scale, which grows when a weight has more decimals than those before.
type WeightState struct {
	kept        bool // the blocks hold weights; otherwise all are 1
	decimals    int
	unit        int // a missing weight at this scale, or 0 if it does not fit
	largest     int // in magnitude
	largestLine int
	missing     int
	rounded     bool // decimals were dropped unasked
	vanished    bool // and that made some weight 0
	marks       cells.Marks
	Separator   byte // of the table, which tells what decimal mark to expect
	// The first faults wait until a program needs the weights.
	Unusable, Negative error
}

// Weigh returns a weight at the current scale. An empty field is a missing weight.
func (b *Builder) Weigh(field []byte, isLoop bool, line int) int {
	w := &b.Weights
	if len(field) == 0 {
		if isLoop {
			return 0
		}
		w.missing++
		if w.unit > 0 && w.unit <= w.largest {
			return w.unit
		}
		return b.scale(decimal.Number{Units: 1}, []byte("1"), line)
	}
	units, isNatural := decimal.Natural(field)
	d := decimal.Number{Units: units}
	var err error
	if !isNatural {
		if d, err = decimal.Parse(field, b.Options.Round); d.Negative {
			b.NoteNegative(field, line)
		}
		if err == decimal.ErrOverflow && b.Options.Round == nil && d.Excess > 0 && d.Places > d.Excess && !isLoop {
			d, err = decimal.Parse(field, new(d.Places-d.Excess))
			w.rounded, w.vanished = true, w.vanished || d.Units == 0
		}
	}
	switch {
	case isLoop || w.Unusable != nil:
		return 0
	case err == decimal.ErrSyntax:
		advice := "correct it, or pick other columns with --columns"
		if bytes.ContainsAny(field, ".,' \u00a0\u202f") && decimal.IsDigits(field[:1]) {
			advice = "write it without units or thousands separators"
		}
		b.Spoil(line, fmt.Errorf("weight %s is not a number; %s", cells.Quote(field), advice))
		return 0
	case err != nil:
		b.overflow(field, d.Places, line)
		return 0
	case !isNatural:
		w.marks.Note(field, line)
	}
	b.keepWeights()
	return b.scale(d, field, line)
}

// NoteNegative keeps the first negative weight, for the programs that refuse one.
func (b *Builder) NoteNegative(field []byte, line int) {
	if b.Weights.Negative == nil {
		b.Weights.Negative = AtLine(line, fmt.Errorf("weight %.40s is negative, %s", field, needsNonNegative))
	}
}

const needsNonNegative = "and this program needs weights of 0 or more"

// scale brings d and the weights so far to one scale: the exact one or, unless the
// user has fixed the decimals, the finest at which all fit.
func (b *Builder) scale(d decimal.Number, field []byte, line int) int {
	w := &b.Weights
	if w.Unusable != nil {
		return 0
	}
	units, fits := decimal.Shift(d.Units, w.decimals-d.Places)
	if !fits || d.Places > w.decimals {
		exact := max(w.decimals, d.Places)
		places := min(exact, d.Room(), decimal.Number{Units: w.largest, Places: w.decimals}.Room())
		if places < exact && (b.Options.Round != nil || places == 0) {
			b.overflow(field, exact, line)
			return 0
		}
		if more := places - w.decimals; more != 0 {
			for i := 0; i < len(b.Blocks) && w.largest > 0; i++ {
				w.vanished = decimal.RescaleAll(b.Blocks[i].weights, more) || w.vanished
			}
			w.largest, w.decimals = decimal.Rescale(w.largest, more), places
			w.unit, _ = decimal.Shift(1, places)
		}
		units = decimal.Rescale(d.Units, places-d.Places)
		w.rounded, w.vanished = w.rounded || places < exact, w.vanished || units == 0 && d.Units != 0
	}
	if size := max(units, -units); size > w.largest {
		w.largest, w.largestLine = size, line
	}
	return units
}

func (b *Builder) overflow(field []byte, decimals, line int) {
	if decimals <= 0 {
		b.Spoil(line, fmt.Errorf("weight %s does not fit in 64 bits; use larger units (--round DIGITS only drops decimals)", cells.Quote(field)))
		return
	}
	b.Spoil(line, fmt.Errorf("with weight %s, the weights overflow 64 bits when scaled exactly by 10^%d; %s", cells.Quote(field), decimals, roundAdvice))
}

const roundAdvice = "keep fewer decimals with --round DIGITS"

// Spoil gives up on the weights, unless it has already.
func (b *Builder) Spoil(line int, cause error) {
	if b.Weights.Unusable == nil {
		b.Weights.Unusable = AtLine(line, cause)
	}
	b.Weights.kept, b.Weights.rounded, b.Weights.decimals = false, false, 0
}

// keepWeights starts to store weights. Those of the arcs so far are 1.
func (b *Builder) keepWeights() {
	if b.Weights.kept {
		return
	}
	b.Weights.kept, b.Origin.Weights.Given = true, true
	for i, block := range b.Blocks {
		b.Blocks[i].weights = slices.Repeat([]int{1}, BlockSize)[:len(block.Links)]
	}
}

// settleWeights judges what only the whole file shows.
func (b *Builder) settleWeights() {
	if line, err := b.Weights.marks.Doubt(b.Weights.Separator); err != nil {
		b.Spoil(line, fmt.Errorf("weight %w", err))
	}
	if b.Weights.Unusable != nil {
		b.Origin.Weights.Given = true
	}
}

// CheckWeights returns the fault that reading put off, or else looks for negative
// weights and paths that could overflow.
func (g *Graph) CheckWeights(nonNegative bool) error {
	switch {
	case nonNegative && g.negative != nil:
		return g.negative
	case g.Unusable != nil:
		return g.Unusable
	}
	// A path leaves each vertex at most once.
	var longestPath uint64
	for u := range g.N {
		var heaviest uint64
		for i := g.Out.Offset[u]; i < g.Out.Offset[u+1]; i++ {
			w := g.Out.Weight[i]
			if w < 0 && nonNegative {
				return fmt.Errorf("the arc from %s to %s has the negative weight %s, %s", g.Names.Name(u), g.Names.Name(g.Out.Vertex[i]), g.FormatWeight(w), needsNonNegative)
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
func (g *Graph) Decimals() int { return g.Origin.Weights.Decimals }

// FormatWeight spells a weight, or a sum of weights, exactly and in the file's units.
func (g *Graph) FormatWeight(w int) string { return decimal.Format(w, g.Decimals()) }
