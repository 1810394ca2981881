package graph

// CheckWeights reports why a program that uses the weights cannot, with the file
// and line: a weight is not a number, the weights or the length of a path could
// overflow an int, or, if nonNegative is set, a weight is negative. Where they
// could not be read or scaled, the graph has the weight 1 on every arc.
func (g *Graph) CheckWeights(nonNegative bool) error { return g.built.CheckWeights(nonNegative) }

// Decimals returns the scale of the weights: they are the file's times 10^Decimals.
func (g *Graph) Decimals() int { return g.built.Decimals() }

// FormatWeight spells a weight, or a sum of weights, exactly and in the file's units.
func (g *Graph) FormatWeight(w int) string { return g.built.FormatWeight(w) }

// Rounded returns a copy of g with fewer decimals, if its scaled weights sum to
// 2^59 or more, which is too much for shortest paths. It returns g itself if they
// do not, if [Options.Round] fixed the decimals, or if none would be left.
func (g *Graph) Rounded() *Graph {
	if rounded := g.built.Rounded(); rounded != &g.built {
		return &Graph{*rounded}
	}
	return g
}
