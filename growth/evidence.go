package growth

import (
	"cmp"
	"math"
	"slices"
)

// A scatter is a guess at how the points stray from their law, up to a factor that is fitted.
type scatter struct {
	power   float64               // errors grow as this power of the size
	memory  float64               // the share of an error that the next size has too, as a program's steps last a while
	start   int                   // so many of the smallest sizes stray far more, as when a program has a base case
	further float64               // how much more
	round   func(float64) float64 // what makes logarithms and roots whole, as loops do; or nil
}

func (s series) scatters() (all []scatter) {
	const memory = 0.6
	powers := []float64{0}
	for _, power := range []float64{s.incrementPower(), s.powerOf(func(i int) float64 { return s.points[i].variance }) / 2} {
		if !slices.ContainsFunc(powers, func(known float64) bool { return math.Abs(known-power) < 0.2 }) {
			powers = append(powers, power)
		}
	}
	for _, power := range powers {
		all = append(all, scatter{power: power}, scatter{power: power, memory: memory})
		for start := 1; start <= len(s.points)/2 && len(s.points)-start >= 5; start++ {
			all = append(all, scatter{power, 0, start, 8, nil}, scatter{power, memory, start, 8, nil}, scatter{power, 0, start, 200, nil})
		}
		all = append(all, scatter{power: power, round: math.Ceil}, scatter{power: power, round: math.Floor})
	}
	return all
}

// A fitter fits forms to a series under one scatter.
type fitter struct {
	series
	scatter
	scales   []float64 // of the points' errors, 1 at the largest size
	measured []float64 // weighted, as the columns are
	columns  map[*basis][]float64
	noise    float64 // the least error that the seeds allow
	evidence float64 // what all its fits have in common
	uneven   bool    // the logarithms of the sizes do not all round alike
	qr       leastSquares
	solved   []*basis // the columns that qr has
}

func newFitter(s series, sc scatter) *fitter {
	f := &fitter{series: s, scatter: sc, columns: map[*basis][]float64{}}
	for i, p := range s.points {
		scale := math.Pow(p.x/s.last().x, sc.power)
		if f.scales = append(f.scales, scale); i < sc.start {
			scale *= sc.further
		}
		f.evidence -= math.Log(scale)
		f.noise += p.variance / (scale * scale) / float64(len(s.points))
	}
	if f.evidence += math.Log(1-sc.memory*sc.memory) / 2; sc.start > 0 {
		f.evidence -= 2
	}
	f.noise, f.measured = math.Sqrt(f.noise), f.weighted(func(p point) float64 { return p.y })
	f.uneven = !s.misses(func(x float64) float64 { return math.Ceil(log(x)) - log(x) })
	f.qr = newLeastSquares(f.measured)
	return f
}

// weighted returns values whose errors are independent and alike, if the scatter is right.
func (f *fitter) weighted(value func(point) float64) []float64 {
	column, after := make([]float64, len(f.points), len(f.points)+2), 0.0
	for i, p := range slices.Backward(f.points) {
		y := value(p) / f.scales[i]
		if column[i] = y - after; i < f.start {
			column[i] /= f.further
		}
		if after = f.memory * y; i == len(column)-1 {
			column[i] *= math.Sqrt(1 - f.memory*f.memory)
		}
	}
	return column
}

// column returns the weighted values of b, followed by its values at both ends.
func (f *fitter) column(b *basis) []float64 {
	if f.columns[b] == nil {
		f.columns[b] = append(f.weighted(func(p point) float64 { return b.at(p.x, f.round) }), b.at(f.points[0].x, f.round), b.at(f.last().x, f.round))
	}
	return f.columns[b]
}

// rounds reports whether rounding changes a term at these sizes.
func (f *fitter) rounds(b *basis) bool { return b.hasRoot() || b.hasWholeLog() && f.uneven }

// A fit is a form with its least-squares coefficients.
type fit struct {
	form
	*fitter
	coefficients [mostTerms]float64
	doubt        float64 // the standard error of the leading coefficient
	spare        int     // points beyond those that fix the coefficients
	deviation    float64 // of the weighted errors
	exact        bool
	// score is the logarithm of the probability that the form gives to each size from the
	// smaller ones, multiplied over the sizes, less the form's cost.
	score float64
}

