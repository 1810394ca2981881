package formats

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"

	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// AdjacencyGraph is the format of PBBS.
var AdjacencyGraph = &Format{
	Name:       "adjacency-graph",
	extensions: []string{"adj", "pbbs"},
	mark:       regexp.MustCompile(`(?im)^[ \t]*(Weighted)?AdjacencyGraph(\s|\z)`),
	strength:   wordMark,
	read:       readAdjacencyGraph,
	write:      (*writer).adjacencyGraph,
}

// readAdjacencyGraph reads a keyword, n, m, n offsets, m heads
// and, after the keyword WeightedAdjacencyGraph, m weights, between any white space.
func readAdjacencyGraph(p *parse.Parser) error {
	if err := p.RefuseColumns(); err != nil {
		return err
	}
	words := p.Words()
	weighted, err := findKeyword(words)
	if err != nil {
		return err
	}
	var size [2]int
	for i := range size {
		if !words.Scan() {
			return cmp.Or(words.Err(), errors.New("the file is truncated: the numbers of vertices and arcs are missing"))
		}
		count, err := parse.Counts([][]byte{words.Bytes()})
		if err != nil {
			return err
		}
		size[i] = count[0]
	}
	n, m := size[0], size[1]
	if err := p.Declare(0, n, m); err != nil {
		return err
	}
	declared := n + m
	if weighted {
		declared += m
	}

	var offsets []int
	var pending []build.Link // until their weights come
	found, tail := 0, 0
	for ; found <= declared && words.Scan(); found++ {
		p.Limits.Earn()
		switch word := words.Bytes(); {
		case found < n:
			offset, ok := decimal.Natural(word)
			if !ok || offset > m || found == 0 && offset > 0 || found > 0 && offset < offsets[found-1] {
				return fmt.Errorf("offset %s is out of order: offsets rise from 0 to at most %d", cells.Quote(word), m)
			}
			offsets = append(offsets, offset)
		case found < n+m:
			for tail+1 < n && offsets[tail+1] <= found-n {
				tail++
			}
			var head build.Key
			if head, err = p.DeclaredVertex(word); weighted {
				pending = append(pending, build.Link{From: build.Key(tail), To: head})
			} else if err == nil {
				err = p.AddText(build.Link{From: build.Key(tail), To: head}, nil, false, p.Number)
			}
		case found < declared:
			err = p.AddText(pending[found-n-m], word, false, p.Number)
		}
		if err != nil {
			return err
		}
	}
	return cmp.Or(words.Err(), parse.CheckCount("offsets, heads and weights", found, declared))
}

// findKeyword reads past any title.
func findKeyword(words *bufio.Scanner) (weighted bool, err error) {
	for words.Scan() {
		weighted = bytes.EqualFold(words.Bytes(), []byte("WeightedAdjacencyGraph"))
		if weighted || bytes.EqualFold(words.Bytes(), []byte("AdjacencyGraph")) {
			return weighted, nil
		}
	}
	return false, cmp.Or(words.Err(), build.AtLine(1, errors.New("the keyword AdjacencyGraph or WeightedAdjacencyGraph is missing; add it, or give --format")))
}

func (w *writer) adjacencyGraph() {
	w.numbers(0)
	w.integerWeights()
	out := w.g.Out
	lists := [][]int{{w.g.N, w.g.M()}, out.Offset[:w.g.N], out.Vertex}
	if w.weighted {
		w.WriteString("Weighted")
		lists = append(lists, out.Weight)
	}
	w.line("", "AdjacencyGraph")
	for _, list := range lists {
		for _, x := range list {
			w.Write(append(strconv.AppendInt(w.AvailableBuffer(), int64(x), 10), '\n'))
		}
	}
}
