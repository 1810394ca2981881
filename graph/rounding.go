package graph

import (
	"math"
	"slices"
)

// What rounding aims at, so that every program of the library takes the weights.
const (
	sumBits  = 59 // the checkers of shortest paths need the sum of all weights below 2^sumBits
	pathBits = 44 // exact shortest paths scale distances, and need them below 2^pathBits
	// sparedDecimals are never given up for pathBits alone.
	sparedDecimals = 6
)

// Rounded returns a copy of g with fewer decimals, if its scaled weights sum to
// 2^59 or more, which is too much for shortest paths. It returns g itself if they
// do not, if [Options.Round] fixed the decimals, or if none would be left.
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
	rounded.out.Weight, rounded.in.Weight = slices.Clone(g.out.Weight), slices.Clone(g.in.Weight)
	rounded.roundTo(places)
	return &rounded
}

// settleDecimals rounds weights that no program could have had exactly.
func (g *Graph) settleDecimals() {
	if g.fixedDecimals || g.Decimals() == 0 || !g.info.Weights.Rounded && g.CheckWeights(false) == nil {
		return
	}
	if places := g.fittingDecimals(); places > 0 {
		g.roundTo(places)
	}
}

// magnitudes bounds the sum of all weights and the length of a path, whatever their signs.
func (g *Graph) magnitudes() (sum, path float64) {
	for u := range g.n {
		heaviest := 0.0
		for _, w := range g.out.Weight[g.out.Offset[u]:g.out.Offset[u+1]] {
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
	weights := &g.info.Weights
	for _, list := range [][]int{g.out.Weight, g.in.Weight} {
		g.vanished = rescaleAll(list, places-weights.Decimals) || g.vanished
	}
	weights.Decimals, weights.Rounded = places, true
}

// rescaleAll multiplies weights by 10^places, which must fit, and reports whether any became 0.
func rescaleAll(weights []int, places int) (vanished bool) {
	for i, w := range weights {
		weights[i] = rescale(w, places)
		vanished = vanished || w != 0 && weights[i] == 0
	}
	return vanished
}

// rescale multiplies x by 10^places, which must fit, and rounds halves away from zero.
func rescale(x, places int) int {
	if places >= 0 {
		x, _ = shift(x, places)
		return x
	}
	for ; places < -1 && x != 0; places++ {
		x /= 10
	}
	return x/10 + x%10/5
}

// room returns the most decimals at which d fits in an int.
func (d decimal) room() int {
	if d.units == 0 {
		return maxDecimals
	}
	for size := max(d.units, -d.units); size <= math.MaxInt/10; size *= 10 {
		d.places++
	}
	return d.places
}
