package graph

import (
	"fmt"
	"math"
	"slices"
)

const (
	defaultDecoyDegree = 4
	meshWindow         = 64 // in cells each way; it keeps the work per vertex bounded
	nearReach          = 3  // a jump spans at most this many times the degree
	nearSurcharge      = 3  // the most that a jump costs beyond its distance
)

var (
	decoyWeights = weightRange{1, 100}
	nearWeights  = weightRange{999_000, 1_001_000}
)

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
	ruler(arcs []Arc) func(decoys []Arc)
}

func trapDecoys(n int, s settings) (decoyPlan, error) {
	degree, err := s.bounded("degree", 1, math.MaxInt, defaultDecoyDegree)
	return heavyDecoys(pathGround{n: n, reach: n}, degree-1), err
}

func meshDecoys(n int, s settings) (decoyPlan, error) {
	degree, err := s.bounded("degree", 2, math.MaxInt, defaultDecoyDegree)
	return heavyDecoys(gridGround{n: n, side: gridSide(n)}, degree-2), err
}

func heavyDecoys(g ground, perVertex int) decoyPlan {
	return decoyPlan{
		ground:    g,
		perVertex: perVertex,
		price:     func(distance int, r *rng) int { return 2*distance + r.below(distance+1) },
		farthest:  math.MaxInt / 3,
	}
}

func nearDecoys(n int, s settings) (decoyPlan, error) {
	degree, err := s.bounded("degree", 1, math.MaxInt, defaultDecoyDegree)
	return decoyPlan{
		ground:    pathGround{n: n, reach: nearReach * min(degree, n)},
		perVertex: degree - 1,
		price:     func(distance int, r *rng) int { return distance + 1 + r.below(nearSurcharge) },
		farthest:  math.MaxInt - nearSurcharge,
	}, err
}

// add appends the decoys to arcs, which are the ground's, weighed by s.weights.
func (p decoyPlan) add(n int, arcs []Arc, s settings, seed uint64) ([]Arc, error) {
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
		if err := s.limits.ctx.Err(); err != nil {
			return nil, err
		}
		first, room := len(arcs), p.ground.room(v)
		heads.distinct(min(p.perVertex, room), room, func(i int) {
			arcs = append(arcs, Arc{From: v, To: p.ground.head(v, i)})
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

func (g pathGround) room(v int) int    { return max(min(g.reach, g.n-1-v)-1, 0) }
func (g pathGround) head(v, i int) int { return v + 2 + i }
func (g pathGround) span() int         { return min(g.reach, g.n-1) }

func (g pathGround) ruler(arcs []Arc) func([]Arc) {
	// These sums may wrap round, but a difference that fits is still exact.
	position := make([]uint64, g.n)
	for _, a := range arcs {
		position[a.To] = position[a.From] + uint64(a.Weight)
	}
	return func(decoys []Arc) {
		for i, a := range decoys {
			decoys[i].Weight = int(position[a.To] - position[a.From])
		}
	}
}

// A gridGround has decoys into the window whose top left cell is their tail.
// The tail reaches every cell of it, even where the last row is short.
type gridGround struct{ n, side int }

// window returns the width of v's window and its number of cells.
func (g gridGround) window(v int) (width, cells int) {
	width = min(meshWindow, g.side-v%g.side)
	rows := min(meshWindow, (g.n-1-v)/g.side+1)
	lastRow := v + (rows-1)*g.side
	return width, (rows-1)*width + min(width, g.n-lastRow)
}

func (g gridGround) room(v int) int {
	width, cells := g.window(v)
	room := cells - 1
	if width > 1 && cells > 1 { // the right neighbour
		room--
	}
	if cells > width { // the one below
		room--
	}
	return room
}

// head counts the window's cells by rows, without v and its neighbours: cells 0, 1 and width.
func (g gridGround) head(v, i int) int {
	width, _ := g.window(v)
	cell := i + 2
	if width > 1 && cell >= width {
		cell++
	}
	return v + cell/width*g.side + cell%width
}

func (g gridGround) span() int { return 2 * (min(meshWindow, g.side) - 1) }

func (g gridGround) ruler(arcs []Arc) func([]Arc) {
	fromLeft, fromAbove := make([]int, g.n), make([]int, g.n)
	for _, a := range arcs {
		if a.To == a.From+g.side {
			fromAbove[a.To] = a.Weight
		} else {
			fromLeft[a.To] = a.Weight
		}
	}
	var distance [meshWindow][meshWindow]int
	return func(decoys []Arc) {
		v := decoys[0].From
		place := func(head int) (row, column int) { return (head - v) / g.side, (head - v) % g.side }
		// Only the cells above and to the left of some head are needed.
		var widths [meshWindow]int
		for _, a := range decoys {
			row, column := place(a.To)
			widths[row] = max(widths[row], column+1)
		}
		for row := meshWindow - 2; row >= 0; row-- {
			widths[row] = max(widths[row], widths[row+1])
		}
		for column := 1; column < widths[0]; column++ {
			distance[0][column] = distance[0][column-1] + fromLeft[v+column]
		}
		for row := 1; row < meshWindow && widths[row] > 0; row++ {
			start := v + row*g.side
			d := distance[row-1][0] + fromAbove[start]
			distance[row][0] = d
			for column := 1; column < widths[row]; column++ {
				d = min(d+fromLeft[start+column], distance[row-1][column]+fromAbove[start+column])
				distance[row][column] = d
			}
		}
		for i, a := range decoys {
			row, column := place(a.To)
			decoys[i].Weight = distance[row][column]
		}
	}
}
