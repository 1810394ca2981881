// Package check holds one checker per problem: plain sequential Go that shares
// nothing with the programs. A checker returns nil for a right answer, and else
// says where it is wrong.
package check

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

func same(got, want []int) error {
	if len(got) != len(want) {
		return fmt.Errorf("the result has %d elements and should have %d", len(got), len(want))
	}
	for i := range got {
		if got[i] != want[i] {
			return fmt.Errorf("element %d is %d and should be %d", i, got[i], want[i])
		}
	}
	return nil
}

// Maximum checks the largest element of a.
func Maximum(a []int, got int) error {
	if !slices.Contains(a, got) {
		return fmt.Errorf("%d is not in the array", got)
	}
	if largest := slices.Max(a); largest != got {
		return fmt.Errorf("the maximum is %d and should be %d", got, largest)
	}
	return nil
}

// Sum checks the sum of a.
func Sum(a []int, got int) error {
	want := 0
	for _, x := range a {
		want += x
	}
	if got != want {
		return fmt.Errorf("the sum is given as %d and should be %d", got, want)
	}
	return nil
}

// PrefixSums checks that got[i] is the sum of a up to and including a[i].
func PrefixSums(a, got []int) error {
	want := slices.Clone(a)
	for i := 1; i < len(a); i++ {
		want[i] += want[i-1]
	}
	return same(got, want)
}

// SegmentedSums checks prefix sums that start afresh at each zero of a.
func SegmentedSums(a, got []int) error {
	want := slices.Clone(a)
	for i := 1; i < len(a); i++ {
		if a[i] != 0 {
			want[i] += want[i-1]
		}
	}
	return same(got, want)
}

// Compacted checks that got is a without its zeros.
func Compacted(a, got []int) error {
	return same(got, slices.DeleteFunc(slices.Clone(a), func(x int) bool { return x == 0 }))
}

// Broadcast checks that got has a[0] in the place of each element of a.
func Broadcast(a, got []int) error {
	return same(got, slices.Repeat(a[:min(len(a), 1)], len(a)))
}

// Sorted checks that got is a in ascending order.
func Sorted(a, got []int) error { return same(got, slices.Sorted(slices.Values(a))) }

// Digits checks that got is the decimal digits of each element of a in turn.
func Digits(a, got []int) error {
	var want []int
	for _, x := range a {
		for _, digit := range strings.TrimPrefix(strconv.Itoa(x), "-") {
			want = append(want, int(digit-'0'))
		}
	}
	return same(got, want)
}

// Reversed checks that got is a backwards.
func Reversed(a, got []int) error {
	want := slices.Clone(a)
	slices.Reverse(want)
	return same(got, want)
}

// Distinct checks that got is the first occurrence of each value of a.
func Distinct(a, got []int) error {
	seen := map[int]bool{}
	var want []int
	for _, x := range a {
		if !seen[x] {
			seen[x], want = true, append(want, x)
		}
	}
	return same(got, want)
}
