package problem

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
)

func onePerNode(n int, results ...[]int) error {
	for _, result := range results {
		if len(result) != n {
			return fmt.Errorf("a result has %d elements for %d nodes", len(result), n)
		}
	}
	return nil
}

// hopsToEnd checks that hops counts the links from each node to one that links to
// itself. Nothing passes if the links have a cycle.
func hopsToEnd(word string, link, hops []int) error {
	if err := onePerNode(len(link), hops); err != nil {
		return err
	}
	for v, u := range link {
		switch {
		case u < 0 || u >= len(link):
			return fmt.Errorf("node %d points to %d, which is no node", v, u)
		case u == v && hops[v] != 0:
			return fmt.Errorf("node %d has %s %d and should have 0", v, word, hops[v])
		case u != v && hops[v] != hops[u]+1:
			return fmt.Errorf("node %d has %s %d, and points to node %d, which has %d", v, word, hops[v], u, hops[u])
		}
	}
	return nil
}

var listRankingProblem = &Problem{
	signature: "(next []int, ...) (rank []int, ...)",
	params:    map[string]string{"next": "[]int"}, result: regexp.MustCompile(`^\[\]int$`),
	judge: func(in *Instance, rank Value, answer *Answer) {
		answer.Wrong = checkListRanks(in.Args["next"].Ints(), rank.Ints())
	},
}

// checkListRanks checks each node's distance from the last, which is its own successor.
func checkListRanks(next, rank []int) error { return hopsToEnd("rank", next, rank) }

var rootsProblem = &Problem{
	signature: "(parent []int, ...) (root, depth []int, ...)",
	params:    map[string]string{"parent": "[]int"}, result: regexp.MustCompile(`^\[\]int$`), second: "[]int",
	judge: func(in *Instance, root Value, answer *Answer) {
		answer.Wrong = checkRoots(in.Args["parent"].Ints(), root.Ints(), answer.Summary[1].Value.Ints())
	},
}

// checkRoots checks each node's root and depth, in a forest whose roots are their own parents.
func checkRoots(parent, root, depth []int) error {
	if err := cmp.Or(onePerNode(len(parent), root), hopsToEnd("depth", parent, depth)); err != nil {
		return err
	}
	for v, p := range parent {
		if p == v && root[v] != v {
			return fmt.Errorf("node %d is a root, but has root %d", v, root[v])
		}
		if root[v] != root[p] {
			return fmt.Errorf("node %d has root %d, and its parent %d has root %d", v, root[v], p, root[p])
		}
	}
	return nil
}

// topDown lists the nodes of a tree with root 0, each before its children.
func topDown(children [][]int) ([]int, error) {
	n, noTree := len(children), errors.New("the input is no tree with root 0")
	order, listed := make([]int, min(n, 1), n), make([]bool, n)
	for i := 0; i < len(order); i++ {
		for _, child := range children[order[i]] {
			if child < 1 || child >= n || listed[child] {
				return nil, noTree
			}
			order, listed[child] = append(order, child), true
		}
	}
	if len(order) < n {
		return nil, noTree
	}
	return order, nil
}

var treeNumberingProblem = &Problem{
	signature: "(children [][]int, ...) (preorder, depth, size []int, ...)",
	params:    map[string]string{"children": "[][]int"}, result: regexp.MustCompile(`^\[\]int$`), second: "[]int", third: "[]int",
	judge: func(in *Instance, preorder Value, answer *Answer) {
		depth, size := answer.Summary[1].Value.Ints(), answer.Summary[2].Value.Ints()
		answer.Wrong = checkTreeNumbering(elements(in.Args["children"], Value.Ints), preorder.Ints(), depth, size)
	},
}

// checkTreeNumbering checks each node's depth, the size of its subtree, and its number
// in the preorder that visits children as they are listed.
func checkTreeNumbering(children [][]int, preorder, depth, size []int) error {
	order, err := topDown(children)
	if err := cmp.Or(err, onePerNode(len(children), preorder, depth, size)); err != nil {
		return err
	}
	if len(order) > 0 && (preorder[0] != 0 || depth[0] != 0) {
		return fmt.Errorf("the root has number %d and depth %d, and both should be 0", preorder[0], depth[0])
	}
	for _, v := range order {
		below := 1
		for _, child := range children[v] {
			if preorder[child] != preorder[v]+below || depth[child] != depth[v]+1 {
				return fmt.Errorf("node %d has number %d and depth %d, where its parent and siblings imply %d and %d",
					child, preorder[child], depth[child], preorder[v]+below, depth[v]+1)
			}
			below += size[child]
		}
		if size[v] != below {
			return fmt.Errorf("node %d has size %d, where its children imply %d", v, size[v], below)
		}
	}
	return nil
}

var expressionProblem = &Problem{
	signature: "(children [][]int, a []int, times []bool, ...) (value int, ...)",
	params:    map[string]string{"children": "[][]int", "a": "[]int", "times": "[]bool"}, result: regexp.MustCompile(`^int$`),
	judge: func(in *Instance, value Value, answer *Answer) {
		children, times := elements(in.Args["children"], Value.Ints), elements(in.Args["times"], Value.Bool)
		answer.Wrong = checkExpression(children, in.Args["a"].Ints(), times, value.Int())
	},
}

// checkExpression checks the value of a tree with root 0, modulo 2^64. A leaf v has the
// value a[v]. Another node multiplies its children if times[v], and else adds them.
func checkExpression(children [][]int, a []int, times []bool, got int) error {
	order, err := topDown(children)
	if err != nil {
		return err
	}
	if len(order) == 0 || len(a) != len(order) || len(times) != len(order) {
		return errors.New("the input is no expression: it is empty, or its lengths differ")
	}
	value := make([]int, len(order))
	for i := len(order) - 1; i >= 0; i-- {
		v := order[i]
		value[v] = a[v]
		for j, child := range children[v] {
			switch {
			case j == 0:
				value[v] = value[child]
			case times[v]:
				value[v] *= value[child]
			default:
				value[v] += value[child]
			}
		}
	}
	if got != value[0] {
		return fmt.Errorf("the value is given as %d and should be %d", got, value[0])
	}
	return nil
}
