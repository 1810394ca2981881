package growth

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// mostDoublings is how far ahead advice looks.
const mostDoublings = 16

// decides reports whether an imagined series would settle the matter among today's contenders.
func (t trial) decides(imagined series) bool {
	const contenders = 25 // on each side
	var kept []form
	counts := map[bool]int{}
	for i := range t.fits {
		f := &t.fits[i]
		if side := t.isAbove(f); counts[side] < contenders && !slices.ContainsFunc(kept, func(k form) bool { return slices.Equal(k.bases, f.bases) }) {
			kept, counts[side] = append(kept, f.form), counts[side]+1
		}
	}
	return newTrial(imagined, t.bound, kept).verdict() != Undecided
}

// sizeToDecide doubles the sizes along the best law, with errors like today's, until
// there is a verdict. It returns 0 if there is none in sight.
func (t trial) sizeToDecide(best *fit) float64 {
	imagined := series{slices.Clone(t.points), t.whole}
	for i := range mostDoublings {
		p := t.points[len(t.points)-1-i%(len(t.points)-best.start)]
		x := imagined.last().x * 2
		scale := math.Pow(x/p.x, best.power)
		imagined.points = append(imagined.points, point{x, best.at(x) + (p.y-best.at(p.x))*scale, p.variance * scale * scale, p.seeds})
		if i%2 == 1 && t.decides(imagined) {
			return x
		}
	}
	return 0
}

// seedsToDecide shrinks the errors as more seeds would, until there is a verdict. It
// returns 0 if the errors are not the seeds' doing.
func (t trial) seedsToDecide(best *fit) int {
	if !best.isLimitedByNoise() {
		return 0
	}
	for times := 4; times <= 256; times *= 4 {
		imagined := series{whole: t.whole}
		for _, p := range t.points {
			y := best.at(p.x)
			imagined.points = append(imagined.points, point{p.x, y + (p.y-y)/math.Sqrt(float64(times)), p.variance / float64(times), p.seeds * times})
		}
		if t.decides(imagined) {
			return t.points[len(t.points)/2].seeds * times
		}
	}
	return 0
}

func advice(variable string, j Judgement, s series) string {
	upTo := func(x float64) string {
		if fraction, exponent := math.Frexp(x); fraction == 0.5 && x >= 1024 {
			return fmt.Sprintf("%s = 2^%d", variable, exponent-1)
		}
		return variable + " = " + strconv.FormatFloat(significant(x, 3), 'f', -1, 64)
	}
	text := fmt.Sprintf("it would take sizes beyond %s to decide", upTo(s.last().x*(1<<mostDoublings)))
	switch {
	case j.Size > 0 && j.Seeds > 0:
		return fmt.Sprintf("sizes up to %s, or %d seeds, should decide", upTo(j.Size), j.Seeds)
	case j.Seeds > 0:
		return fmt.Sprintf("%d seeds should decide", j.Seeds)
	case j.Size > 0:
		text = fmt.Sprintf("sizes up to %s should decide", upTo(j.Size))
	}
	if s.last().seeds == 1 && !j.Law.Exact {
		text += " (try 8 seeds too, if the runs are random)"
	}
	return text
}
