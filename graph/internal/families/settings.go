package families

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/internal/textio/number"
)

const weightsKey = "weights"

// settings holds the parameters written in a family's spec.
type settings struct {
	values  map[string]int
	weights *weightRange // or nil
	limits  *budget.Budget
}

type weightRange struct{ lo, hi int }

// parseSettings reads "key=value,key=value", allowing only the given keys.
func parseSettings(text string, keys []string, limits *budget.Budget) (s settings, err error) {
	s = settings{values: map[string]int{}, limits: limits}
	if strings.TrimSpace(text) == "" {
		return s, nil
	}
	for pair := range strings.SplitSeq(text, ",") {
		key, value, ok := strings.Cut(pair, "=")
		key, value = strings.TrimSpace(key), strings.TrimSpace(value)
		_, repeated := s.values[key]
		switch {
		case !ok:
			err = fmt.Errorf("%q is not of the form key=value; the keys are %s", pair, strings.Join(keys, ", "))
		case !slices.Contains(keys, key):
			err = fmt.Errorf("unknown key %q; the keys are %s", key, strings.Join(keys, ", "))
		case repeated || key == weightsKey && s.weights != nil:
			err = fmt.Errorf("%s is given twice", key)
		case key == weightsKey:
			s.weights, err = parseWeightRange(value)
		default:
			s.values[key], err = parseSetting(key, value)
		}
		if err != nil {
			return s, err
		}
	}
	return s, nil
}

func parseSetting(key, value string) (int, error) {
	parsed, err := number.Parse(value)
	if errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("%s=%s is too large", key, value)
	}
	if err != nil || parsed < 0 {
		return 0, fmt.Errorf("%s must be a non-negative integer such as 4096 or 2^12, not %q", key, value)
	}
	return parsed, nil
}

func parseWeightRange(value string) (*weightRange, error) {
	loText, hiText, _ := strings.Cut(value, "..")
	lo, loErr := number.Parse(strings.TrimSpace(loText))
	hi, hiErr := number.Parse(strings.TrimSpace(hiText))
	switch {
	case loErr != nil || hiErr != nil || lo > hi:
		return nil, fmt.Errorf("weights must be LO..HI, two integers with LO ≤ HI such as 1..100, not %q", value)
	case hi-lo+1 <= 0:
		return nil, fmt.Errorf("weights=%s holds 2^63 values or more; narrow it", value)
	}
	return &weightRange{lo, hi}, nil
}

// bounded returns the setting of key, which must lie in [lo, hi], or else fallback.
func (s settings) bounded(key string, lo, hi, fallback int) (int, error) {
	value, ok := s.values[key]
	switch {
	case !ok:
		return fallback, nil
	case value < lo && hi == math.MaxInt:
		return 0, fmt.Errorf("%s must be at least %d, not %d", key, lo, value)
	case value < lo || value > hi:
		return 0, fmt.Errorf("%s must be from %d to %d, not %d", key, lo, hi, value)
	}
	return value, nil
}

// reserve fails unless n vertices and m arcs can be generated within the memory limit.
func (s settings) reserve(n, m int) error {
	const bytesPerDraft = 24 // an Arc, before it is read into the graph
	return s.limits.CheckWith(n, m, bytesPerDraft)
}
