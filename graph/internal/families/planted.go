package families

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
)

var plantedFamily = Family{
	Name:    "planted",
	Summary: "strongly connected, with s vertices that separate l from r and no smaller separator",
	options: []option{
		{"l", "(n-s)/2"}, {"s", fmt.Sprint(defaultSeparator)}, {"r", "n-l-s"},
		{"degree", fmt.Sprintf("s+%d", defaultDegreeSurplus)}, {"directed", "1"},
	},
	size:   plantedSize,
	arcs:   plantedArcs,
	rooted: true,
}

const (
	defaultSeparator     = 4
	defaultDegreeSurplus = 4 // of a planted graph's degree over s
)

// A planted graph has the parts L, S and R, numbered in that order, and no arc
// from L to R. Each of L∪S and S∪R is complete or stays strongly connected when
// it loses s vertices. They overlap in S, so S is the only separator of at most
// s vertices, whatever the seed.
type planted struct {
	l, s, r  int
	degree   int
	directed bool
}

func choosePlanted(s settings) (planted, error) {
	n, nErr := s.bounded("n", 1, budget.MaxVertices, 0)
	l, lErr := s.bounded("l", 1, budget.MaxVertices, 0)
	separator, sErr := s.bounded("s", 1, budget.MaxVertices, defaultSeparator)
	r, rErr := s.bounded("r", 1, budget.MaxVertices, 0)
	directed, directedErr := s.bounded("directed", 0, 1, 1)
	if err := cmp.Or(nErr, lErr, sErr, rErr, directedErr); err != nil {
		return planted{}, err
	}
	degree, err := s.bounded("degree", separator+1, budget.MaxVertices, separator+defaultDegreeSurplus)
	if err != nil {
		return planted{}, fmt.Errorf("with s=%d, %w", separator, err)
	}
	switch least := max(l, 1) + separator + max(r, 1); {
	case l > 0 && r > 0:
		if n != 0 && n != least {
			return planted{}, fmt.Errorf("l + s + r is %d, but n is %d; leave out n, l or r", least, n)
		}
	case n == 0:
		return planted{}, errors.New("the size is missing; give n, as in planted:n=4096, or both l and r")
	case n < least:
		return planted{}, fmt.Errorf("n must be at least %d to hold L, S and R, not %d", least, n)
	case r > 0:
		l = n - separator - r
	default:
		l = cmp.Or(l, (n-separator)/2)
		r = n - separator - l
	}
	return planted{l: l, s: separator, r: r, degree: degree, directed: directed == 1}, nil
}

func plantedSize(s settings) (int, error) {
	p, err := choosePlanted(s)
	return p.l + p.s + p.r, err
}

func plantedArcs(n int, s settings, r *rng) ([]build.Arc, error) {
	p, err := choosePlanted(s)
	if err != nil {
		return nil, err
	}
	left, right := p.l+p.s, p.s+p.r
	most := left*min(p.degree+1, left) + right*min(p.degree+1, right) + min(p.l, p.r)
	if err := s.reserve(n, most); err != nil {
		return nil, err
	}
	arcs := p.appendSide(make([]build.Arc, 0, most), 0, left, r)
	arcs = p.appendSide(arcs, p.l, right, r)
	if p.directed {
		// Arcs back from R make S a separator in one direction only.
		r.distinct(min(p.l, p.r), p.l*p.r, func(pair int) { arcs = append(arcs, unitArc(left+pair/p.l, pair%p.l)) })
	}
	// Both sides may have drawn an arc within S, and both ends an edge.
	slices.SortFunc(arcs, func(a, b build.Arc) int { return cmp.Or(a.From-b.From, a.To-b.To) })
	return slices.Compact(arcs), nil
}

// appendSide puts size vertices, from first on, round a ring in random order.
// Joining each to the next s+1, or to half as many on both hands, makes the ring
// (s+1)-connected, as in Harary's graphs. The rest of the degree is random.
func (p planted) appendSide(arcs []build.Arc, first, size int, r *rng) []build.Arc {
	near, picks, reach := p.s+1, p.degree, size-1
	if !p.directed {
		// An edge adds to the degree of both ends, and half the ring covers every pair.
		near, picks, reach = (near+1)/2, (picks+1)/2, size/2
	}
	near, picks = min(near, reach), min(picks, reach)
	ring := r.permutation(size)
	for i, u := range ring {
		join := func(ahead int) {
			v := ring[(i+ahead)%size]
			if arcs = append(arcs, unitArc(first+u, first+v)); !p.directed {
				arcs = append(arcs, unitArc(first+v, first+u))
			}
		}
		for ahead := 1; ahead <= near; ahead++ {
			join(ahead)
		}
		r.distinct(picks-near, reach-near, func(skip int) { join(near + 1 + skip) })
	}
	return arcs
}
