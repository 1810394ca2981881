package problem

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// arrayProblem is a problem that makes one array of another.
func arrayProblem(checker func(input, output []int) error) *Problem {
	return &Problem{
		signature: "(a []int, ...) (result []int, ...)",
		params:    map[string]string{"a": "[]int"}, result: regexp.MustCompile(`^\[\]int$`),
		judge: func(in *Instance, result Value, answer *Answer) {
			answer.Wrong = checker(in.Args["a"].Ints(), result.Ints())
		},
	}
}

// extremeProblem asks for the element of a that pick finds, and calls it by the word.
func extremeProblem(word, result string, pick func([]int) int) *Problem {
	return &Problem{
		signature: "(a []int, ...) (" + result + " int, ...)",
		params:    map[string]string{"a": "[]int"}, result: regexp.MustCompile(`^int$`),
		judge: func(in *Instance, result Value, answer *Answer) {
			if a, got := in.Args["a"].Ints(), result.Int(); !slices.Contains(a, got) {
				answer.Wrong = fmt.Errorf("%d is not in the array", got)
			} else if want := pick(a); got != want {
				answer.Wrong = fmt.Errorf("the %s is given as %d and should be %d", word, got, want)
			}
		},
	}
}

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

var sumProblem = &Problem{
	signature: "(a []int, ...) (sum int, ...)",
	params:    map[string]string{"a": "[]int"}, result: regexp.MustCompile(`^int$`),
	judge: func(in *Instance, sum Value, answer *Answer) { answer.Wrong = checkSum(in.Args["a"].Ints(), sum.Int()) },
}

// checkSum checks the sum of a.
func checkSum(a []int, got int) error {
	want := 0
	for _, x := range a {
		want += x
	}
	if got != want {
		return fmt.Errorf("the sum is given as %d and should be %d", got, want)
	}
	return nil
}

// checkPrefixSums checks that got[i] is the sum of a up to and including a[i].
func checkPrefixSums(a, got []int) error {
	want := slices.Clone(a)
	for i := 1; i < len(a); i++ {
		want[i] += want[i-1]
	}
	return same(got, want)
}

// checkSegmentedSums checks prefix sums that start afresh at each zero of a.
func checkSegmentedSums(a, got []int) error {
	want := slices.Clone(a)
	for i := 1; i < len(a); i++ {
		if a[i] != 0 {
			want[i] += want[i-1]
		}
	}
	return same(got, want)
}

// checkCompacted checks that got is a without its zeros.
func checkCompacted(a, got []int) error {
	return same(got, slices.DeleteFunc(slices.Clone(a), func(x int) bool { return x == 0 }))
}

// checkBroadcast checks that got has a[0] in the place of each element of a.
func checkBroadcast(a, got []int) error {
	return same(got, slices.Repeat(a[:min(len(a), 1)], len(a)))
}

// checkSorted checks that got is a in ascending order.
func checkSorted(a, got []int) error { return same(got, slices.Sorted(slices.Values(a))) }

// checkDigits checks that got is the decimal digits of each element of a in turn.
func checkDigits(a, got []int) error {
	var want []int
	for _, x := range a {
		for _, digit := range strings.TrimPrefix(strconv.Itoa(x), "-") {
			want = append(want, int(digit-'0'))
		}
	}
	return same(got, want)
}

// checkReversed checks that got is a backwards.
func checkReversed(a, got []int) error {
	want := slices.Clone(a)
	slices.Reverse(want)
	return same(got, want)
}

// checkDistinct checks that got is the first occurrence of each value of a.
func checkDistinct(a, got []int) error {
	seen := map[int]bool{}
	var want []int
	for _, x := range a {
		if !seen[x] {
			seen[x], want = true, append(want, x)
		}
	}
	return same(got, want)
}

var orProblem = &Problem{
	signature: "(a []bool, ...) (some bool, ...)",
	params:    map[string]string{"a": "[]bool"}, result: regexp.MustCompile(`^bool$`),
	judge: func(in *Instance, some Value, answer *Answer) {
		answer.Wrong = checkOr(elements(in.Args["a"], Value.Bool), some.Bool())
	},
}

// checkOr checks whether some element of a is true.
func checkOr(a []bool, got bool) error {
	if slices.Contains(a, true) != got {
		return fmt.Errorf("the OR is given as %t and should be %t", got, !got)
	}
	return nil
}

var mergeProblem = &Problem{
	signature: "(a, b []int, ...) (merged []int, ...)",
	params:    map[string]string{"a": "[]int", "b": "[]int"}, result: regexp.MustCompile(`^\[\]int$`),
	judge: func(in *Instance, merged Value, answer *Answer) {
		answer.Wrong = checkMerged(in.Args["a"].Ints(), in.Args["b"].Ints(), merged.Ints())
	},
}

// checkMerged checks that got is the elements of a and b in ascending order.
func checkMerged(a, b, got []int) error { return checkSorted(slices.Concat(a, b), got) }

var permutationProblem = &Problem{
	signature: "(n int, ...) (order []int, ...)",
	params:    map[string]string{"n": "int"}, result: regexp.MustCompile(`^\[\]int$`),
	judge: func(in *Instance, order Value, answer *Answer) {
		answer.Wrong = checkPermutation(in.Args["n"].Int(), order.Ints())
	},
}

// checkPermutation checks that got has each of 0 to n-1 once.
func checkPermutation(n int, got []int) error {
	if len(got) != n {
		return fmt.Errorf("the result has %d elements and should have %d", len(got), n)
	}
	seen := make([]bool, n)
	for i, x := range got {
		if x < 0 || x >= n || seen[x] {
			return fmt.Errorf("element %d is %d, which is a repeat or not from 0 to %d", i, x, n-1)
		}
		seen[x] = true
	}
	return nil
}
