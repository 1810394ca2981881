package build

import (
	"fmt"
	"math"
	"slices"

	"github.com/pramlab/pramlab/graph/internal/decimal"
)

// Rounding says what was done to weights that were rounded unasked.
func (g *Graph) Rounding() string {
	effect := ""
	if g.vanished {
		effect = ", which makes some 0"
	}
	return fmt.Sprintf("the weights are rounded to %d decimals so that their sums fit%s; choose how many with --round DIGITS", g.Decimals(), effect)
}

// What rounding aims at, so that every program of the library takes the weights.
const (
	sumBits  = 59 // the checkers of shortest paths need the sum of all weights below 2^sumBits
	pathBits = 44 // exact shortest paths scale distances, and need them below 2^pathBits
	// sparedDecimals are never given up for pathBits alone.
	sparedDecimals = 6
)

// Rounded returns a copy of g whose weights sum to less than 2^sumBits, or g
// itself if they do already or cannot be rounded.
func (g *Graph) Rounded() *Graph {
	if g.fixedDecimals || g.Decimals() == 0 {
		return g
	}
	sum, _ := g.magnitudes()
	places := g.fittingDecimals()
	if sum < 1<<sumBits || places < 1 {
		return g
	}
	rounded := *g
	rounded.Out.Weight, rounded.In.Weight = slices.Clone(g.Out.Weight), slices.Clone(g.In.Weight)
	rounded.roundTo(places)
	return &rounded
}

// settleDecimals rounds weights that no program could have had exactly.
func (g *Graph) settleDecimals() {
	if g.fixedDecimals || g.Decimals() == 0 || !g.Origin.Weights.Rounded && g.CheckWeights(false) == nil {
		return
	}
	if places := g.fittingDecimals(); places > 0 {
		g.roundTo(places)
	}
}

// magnitudes bounds the sum of all weights and the length of a path, whatever their signs.
func (g *Graph) magnitudes() (sum, path float64) {
	for u := range g.N {
		heaviest := 0.0
		for _, w := range g.Out.Weight[g.Out.Offset[u]:g.Out.Offset[u+1]] {
			size := math.Abs(float64(w))
			sum, heaviest = sum+size, max(heaviest, size)
		}
		path += heaviest
	}
	// The margin covers the error of these sums.
	const margin = 1 + 1e-6
	return sum * margin, path * margin
}

// fittingDecimals returns how many decimals to keep, or 0 if not even one fits.
func (g *Graph) fittingDecimals() int {
	sum, path := g.magnitudes()
	places := g.Decimals()
	for places > 0 && (sum >= 1<<sumBits || path >= 1<<pathBits && places > sparedDecimals) {
		places, sum, path = places-1, sum/10, path/10
	}
	return places
}

func (g *Graph) roundTo(places int) {
	weights := &g.Origin.Weights
	for _, list := range [][]int{g.Out.Weight, g.In.Weight} {
		g.vanished = decimal.RescaleAll(list, places-weights.Decimals) || g.vanished
	}
	weights.Decimals, weights.Rounded = places, true
}
