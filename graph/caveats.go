package graph

import "fmt"

// Caveats says how g differs from its file in ways that may change a program's
// answer: loops were dropped or, if the program uses weights, they were absent,
// guessed or rounded. Unlike [Info.Warnings], they cast no doubt on the file.
func (g *Graph) Caveats(usesWeights bool) (caveats []string) {
	if g.info.Format == "" {
		return nil
	}
	say := func(format string, args ...any) { caveats = append(caveats, g.path+": "+fmt.Sprintf(format, args...)) }
	if loops := g.info.Loops; loops == 1 {
		say("a loop was dropped")
	} else if loops > 1 {
		say("%d loops were dropped", loops)
	}
	if !usesWeights || g.unusable != nil {
		return caveats
	}
	weights, seen := g.info.Weights, "the arcs have no attributes"
	if len(g.info.Attributes) > 0 {
		seen = fmt.Sprintf("the attributes are %s, and --columns picks the weight", listNames(g.info.Attributes))
	}
	switch {
	case !weights.Given:
		say("no weights were found, so all are 1; %s", seen)
	case weights.Missing > 0 && len(g.info.Attributes) == 0:
		say("%d of the weights are missing, and taken as 1", weights.Missing)
	case weights.Missing > 0:
		say("%d of the weights are missing, and taken as 1; %s", weights.Missing, seen)
	}
	if g.guessed != "" {
		say("the weights are taken from %s, for want of another attribute; --columns picks the weight", g.guessed)
	}
	if weights.Rounded {
		say("%s", g.rounding())
	}
	return caveats
}

func (g *Graph) rounding() string {
	effect := ""
	if g.vanished {
		effect = ", which makes some 0"
	}
	return fmt.Sprintf("the weights are rounded to %d decimals so that their sums fit%s; choose how many with --round DIGITS", g.Decimals(), effect)
}
