package programs

import (
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/programs/internal/check"
)

// checkLengths refuses weights that the shortest-path problems do not take.
func checkLengths(g *graph.Graph) error {
	if err := g.CheckWeights(true); err != nil {
		return err
	}
	const limit = 1 << check.WeightBits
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
		check.WeightBits, scaled, g.Name(after-1), g.Name(out.Vertex[heaviest]), g.FormatWeight(out.Weight[heaviest]), advice)
}

// eps is Main's parameter of that name, or 0.
func (job *Job) eps() float64 { return job.variables["eps"] }

// lengthValue gives a sum of weights in the file's units: as an int, unless it
// has decimals or is too large.
func lengthValue(g *graph.Graph, length *big.Int) Value {
	if g.Decimals() == 0 && length.IsInt64() {
		return intValue(int(length.Int64()))
	}
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(g.Decimals())), nil)
	x, _ := new(big.Rat).SetFrac(length, unit).Float64()
	return floatValue(x)
}

func distanceFigures(g *graph.Graph, distance []int) []Result {
	var sum, term big.Int
	reached, longest := 0, 0
	for _, d := range distance {
		if d != check.Unreached {
			reached, longest = reached+1, max(longest, d)
			sum.Add(&sum, term.SetInt64(int64(d)))
		}
	}
	return []Result{
		{Name: "reached", Value: intValue(reached)},
		{Name: "dist_sum", Value: lengthValue(g, &sum)},
		{Name: "dist_max", Value: lengthValue(g, big.NewInt(int64(longest)))},
	}
}

// distanceTable lists the vertices that are reached, with parents if isTree.
func (job *Job) distanceTable(distance, parent []int, isTree bool) iter.Seq[[]string] {
	columns := 2
	if isTree {
		columns++
	}
	return func(yield func([]string) bool) {
		more := yield([]string{"vertex", "distance", "parent"}[:columns])
		for v := 0; more && v < len(distance); v++ {
			if distance[v] == check.Unreached {
				continue
			}
			row := []string{job.vertexName(v), job.graph.FormatWeight(distance[v]), ""}
			if v < len(parent) && parent[v] != v {
				row[2] = job.vertexName(parent[v])
			}
			more = yield(row[:columns])
		}
	}
}

func judgeShortestPaths(job *Job, result Value, answer *Answer) {
	distance, parent := result.Ints(), answer.Summary[1].Value.Ints()
	answer.Wrong = check.ShortestPaths(job.graph, job.args["source"].Int(), distance, parent)
	answer.Summary = answer.Summary[1:] // so that the parents give way too
	answer.summarise(distanceFigures(job.graph, distance)...)
	answer.table = job.distanceTable(distance, parent, true)
}

func judgeApproximateDistances(job *Job, result Value, answer *Answer) {
	distance := result.Ints()
	figures := distanceFigures(job.graph, distance)
	stretch, wrong := check.ApproximateDistances(job.graph, job.args["source"].Int(), job.eps(), distance)
	if answer.Wrong = wrong; wrong == nil {
		figures = append(figures, Result{Name: "stretch", Value: floatValue(stretch)})
	}
	answer.summarise(figures...)
	answer.table = job.distanceTable(distance, nil, false)
}

func judgeHopset(job *Job, result Value, answer *Answer) {
	fields := machine.DataOf(machine.Value(result)).Slices[0].Words
	hopset := make([]graph.Arc, result.Len())
	for i := range hopset {
		hopset[i] = graph.Arc{From: fields[3*i], To: fields[3*i+1], Weight: fields[3*i+2]}
	}
	figures := []Result{{Name: "shortcuts", Value: intValue(len(hopset))}}
	if answer.Wrong = check.Hopset(job.graph, hopset); answer.Wrong == nil {
		hops, exact := check.StretchHopbound(job.graph, hopset, job.eps())
		figures = append(figures, job.judgeHops(answer, len(hopset), hops, exact)...)
	}
	answer.summarise(figures...)
	answer.table = func(yield func([]string) bool) {
		more := yield([]string{"from", "to", "weight"})
		for i := 0; more && i < len(hopset); i++ {
			a := hopset[i]
			more = yield([]string{job.vertexName(a.From), job.vertexName(a.To), job.graph.FormatWeight(a.Weight)})
		}
	}
}