func (f *fit) lead() order { return f.bases[0].order }

func (f *fit) at(x float64) (y float64) {
	for i, b := range f.bases {
		y += f.coefficients[i] * b.at(x, f.round)
	}
	return y
}

// solve factors the columns of these terms, and reports whether they are independent.
func (f *fitter) solve(bases []*basis) bool {
	shared := 0
	for shared < min(len(bases), len(f.solved)) && bases[shared] == f.solved[shared] {
		shared++
	}
	for f.solved = f.solved[:shared]; len(f.solved) < len(bases); {
		b := bases[len(f.solved)]
		if !f.qr.set(len(f.solved), f.column(b)[:len(f.points)]) {
			return false
		}
		f.solved = append(f.solved, b)
	}
	return true
}

// fit scores a form. The product of the predictions is the marginal likelihood, which
// Laplace's method gives from one fit. Beforehand, each magnitude of a coefficient or of
// the errors is as likely as another, so a large constant surprises no more than a small one.
// It gives up on a form that cannot reach the needed score.
func (f *fitter) fit(shape form, needed float64) (fit, bool) {
	const (
		magnitudes = 8 // the natural logarithm of the range that is thought likely
		rounding   = 0.3
	)
	n, k := len(f.points), len(shape.bases)
	result := fit{form: shape, fitter: f, spare: n - k}
	if k > n || f.round != nil && !slices.ContainsFunc(shape.bases, f.rounds) || !f.solve(shape.bases) {
		return result, false
	}
	residual := f.qr.residual(k)
	precision := 1e-13 * f.qr.residual(0)
	result.exact = result.spare > 0 && f.noise == 0 && residual <= precision
	least, smallest := max(f.noise, precision), 0.0
	if f.whole {
		// Whole numbers can meet a law by chance, though hardly twice; and a program's
		// coefficients are seldom far below one step.
		if smallest = 0.5; !result.exact {
			least = max(least, rounding/math.Sqrt(float64(f.last().seeds)))
		} else {
			least = max(least, rounding/math.Pow(6, float64(min(result.spare, 3))))
		}
	}
	result.deviation, result.score = least, f.evidence-shape.cost
	if spare := float64(result.spare); spare > 0 {
		sigma := max(least, residual/math.Sqrt(spare))
		result.deviation = sigma
		result.score += math.Log(math.Sqrt(math.Pi/spare)/magnitudes) - spare*math.Log(sigma*math.Sqrt(2*math.Pi)) - residual*residual/(2*sigma*sigma)
	}
	// No coefficient is known better than the errors allow, which caps what it adds.
	if result.score-float64(k)*math.Log(result.deviation*magnitudes) < needed {
		return result, false
	}
	var doubts [mostTerms]float64
	if result.coefficients, doubts = f.qr.coefficients(k); !(result.coefficients[0] > 0) {
		return result, false
	}
	result.doubt = doubts[0] * result.deviation
	// A term whose coefficient is all but zero does not lead, nor one that leaves the growth to jumps.
	if c := result.coefficients[0]; c < result.doubt/1000 || result.part(c) < 0.4 && slices.ContainsFunc(shape.bases, func(b *basis) bool { return b.jump }) {
		return result, false
	}
	volume, cancelled := 1.0, 0.0
	for j, c := range result.coefficients[:k] {
		volume /= f.qr.length(j) * magnitudes * max(math.Abs(c), doubts[j]*result.deviation, smallest)
		cancelled += max(0, -c*f.column(shape.bases[j])[n+1])
	}
	// Terms that cancel each other can mimic any law over a short range.
	result.score += math.Log(volume) - 4*math.Log1p(cancelled/max(math.Abs(f.last().y), least))
	return result, finite(result.score)
}

// negligible is how far below the best a score counts for nothing.
const negligible = 14

