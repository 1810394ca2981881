package growth

import (
	"math"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/formula"
)

type order = formula.Order

// A basis is a function that a law may use. Its cost is the evidence, in nats, that
// it must bring to be preferred to going without it.
type basis struct {
	order
	cost float64
	// A ripple is what rounding adds to the leading term. It is fitted,
	// but has no part in the law that is shown.
	ripple func(x float64) float64
	jump   bool // the ripple is a single step
}

func (b *basis) hasWholeLog() bool { return b.ripple == nil && b.Log > 0 && b.Log == math.Round(b.Log) }

func (b *basis) hasRoot() bool { return b.ripple == nil && 0 < b.Power && b.Power < 1 && b.cost < odd }

// at returns the value at x, where round, unless it is nil, makes the logarithm and the root whole.
func (b *basis) at(x float64, round func(float64) float64) float64 {
	y := b.At(x)
	if b.ripple != nil {
		return y * b.ripple(x)
	}
	if round != nil && b.hasWholeLog() {
		y *= math.Pow(round(log(x))/log(x), b.Log)
	}
	if round != nil && b.hasRoot() {
		y *= round(root(x, b.Power)) / root(x, b.Power)
	}
	return y
}

// root is x^power, and whole where it should be.
func root(x, power float64) float64 { return math.Round(math.Pow(x, power)*1e9) / 1e9 }

func log(x float64) float64 { return math.Log2(max(x, 2)) }

// A form is a law without its coefficients. Its leading term is the first.
type form struct {
	bases []*basis
	cost  float64
}

const (
	plain, usual, rare, odd = 0.0, 1.0, 2.5, 6.0 // costs of a power
	mostTerms               = 6
	budget, perTerm         = 8.5, 0.75 // forms are tried while their cost, with so much for each lower term, is within the budget
)

var powers = []struct{ power, cost float64 }{
	{0, plain}, {1, plain}, {2, plain}, {3, plain}, {0.5, usual}, {1.5, usual}, {4, usual},
	{1. / 3, rare}, {2. / 3, rare}, {0.25, rare}, {0.75, rare}, {4. / 3, rare}, {5. / 3, rare}, {2.5, rare},
	{math.Log2(3), rare}, {math.Log2(7), rare}, {5, rare}, {6, rare}, {-1, rare}, {-0.5, rare},
}

// catalogue returns the terms of laws, from the fastest growing. It adds the bound's own,
// so that a bound of unusual form has laws on its side.
func catalogue(bound *order) (all []*basis) {
	add := func(o order, cost float64) {
		if i := slices.IndexFunc(all, func(b *basis) bool { return b.Compare(o) == 0 }); i >= 0 {
			all[i].cost = min(all[i].cost, cost)
		} else {
			all = append(all, &basis{order: o, cost: cost})
		}
	}
	for _, p := range powers {
		for log, cost := range []float64{0, 0.5, 1, 3} {
			if p.cost == rare {
				cost *= 3
			} else if p.power > 1 || p.cost > plain {
				cost *= 2
			}
			if p.cost+cost <= 5 && (p.power >= 0 || log == 0) {
				add(order{Power: p.power, Log: float64(log)}, p.cost+cost)
			}
		}
	}
	add(order{LogLog: 1}, 2)
	add(order{Log: 1, LogLog: 1}, 4)
	add(order{Power: 1, LogLog: 1}, 3)
	add(order{Power: 1, Log: -1}, 2.5)
	for twentieths := -40; twentieths < 80; twentieths++ {
		add(order{Power: float64(twentieths) / 20}, odd)
	}
	if bound != nil && math.IsInf(bound.Log, 1) {
		for log := range 7 {
			add(order{Power: bound.Power, Log: float64(log)}, rare+float64(log)/3)
		}
	} else if bound != nil {
		add(*bound, rare)
		higher := *bound
		higher.Log++
		add(higher, rare+1)
	}
	slices.SortStableFunc(all, func(a, b *basis) int { return b.Compare(a.order) })
	return all
}

