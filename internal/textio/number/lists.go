package number

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Count reads a positive integer such as 4096, 2^12 or 1e6.
func Count(text string) (int, error) {
	n, err := Parse(strings.TrimSpace(text))
	if x, floatErr := strconv.ParseFloat(text, 64); err != nil && floatErr == nil && x == math.Trunc(x) && x < 1<<63 {
		n, err = int(x), nil
	}
	if err != nil || n < 1 {
		return 0, fmt.Errorf("%q is not a positive integer such as 4096, 2^12 or 1e6", text)
	}
	return n, nil
}

// Bytes reads a size such as 512M or 4G.
func Bytes(text string) (int, error) {
	if match := regexp.MustCompile(`^([0-9.]+) ?(?:([KMGT])I?)?B?$`).FindStringSubmatch(strings.ToUpper(text)); match != nil {
		size, _ := strconv.ParseFloat(match[1], 64)
		if size = math.Ldexp(size, 10*slices.Index([]string{"", "K", "M", "G", "T"}, match[2])); size >= 1 && size < 1<<62 {
			return int(size), nil
		}
	}
	return 0, errors.New("write a size such as 512M or 4G")
}

// Sizes reads a list such as 100,200,2^10..2^16, where a range doubles.
func Sizes(text string) ([]int, error) {
	var sizes []int
	for item := range strings.SplitSeq(text, ",") {
		fromText, toText, isRange := strings.Cut(item, "..")
		if !isRange {
			toText = fromText
		}
		from, err := Count(fromText)
		if err != nil {
			return nil, err
		}
		to, err := Count(toText)
		if err != nil {
			return nil, err
		}
		if to < from {
			return nil, fmt.Errorf("the range %s is empty", item)
		}
		for n := from; n > 0 && n <= to; n *= 2 {
			sizes = append(sizes, n)
		}
	}
	slices.Sort(sizes)
	return slices.Compact(sizes), nil
}

// Float reads a finite number, which may be a power such as 2^12.
func Float(text string) (float64, bool) {
	if n, err := Parse(text); err == nil {
		return float64(n), true
	}
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
}

// Same reports whether two texts are equal, or spell one number.
func Same(a, b string) bool {
	x, xIsNumber := Float(a)
	y, yIsNumber := Float(b)
	return a == b || xIsNumber && yIsNumber && x == y
}

// Expand spells out the items that are ranges such as 1..8, and leaves the others.
func Expand(items []string) (values []string, err error) {
	for _, item := range items {
		from, _, isRange := strings.Cut(item, "..")
		if _, numeric := Float(from); !isRange || !numeric {
			values = append(values, item)
			continue
		}
		sizes, err := Sizes(item)
		if err != nil {
			return nil, err
		}
		for _, size := range sizes {
			values = append(values, strconv.Itoa(size))
		}
	}
	return values, nil
}

// MaxSeeds is the most seeds of one command.
const MaxSeeds = 1 << 20

// Seeds returns count seeds from the first on.
func Seeds(first uint64, count int) ([]uint64, error) {
	if count < 1 || count > MaxSeeds {
		return nil, fmt.Errorf("must be from 1 to %d, not %d", MaxSeeds, count)
	}
	seeds := make([]uint64, count)
	for i := range seeds {
		seeds[i] = first + uint64(i)
	}
	return seeds, nil
}
