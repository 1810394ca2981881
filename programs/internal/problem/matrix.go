package problem

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
)

var matrixProductProblem = &Problem{
	signature: "(a, b [][]int, ...) (c [][]int, ...)",
	params:    map[string]string{"a": "[][]int", "b": "[][]int"}, result: regexp.MustCompile(`^\[\]\[\]int$`),
	judge: judgeMatrixProduct,
}

func judgeMatrixProduct(in *Instance, result Value, answer *Answer) {
	c := elements(result, Value.Ints)
	answer.Wrong = checkMatrixProduct(elements(in.Args["a"], Value.Ints), elements(in.Args["b"], Value.Ints), c)
	answer.Table = func(yield func([]string) bool) {
		more := yield([]string{"row", "column", "value"})
		for i, row := range c {
			for j := 0; more && j < len(row); j++ {
				more = yield([]string{strconv.Itoa(i), strconv.Itoa(j), strconv.Itoa(row[j])})
			}
		}
	}
}

// checkMatrixProduct checks the product of two square matrices, modulo 2^64.
func checkMatrixProduct(a, b, got [][]int) error {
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
