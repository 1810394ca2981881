package families

import (
	"fmt"
	"math"

	"github.com/pramlab/pramlab/graph/internal/build"
)

const meshWindow = 64 // in cells each way; it keeps the work per vertex bounded

var meshFamily = Family{
	Name:    "mesh",
	Summary: "a weighted grid with forward decoys, 2 to 3 times as heavy as their distance",
	options: []option{{"degree", fmt.Sprint(defaultDecoyDegree)}},
	arcs:    gridArcs,
	weights: &decoyWeights,
	decoys:  meshDecoys,
	rooted:  true,
}

func meshDecoys(n int, s settings) (decoyPlan, error) {
	degree, err := s.bounded("degree", 2, math.MaxInt, defaultDecoyDegree)
	return heavyDecoys(gridGround{n: n, side: gridSide(n)}, degree-2), err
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

func (g gridGround) ruler(arcs []build.Arc) func([]build.Arc) {
	fromLeft, fromAbove := make([]int, g.n), make([]int, g.n)
	for _, a := range arcs {
		if a.To == a.From+g.side {
			fromAbove[a.To] = a.Weight
		} else {
			fromLeft[a.To] = a.Weight
		}
	}
	var distance [meshWindow][meshWindow]int
	return func(decoys []build.Arc) {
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
