package plots

import (
	"math"
	"slices"
	"strconv"

	"github.com/pramlab/pramlab/plots/internal/fonts"
)

// A tick is minor if it has no label. Its value, and each lo and hi here, is a
// position: on a log axis, a decimal logarithm.
type tick struct {
	Value float64
	Label string
}

func (t tick) isMinor() bool { return t.Label == "" }

const (
	minLabels = 3
	maxLabels = 12
	log10Of2  = math.Ln2 / math.Ln10
)

func isPowerOfTwo(x float64) bool {
	fraction, _ := math.Frexp(x)
	return fraction == 0.5
}

// binaryTicks marks the powers of two.
func binaryTicks(lo, hi float64) (ticks []tick) {
	first, last := int(math.Ceil(lo/log10Of2)), int(math.Floor(hi/log10Of2))
	stride := (last-first)/maxLabels + 1
	for k := first; k <= last; k++ {
		mark := tick{Value: float64(k) * log10Of2}
		switch {
		case k%stride != 0:
		case first >= -4 && last < 10:
			mark.Label = strconv.FormatFloat(math.Ldexp(1, k), 'f', -1, 64)
		default:
			mark.Label = "2" + fonts.Superscript(k)
		}
		ticks = append(ticks, mark)
	}
	return ticks
}

// decimalTicks labels the roundest numbers of which the range holds enough:
// powers of ten, else also their doubles and fivefolds, else even steps.
func decimalTicks(lo, hi float64) []tick {
	label := scientific
	if lo > -4 && hi < 5 {
		label = positional
	}
	stride := int(hi-lo)/maxLabels + 1
	for _, labelled := range []func(digit, exponent int) bool{
		func(digit, exponent int) bool { return digit == 1 && exponent%stride == 0 },
		func(digit, _ int) bool { return digit == 1 || digit == 2 || digit == 5 },
	} {
		var ticks []tick
		labels := 0
		for exponent := int(math.Floor(lo)); exponent <= int(math.Floor(hi)); exponent++ {
			for digit := 1; digit <= 9; digit++ {
				mark := tick{Value: float64(exponent) + math.Log10(float64(digit))}
				if mark.Value < lo || mark.Value > hi || stride > 1 && digit > 1 {
					continue
				}
				if labelled(digit, exponent) {
					mark.Label = label(digit, exponent)
					labels++
				}
				ticks = append(ticks, mark)
			}
		}
		if labels >= minLabels {
			return ticks
		}
	}
	return evenTicks(lo, hi, label)
}

// evenTicks labels the multiples of the largest round step that has enough of
// them in a narrow range. It needs lo < hi.
func evenTicks(lo, hi float64, label func(digits, exponent int) string) []tick {
	for exponent := int(math.Floor(hi)); ; exponent-- {
		from, to := math.Pow(10, lo-float64(exponent)), math.Pow(10, hi-float64(exponent))
		for _, step := range []int{5, 2, 1} {
			var ticks []tick
			for digits := step * int(math.Ceil(from/float64(step))); float64(digits) <= to; digits += step {
				ticks = append(ticks, tick{
					Value: float64(exponent) + math.Log10(float64(digits)),
					Label: label(digits, exponent),
				})
			}
			if len(ticks) >= minLabels {
				return ticks
			}
		}
	}
}

// linearTicks labels the multiples of the smallest round step that has few
// enough of them. If whole is set, the step is an integer.
func linearTicks(lo, hi float64, whole bool) []tick {
	const maxSteps = 9
	label := scientific
	if size := max(-lo, hi); size > 1e-3 && size < 1e6 || hi-lo < size/1000 && size > 1 && size < 1e15 {
		label = positional
	}
	exponent := int(math.Floor(math.Log10((hi - lo) / maxSteps)))
	if whole {
		exponent = max(exponent, 0)
	}
	for ; ; exponent++ {
		for _, digit := range []int{1, 2, 5} {
			step := float64(digit) * math.Pow10(exponent)
			if (hi-lo)/step > maxSteps {
				continue
			}
			var ticks []tick
			for k := int(math.Ceil(lo / step)); float64(k)*step <= hi; k++ {
				ticks = append(ticks, tick{Value: float64(k) * step, Label: signed(label, k*digit, exponent)})
			}
			return ticks
		}
	}
}

// ticksAt labels the values of a short sweep, such as 0.05, 0.1, 0.5 and 1, on
// a log axis. It returns nil unless they are few and brief.
func ticksAt(values []float64) (ticks []tick) {
	const maxLength = 5
	if len(values) > maxLabels {
		return nil
	}
	for _, v := range values {
		label := strconv.FormatFloat(v, 'f', -1, 64)
		if len(label) > maxLength {
			return nil
		}
		ticks = append(ticks, tick{Value: math.Log10(v), Label: label})
	}
	return ticks
}

// wholeTicks drops a log axis's ticks between integers, if labels remain.
func wholeTicks(ticks []tick) []tick {
	whole := slices.DeleteFunc(slices.Clone(ticks), func(t tick) bool {
		v := math.Pow(10, t.Value)
		return math.Abs(v-math.Round(v)) > 1e-9*v
	})
	if len(labels(whole)) < 2 {
		return ticks
	}
	return whole
}

func labels(ticks []tick) (list []string) {
	for _, tick := range ticks {
		if !tick.isMinor() {
			list = append(list, tick.Label)
		}
	}
	return list
}
