package graph

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/pramlab/pramlab/internal/textio/cells"
)

// adjacencyGraph reads the format of PBBS: a keyword, n, m, n offsets, m heads
// and, after the keyword WeightedAdjacencyGraph, m weights, between any white space.
func (p *parser) adjacencyGraph() error {
	if err := p.refuseColumns(); err != nil {
		return err
	}
	words := p.words()
	weighted, err := findKeyword(words)
	if err != nil {
		return err
	}
	var size [2]int
	for i := range size {
		if !words.Scan() {
			return cmp.Or(words.Err(), errors.New("the file is truncated: the numbers of vertices and arcs are missing"))
		}
		count, err := parseCounts([][]byte{words.Bytes()})
		if err != nil {
			return err
		}
		size[i] = count[0]
	}
	n, m := size[0], size[1]
	if err := p.declare(0, n, m); err != nil {
		return err
	}
	declared := n + m
	if weighted {
		declared += m
	}

	var offsets []int
	var pending []link // until their weights come
	found, tail := 0, 0
	for ; found <= declared && words.Scan(); found++ {
		p.limits.earn()
		switch word := words.Bytes(); {
		case found < n:
			offset, ok := parseNatural(word)
			if !ok || offset > m || found == 0 && offset > 0 || found > 0 && offset < offsets[found-1] {
				return fmt.Errorf("offset %s is out of order: offsets rise from 0 to at most %d", cells.Quote(word), m)
			}
			offsets = append(offsets, offset)
		case found < n+m:
			for tail+1 < n && offsets[tail+1] <= found-n {
				tail++
			}
			var head key
			if head, err = p.declaredVertex(word); weighted {
				pending = append(pending, link{key(tail), head})
			} else if err == nil {
				err = p.addText(link{key(tail), head}, nil, false, p.number)
			}
		case found < declared:
			err = p.addText(pending[found-n-m], word, false, p.number)
		}
		if err != nil {
			return err
		}
	}
	return cmp.Or(words.Err(), checkCount("offsets, heads and weights", found, declared))
}

// findKeyword reads past any title.
func findKeyword(words *bufio.Scanner) (weighted bool, err error) {
	for words.Scan() {
		weighted = bytes.EqualFold(words.Bytes(), []byte("WeightedAdjacencyGraph"))
		if weighted || bytes.EqualFold(words.Bytes(), []byte("AdjacencyGraph")) {
			return weighted, nil
		}
	}
	return false, cmp.Or(words.Err(), atLine(1, errors.New("the keyword AdjacencyGraph or WeightedAdjacencyGraph is missing; add it, or give --format")))
}

// words splits the remaining text at white space, and keeps the line number up to
// date. A whole file may be one line.
func (l *lines) words() *bufio.Scanner {
	words := bufio.NewScanner(l.text)
	words.Buffer(make([]byte, headSize), math.MaxInt)
	next := l.number + 1
	words.Split(func(data []byte, atEOF bool) (advance int, word []byte, err error) {
		advance, word, err = bufio.ScanWords(data, atEOF)
		if word != nil {
			start := cap(data) - cap(word)
			l.number = next + bytes.Count(data[:start], []byte{'\n'})
		}
		next += bytes.Count(data[:advance], []byte{'\n'})
		return advance, word, err
	})
	return words
}
