package problem

import (
	"errors"
	"math/rand/v2"
)

// ErrTooCostly says that a claim was neither confirmed nor refuted.
var ErrTooCostly = errors.New("the claim is too costly to check")

// flowBudget is how many arcs the flows for one claim may look at: a few seconds.
const flowBudget = 1 << 28

// A network carries unit flows, each at the cost of what its searches look at.
type network struct {
	pipes  [][]pipe
	budget *int

	arrival []pipeID // how the current search came to each node
	seen    []int    // the last search to do so
	search  int
	queue   []int32
}

type pipe struct{ to, back, room int32 }

type pipeID struct{ from, index int32 }

func newNetwork(nodes int, budget *int) *network {
	return &network{pipes: make([][]pipe, nodes), budget: budget, arrival: make([]pipeID, nodes), seen: make([]int, nodes)}
}

func (n *network) join(u, v int, forward, backward int32) {
	n.pipes[u] = append(n.pipes[u], pipe{int32(v), int32(len(n.pipes[v])), forward})
	n.pipes[v] = append(n.pipes[v], pipe{int32(u), int32(len(n.pipes[u]) - 1), backward})
}

func (n *network) push(id pipeID, amount int32) {
	p := &n.pipes[id.from][id.index]
	p.room -= amount
	n.pipes[p.to][p.back].room += amount
}

// flow returns how many units, up to limit, can go from source to the sinks. It
// leaves the network as it was.
func (n *network) flow(source int, isSink func(node int) bool, limit int) (units int, err error) {
	var used []pipeID
	for ; units < limit; units++ {
		if *n.budget < 0 {
			err = ErrTooCostly
			break
		}
		node, found := n.nearest(source, isSink)
		if !found {
			break
		}
		for ; node != source; node = int(n.arrival[node].from) {
			n.push(n.arrival[node], 1)
			used = append(used, n.arrival[node])
		}
	}
	for _, id := range used {
		n.push(id, -1)
	}
	return units, err
}

// reach returns how many nodes source reaches, whatever is left of the budget.
func (n *network) reach(source int) int {
	n.nearest(source, func(int) bool { return false })
	return len(n.queue)
}

func (n *network) nearest(source int, isSink func(node int) bool) (sink int, found bool) {
	n.search++
	n.seen[source], n.queue = n.search, append(n.queue[:0], int32(source))
	for head := 0; head < len(n.queue); head++ {
		u := n.queue[head]
		for i, p := range n.pipes[u] {
			*n.budget--
			if p.room == 0 || n.seen[p.to] == n.search {
				continue
			}
			n.seen[p.to], n.arrival[p.to] = n.search, pipeID{u, int32(i)}
			if isSink(int(p.to)) {
				return int(p.to), true
			}
			n.queue = append(n.queue, p.to)
		}
	}
	return 0, false
}

// scattered returns a fixed random order of the vertices, and each one's place in
// it. The earlier vertices are then spread out, and a search soon meets one.
func scattered(n int) (order, place []int) {
	order, place = rand.New(rand.NewPCG(1, 1)).Perm(n), make([]int, n)
	for i, v := range order {
		place[v] = i
	}
	return order, place
}