// ripples returns the ways in which a program may have rounded a leading term.
func (s series) ripples(lead order) (all []*basis) {
	rounded := func(o order, cost float64, smooth func(float64) float64) {
		for _, round := range []func(float64) float64{math.Ceil, math.Floor} {
			all = append(all, &basis{order: o, cost: cost, ripple: func(x float64) float64 { y := smooth(x); return round(y) - y }})
		}
	}
	byFours := func(x float64) float64 { return log(x) / 2 }
	switch fewer := lead; {
	case lead.LogLog > 0:
		fewer.LogLog--
		rounded(fewer, 0, func(x float64) float64 { return log(log(x)) })
	case lead.Log > 0:
		fewer.Log--
		rounded(fewer, 1.5, byFours)
		// A level more comes now and then, as where blocks of log n are scanned.
		for i := 1; lead.Power == 0 && len(s.points) >= 6 && i < len(s.points)-2; i++ {
			all = append(all, &basis{order: fewer, cost: 2.5, jump: true, ripple: func(x float64) float64 { return min(0, math.Copysign(1, x-s.points[i].x)) }})
		}
	case lead.Power > 0:
		rounded(lead, 2, byFours)
	}
	if 0 < lead.Power && lead.Power < 1 {
		rounded(order{Log: lead.Log}, 0, func(x float64) float64 { return root(x, lead.Power) })
	}
	if lead.Power > 0 { // the size, padded to a power of two
		padding := func(x float64) float64 { return math.Pow(math.Exp2(math.Ceil(log(x)))/x, lead.Power) - 1 }
		for _, o := range slices.Compact([]order{lead, {Power: lead.Power}}) {
			all = append(all, &basis{order: o, cost: 1, ripple: padding})
		}
	}
	return slices.DeleteFunc(all, func(b *basis) bool { return s.misses(b.ripple) })
}

// forms returns the sums within the budget that could suit a series. Each follows the sums
// that it extends, whose factorisation it shares.
func (s series) forms(bound *order) (all []form) {
	// Only a simple term is looked for where it has hardly begun to show.
	power, most := s.incrementPower(), len(s.points)
	bases := slices.DeleteFunc(catalogue(bound), func(b *basis) bool {
		return b.cost > usual && b.Power > max(power, 0)+0.7 && (bound == nil || b.Power != bound.Power)
	})
	var extend func(f form, lower []*basis, budget float64)
	extend = func(f form, lower []*basis, budget float64) {
		if all = append(all, f); f.cost+perTerm*float64(len(f.bases)) > budget || len(f.bases) >= min(most, mostTerms) {
			return
		}
		for i, b := range lower {
			cost := f.cost + costBelow(f.bases[0], b)
			if cost+perTerm*float64(len(f.bases)) > budget {
				continue
			}
			extend(form{append(slices.Clip(f.bases), b), cost}, lower[i+1:], budget)
		}
	}
	for i, lead := range bases {
		allowed := budget
		if bound != nil && lead.Compare(*bound) == 0 { // lest a higher term stand in for a lower one that was not tried
			allowed += lead.cost + 1
		}
		if lead.Power >= power-0.7 || lead.cost == plain {
			extend(form{[]*basis{lead}, lead.cost}, slices.Concat(bases[i+1:], s.ripples(lead.order)), allowed)
		}
	}
	return all
}

// misses reports whether a ripple is the same at all sizes, as at powers of two.
func (s series) misses(ripple func(float64) float64) bool {
	return !slices.ContainsFunc(s.points, func(p point) bool { return math.Abs(ripple(p.x)-ripple(s.last().x)) > 1e-9 })
}

// costBelow returns what a term costs beside a leading one.
func costBelow(lead, b *basis) float64 {
	switch {
	case b.ripple != nil:
		return b.cost
	case b.order == order{}:
		return 0
	case b.cost >= odd || b.Power < 0 && lead.Compare(order{}) > 0:
		return math.Inf(1)
	case b.Power == lead.Power && b.Log >= 0 && b.LogLog == 0: // a sum over levels leaves all lower logarithms
		return min(b.cost, 1) / 2
	}
	return 0.5 + 1.5*b.cost
}
