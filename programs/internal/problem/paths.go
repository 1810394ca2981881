package problem

import (
	"fmt"
	"iter"
	"math/big"
	"regexp"
	"slices"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

// Unreached is the distance of a vertex that the source does not reach.
const Unreached = -1

// WeightBits bounds the graphs of the checkers that use weights: none is
// negative, and their sum is below 2^WeightBits. Answers may hold anything.
const WeightBits = 59

// CheckLengths refuses weights that the shortest-path problems do not take.
func CheckLengths(g *graph.Graph) error {
	if err := g.CheckWeights(true); err != nil {
		return err
	}
	const limit = 1 << WeightBits
	out, total := g.Out(), 0
	for _, w := range out.Weight {
		total = min(total+min(w, limit), limit)
	}
	if total < limit {
		return nil
	}
	heaviest := slices.Index(out.Weight, slices.Max(out.Weight))
	after, _ := slices.BinarySearch(out.Offset, heaviest+1)
	scaled, advice := "", "use larger units"
	if g.Decimals() > 0 {
		scaled, advice = fmt.Sprintf(" when scaled exactly by 10^%d", g.Decimals()), "keep fewer decimals with --round DIGITS"
	}
	return fmt.Errorf("the weights must sum to less than 2^%d%s, and the arc from %s to %s, the heaviest, has %s; %s",
		WeightBits, scaled, g.Name(after-1), g.Name(out.Vertex[heaviest]), g.FormatWeight(out.Weight[heaviest]), advice)
}

var shortestPathsProblem = &Problem{
	signature: "(g graph.Graph, source int, ...) (distance, parent []int, ...)",
	graph:     true, Lengths: true, params: map[string]string{"source": "int"}, result: regexp.MustCompile(`^\[\]int$`), second: "[]int",
	judge: judgeShortestPaths,
}

func judgeShortestPaths(in *Instance, result Value, answer *Answer) {
	distance, parent := result.Ints(), answer.Summary[1].Value.Ints()
	answer.Wrong = checkShortestPaths(in.Graph, in.Args["source"].Int(), distance, parent)
	answer.Summary = answer.Summary[1:] // so that the parents give way too
	answer.summarise(distanceFigures(in.Graph, distance)...)
	answer.Table = in.distanceTable(distance, parent, true)
}

// checkShortestPaths checks that distance is exact, and that parent is a spanning
// tree whose paths have those lengths.
func checkShortestPaths(g *graph.Graph, source int, distance, parent []int) error {
	if _, err := checkApproximateDistances(g, source, 0, distance); err != nil {
		return err
	}
	if err := checkSpanningTree(g, Search{Source: source}, parent); err != nil {
		return err
	}
	for v, p := range parent {
		if p == NoParent || v == source {
			continue
		}
		arc, _ := findArc(g.Out(), p, v)
		if through := distance[p] + g.Out().Weight[arc]; through != distance[v] {
			return fmt.Errorf("vertex %s is at distance %s, but the path through its parent %s has length %s",
				g.Name(v), g.FormatWeight(distance[v]), g.Name(p), g.FormatWeight(through))
		}
	}
	return nil
}

var approximateDistancesProblem = &Problem{
	signature: "(g graph.Graph, source int, eps float64, ...) (distance []int, ...)",
	graph:     true, Lengths: true, params: map[string]string{"source": "int", "eps": "float64"}, result: regexp.MustCompile(`^\[\]int$`),
	judge: judgeApproximateDistances,
}

func judgeApproximateDistances(in *Instance, result Value, answer *Answer) {
	distance := result.Ints()
	figures := distanceFigures(in.Graph, distance)
	stretch, wrong := checkApproximateDistances(in.Graph, in.Args["source"].Int(), in.Eps, distance)
	if answer.Wrong = wrong; wrong == nil {
		figures = append(figures, Result{Name: "stretch", Value: machine.Float(stretch)})
	}
	answer.summarise(figures...)
	answer.Table = in.distanceTable(distance, nil, false)
}

// checkApproximateDistances checks that each distance is from 1 to 1+eps times the
// true one. It returns the largest such ratio.
func checkApproximateDistances(g *graph.Graph, source int, eps float64, distance []int) (stretch float64, err error) {
	if err := onePerVertex(g, len(distance)); err != nil {
		return 0, err
	}
	allowed := newTolerance(eps)
	stretch = 1
	for v, truth := range distancesFrom(g, source) {
		switch got := distance[v]; {
		case truth == far && got == Unreached:
		case truth == far:
			return 0, fmt.Errorf("vertex %s has the distance %s, but %s does not reach it", g.Name(v), g.FormatWeight(got), g.Name(source))
		case got == Unreached:
			return 0, fmt.Errorf("vertex %s has no distance, but %s reaches it", g.Name(v), g.Name(source))
		case got < truth || got > allowed.most(truth):
			want := g.FormatWeight(truth)
			if most := allowed.most(truth); most > truth {
				want += " to " + g.FormatWeight(most)
			}
			return 0, fmt.Errorf("the distance of %s is %s and should be %s", g.Name(v), g.FormatWeight(got), want)
		case truth > 0:
			stretch = max(stretch, float64(got)/float64(truth))
		}
	}
	return stretch, nil
}

func distanceFigures(g *graph.Graph, distance []int) []Result {
	var sum, term big.Int
	reached, longest := 0, 0
	for _, d := range distance {
		if d != Unreached {
			reached, longest = reached+1, max(longest, d)
			sum.Add(&sum, term.SetInt64(int64(d)))
		}
	}
	return []Result{
		{Name: "reached", Value: machine.Int(reached)},
		{Name: "dist_sum", Value: lengthValue(g, &sum)},
		{Name: "dist_max", Value: lengthValue(g, big.NewInt(int64(longest)))},
	}
}

// distanceTable lists the vertices that are reached, with parents if isTree.
func (in *Instance) distanceTable(distance, parent []int, isTree bool) iter.Seq[[]string] {
	columns := 2
	if isTree {
		columns++
	}
	return func(yield func([]string) bool) {
		more := yield([]string{"vertex", "distance", "parent"}[:columns])
		for v := 0; more && v < len(distance); v++ {
			if distance[v] == Unreached {
				continue
			}
			row := []string{in.vertexName(v), in.Graph.FormatWeight(distance[v]), ""}
			if v < len(parent) && parent[v] != v {
				row[2] = in.vertexName(parent[v])
			}
			more = yield(row[:columns])
		}
	}
}
