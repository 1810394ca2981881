package check

import (
	"fmt"
	"slices"
)

// Minimum checks the least element of a.
func Minimum(a []int, got int) error {
	if !slices.Contains(a, got) {
		return fmt.Errorf("%d is not in the array", got)
	}
	if least := slices.Min(a); least != got {
		return fmt.Errorf("the minimum is given as %d and should be %d", got, least)
	}
	return nil
}

// Or checks whether some element of a is true.
func Or(a []bool, got bool) error {
	if slices.Contains(a, true) != got {
		return fmt.Errorf("the OR is given as %t and should be %t", got, !got)
	}
	return nil
}

// Merged checks that got is the elements of a and b in ascending order.
func Merged(a, b, got []int) error { return Sorted(slices.Concat(a, b), got) }

// Permutation checks that got has each of 0 to n-1 once.
func Permutation(n int, got []int) error {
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

// MatrixProduct checks the product of two square matrices, modulo 2^64.
func MatrixProduct(a, b, got [][]int) error {
	n := len(a)
	if len(b) != n || slices.ContainsFunc(slices.Concat(a, b), func(row []int) bool { return len(row) != n }) {
		return fmt.Errorf("a and b are not both %d×%[1]d", n)
	}
	if len(got) != n {
		return fmt.Errorf("the result has %d rows and should have %d", len(got), n)
	}
	for i, row := range a {
		want := make([]int, n)
		for k, x := range row {
			for j, y := range b[k] {
				want[j] += x * y
			}
		}
		if err := same(got[i], want); err != nil {
			return fmt.Errorf("row %d: %w", i, err)
		}
	}
	return nil
}

// A Step is what each processor reads, and then writes. An address of -1 is none.
type Step struct{ Read, Write, Value []int }

// PriorityStep checks the memory after a step in which the lowest writer of each
// cell wins, and what each processor saw, which is 0 if it read nothing.
func PriorityStep(step Step, memory, after, seen []int) error {
	n := len(step.Read)
	outside := func(address int) bool { return address < -1 || address >= len(memory) }
	if len(step.Write) != n || len(step.Value) != n || slices.ContainsFunc(slices.Concat(step.Read, step.Write), outside) {
		return fmt.Errorf("the input is no step of %d processors on %d cells", n, len(memory))
	}
	wantAfter, wantSeen := slices.Clone(memory), make([]int, n)
	for i := n - 1; i >= 0; i-- {
		if cell := step.Read[i]; cell >= 0 {
			wantSeen[i] = memory[cell]
		}
		if cell := step.Write[i]; cell >= 0 {
			wantAfter[cell] = step.Value[i]
		}
	}
	if err := same(after, wantAfter); err != nil {
		return fmt.Errorf("the memory: %w", err)
	}
	if err := same(seen, wantSeen); err != nil {
		return fmt.Errorf("the values read: %w", err)
	}
	return nil
}
