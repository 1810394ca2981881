package matrix_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

// randomMatrices returns two n×n matrices row by row, and their product.
func randomMatrices(n int, entry func() int) (a, b, product []int) {
	a, b, product = make([]int, n*n), make([]int, n*n), make([]int, n*n)
	for i := range a {
		a[i], b[i] = entry(), entry()
	}
	for i := range product {
		for k := range n {
			product[i] += a[i/n*n+k] * b[k*n+i%n]
		}
	}
	return a, b, product
}

func TestStrassenEqualsTheCubicProduct(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/matrix/strassen"; "pram/prim/array")
func Main(n int, a, b []int) (c []int) {
	product := strassen.Times(strassen.New(n, func(i, j int) int { return a[i*n+j] }), strassen.New(n, func(i, j int) int { return b[i*n+j] }))
	return array.Of(n*n, func(i int) int { return product.At(i/n, i%n) })
}`)
	r, work := rand.New(rand.NewPCG(1, 13)), map[int]int{}
	for _, n := range []int{1, 2, 16, 17, 33, 64, 67, 128} {
		a, b, want := randomMatrices(n, func() int { return r.IntN(201) - 100 })
		got := harness.Audit(t, p, nil, 1, fmt.Sprint("n=", n), "a="+harness.ListOf(a...), "b="+harness.ListOf(b...))
		if work[n] = got.Cost.Work; !slices.Equal(got.Results[0].Value.Ints(), want) {
			t.Errorf("n = %d: the product is wrong", n)
		}
	}
	if growth := float64(work[128]) / float64(work[64]); growth > 7.5 {
		t.Errorf("twice the size takes %.2f times the work, want about 7", growth)
	}
}

func TestBooleanProductsAgree(t *testing.T) {
	t.Parallel()
	p := enginetest.Load(t, `
import ("pram/matrix/boolean"; "pram/prim/array")
//pram:param product=cubic of cubic,strassen
func Main(n int, a, b []int, product int) (c []bool) {
	x, y := boolean.New(n, func(i, j int) bool { return a[i*n+j] > 0 }), boolean.New(n, func(i, j int) bool { return b[i*n+j] > 0 })
	z := boolean.Times(x, y, product)
	return array.Of(n*n, func(i int) bool { return z.Has(i/n, i%n) })
}`)
	r := rand.New(rand.NewPCG(1, 14))
	// A cell holds 63 entries, and a row of four cells is shared among tasks.
	for product, sizes := range map[string][]int{"cubic": {1, 5, 63, 64, 127, 200}, "strassen": {1, 5, 63, 64, 70}} {
		for _, n := range sizes {
			a, b, counts := randomMatrices(n, func() int { return r.IntN(2+n/12) / (1 + n/12) })
			run := harness.Audit(t, p, nil, 1, fmt.Sprint("n=", n), "a="+harness.ListOf(a...), "b="+harness.ListOf(b...), "product="+product)
			if !slices.EqualFunc(harness.ResultsOf[struct{ C []bool }](t, run).C, counts, func(set bool, count int) bool { return set == (count > 0) }) {
				t.Errorf("n = %d: the %s product is wrong", n, product)
			}
		}
	}
}
