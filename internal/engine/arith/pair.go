package arith

// Go may fuse a product into a sum, which then rounds once where other machines
// round twice. A conversion forbids that, so every product here, in
// elementary.go and in trig.go has one.

// A pair is the number hi + lo, which has twice a float64's digits (Dekker 1971).
type pair struct{ hi, lo float64 }

// exactSum returns a + b.
func exactSum(a, b float64) pair {
	hi := a + b
	fromB := hi - a
	return pair{hi, (a - (hi - fromB)) + (b - fromB)}
}

// orderedSum is exactSum where a is zero or no smaller than b in magnitude.
func orderedSum(a, b float64) pair {
	hi := a + b
	return pair{hi, b - (hi - a)}
}

// halves cuts x into two numbers of 26 bits, whose products are exact.
func halves(x float64) (hi, lo float64) {
	spread := float64(x * (1<<27 + 1))
	hi = spread - (spread - x)
	return hi, x - hi
}

// exactProduct returns a·b, unless that is near the ends of the range.
func exactProduct(a, b float64) pair {
	a1, a2 := halves(a)
	b1, b2 := halves(b)
	hi := float64(a * b)
	return pair{hi, float64(a1*b1) - hi + float64(a1*b2) + float64(a2*b1) + float64(a2*b2)}
}

// plus needs a sum that does not cancel more than a few bits.
func (a pair) plus(b pair) pair {
	s := exactSum(a.hi, b.hi)
	return orderedSum(s.hi, s.lo+(a.lo+b.lo))
}

func (a pair) times(b pair) pair {
	p := exactProduct(a.hi, b.hi)
	return orderedSum(p.hi, p.lo+(float64(a.hi*b.lo)+float64(a.lo*b.hi)))
}

func (a pair) negated() pair { return pair{-a.hi, -a.lo} }

func (a pair) over(b pair) pair {
	q := float64(a.hi / b.hi)
	back := exactProduct(q, b.hi)
	return orderedSum(q, float64((a.hi-back.hi-back.lo+a.lo-float64(q*b.lo))/b.hi))
}

// mulAdd returns a·b + c, rounded twice.
func mulAdd(a, b, c float64) float64 { return float64(a*b) + c }
