package families

import (
	"fmt"
	"math"
	"slices"

	"github.com/pramlab/pramlab/graph/internal/build"
)

const defaultDecoyDegree = 4

var decoyWeights = weightRange{1, 100}

// A decoyPlan describes arcs to add to a weighted path or grid. None is lighter
// than the distance that it spans, so they leave all distances as they are.
type decoyPlan struct {
	ground    ground
	perVertex int // wherever there is room
	// price draws the weight of a decoy that spans distance.
	price func(distance int, r *rng) int
	// farthest is the largest distance whose price cannot overflow.
	farthest int
}

// A ground is the graph that decoys are laid over.
type ground interface {
	// room counts the vertices that a decoy from v may lead to.
	room(v int) int
	// head returns one of those vertices, for i below room(v).
	head(v, i int) int
	// span bounds the number of arcs that a decoy passes over.
	span() int
	// ruler takes the ground's arcs, in the order of construction. Its result
	// sets the weights of decoys, which share a tail, to the distances they span.
	ruler(arcs []build.Arc) func(decoys []build.Arc)
}

func heavyDecoys(g ground, perVertex int) decoyPlan {
	return decoyPlan{
		ground:    g,
		perVertex: perVertex,
		price:     func(distance int, r *rng) int { return 2*distance + r.below(distance+1) },
		farthest:  math.MaxInt / 3,
	}
}

// add appends the decoys to arcs, which are the ground's, weighed by s.weights.
func (p decoyPlan) add(n int, arcs []build.Arc, s settings, seed uint64) ([]build.Arc, error) {
	if s.weights.lo < 0 {
		return nil, fmt.Errorf("weights must be 0 or more in this family, not from %d", s.weights.lo)
	}
	count := 0
	for v := range n {
		count += min(p.perVertex, p.ground.room(v))
	}
	if count == 0 {
		return arcs, nil
	}
	if err := s.reserve(n, len(arcs)+count); err != nil {
		return nil, err
	}
	// Judging the range, not the weights drawn, gives every seed the same answer.
	if most := p.farthest / p.ground.span(); s.weights.hi > most {
		return nil, fmt.Errorf("with weights up to %d, an arc that spans %d others could overflow 64 bits; keep weights to at most %d", s.weights.hi, p.ground.span(), most)
	}

	// The number of words that a price takes depends on the weights. The heads
	// must not, so they have a stream of their own.
	seeds := newRNG(seed)
	heads, prices := seeds.split(), seeds.split()
	measure := p.ground.ruler(arcs)
	arcs = slices.Grow(arcs, count)
	for v := range n {
		if err := s.limits.Ctx.Err(); err != nil {
			return nil, err
		}
		first, room := len(arcs), p.ground.room(v)
		heads.distinct(min(p.perVertex, room), room, func(i int) {
			arcs = append(arcs, build.Arc{From: v, To: p.ground.head(v, i)})
		})
		decoys := arcs[first:]
		if len(decoys) == 0 {
			continue
		}
		measure(decoys)
		for i, a := range decoys {
			decoys[i].Weight = p.price(a.Weight, prices)
		}
	}
	return arcs, nil
}

// A pathGround has decoys that span from 2 to reach arcs of a path.
type pathGround struct{ n, reach int }

func (g pathGround) room(v int) int { return max(min(g.reach, g.n-1-v)-1, 0) }

func (g pathGround) head(v, i int) int { return v + 2 + i }

func (g pathGround) span() int { return min(g.reach, g.n-1) }

func (g pathGround) ruler(arcs []build.Arc) func([]build.Arc) {
	// These sums may wrap round, but a difference that fits is still exact.
	position := make([]uint64, g.n)
	for _, a := range arcs {
		position[a.To] = position[a.From] + uint64(a.Weight)
	}
	return func(decoys []build.Arc) {
		for i, a := range decoys {
			decoys[i].Weight = int(position[a.To] - position[a.From])
		}
	}
}