// fitAll returns the fits that are not negligible, the best first. Only the scatters that
// suit the simple forms best are tried with the others.
func (s series) fitAll(all []form) (fits []fit) {
	best := math.Inf(-1)
	try := func(f *fitter, simple bool) (top float64) {
		top = math.Inf(-1)
		for _, shape := range all {
			if simple != (shape.cost <= 2.5 && len(shape.bases) <= 3) {
				continue
			}
			if result, ok := f.fit(shape, min(top, best-negligible)); ok {
				if top, best = max(top, result.score), max(best, result.score); result.score > best-negligible {
					fits = append(fits, result)
				}
			}
		}
		return top
	}
	var fitters []*fitter
	scores := map[*fitter]float64{}
	for _, sc := range s.scatters() {
		f := newFitter(s, sc)
		fitters, scores[f] = append(fitters, f), try(f, true)
	}
	slices.SortStableFunc(fitters, func(a, b *fitter) int { return cmp.Compare(scores[b], scores[a]) })
	for i, f := range fitters {
		if i < 3 || f.power == 0 && f.memory == 0 && f.start == 0 {
			try(f, false)
		}
	}
	fits = slices.DeleteFunc(fits, func(f fit) bool { return f.score <= best-negligible })
	slices.SortStableFunc(fits, func(a, b fit) int { return cmp.Compare(b.score, a.score) })
	return fits
}

// isLimitedByNoise reports whether the errors are about what the seeds' differences make them.
func (f *fit) isLimitedByNoise() bool { return f.deviation <= 2*f.noise }

// part returns the share of all growth that the leading term makes with this coefficient.
func (f *fit) part(coefficient float64) float64 {
	ends := f.column(f.bases[0])[len(f.points):]
	return coefficient * math.Abs(ends[1]-ends[0]) / max(math.Abs(f.last().y-f.points[0].y), 4*f.unit())
}

// isSlight reports whether the leading term makes at most a quarter of the growth, even
// allowing for its doubt. Such a term can be added to any law at little loss.
func (f *fit) isSlight() bool {
	return f.spare > 0 && len(f.bases) > 1 && f.part(f.coefficients[0]+2*f.doubt) <= 0.25
}

// law smooths the fit: ripples and the rounding of logarithms count with their means.
func (f *fit) law(variable string) Law {
	l := Law{Variable: variable, Exact: f.exact && f.round == nil}
	add := func(c float64, o order) {
		if same := slices.IndexFunc(l.Terms, func(t Term) bool { return t.order() == o }); same >= 0 {
			l.Terms[same].Coefficient += c
		} else {
			l.Terms = append(l.Terms, Term{c, o.Power, o.Log, o.LogLog, o.LogStar})
		}
	}
	mean := func(of func(x float64) float64) (mean float64) {
		for _, p := range f.points {
			mean += of(p.x) / float64(len(f.points))
		}
		return mean
	}
	for i, b := range f.bases {
		c, o := f.coefficients[i], b.order
		switch {
		case b.jump: // the law follows the sizes after it
			l.Exact = false
			continue
		case b.ripple != nil:
			c, l.Exact = c*mean(b.ripple), false
		case f.round != nil && b.hasWholeLog():
			shift := mean(func(x float64) float64 { return f.round(log(x)) - log(x) })
			for ; o.Log > 0; o.Log-- { // the binomial expansion of (log x + shift)^Log
				add(c, o)
				c *= shift * o.Log / (b.Log - o.Log + 1)
			}
		}
		add(c, o)
	}
	l.Terms = slices.DeleteFunc(l.Terms, func(t Term) bool {
		return math.Abs(t.Coefficient*t.order().At(f.last().x)) < 1e-12*math.Abs(f.last().y)
	})
	slices.SortStableFunc(l.Terms, func(a, b Term) int { return b.order().Compare(a.order()) })

	smaller := *f // it stays so if a step shows at the largest size alone
	if rest := newFitter(series{f.points[:len(f.points)-1], f.whole}, f.scatter); rest.solve(f.bases) {
		smaller.coefficients, _ = rest.qr.coefficients(len(f.bases))
	}
	if !f.exact && f.last().y != 0 {
		l.Error = math.Abs(smaller.at(f.last().x)/f.last().y - 1)
	}
	return l
}
