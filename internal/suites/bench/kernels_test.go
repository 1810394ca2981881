package bench

import (
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
)

// A kernel is a program of testdata as a user might write it, beside the same in plain Go.
type kernel struct {
	name  string
	args  []string // the slices of Main, each a permutation of that size
	size  int
	plain func(a, b []int) []int
}

var kernels = []kernel{
	{"merge-sort", []string{"a"}, 1 << 19, func(a, _ []int) []int { mergeSort(a, make([]int, len(a))); return a }},
	{"matrix-product", []string{"a", "b"}, 320 * 320, matrixProduct},
	{"converge", []string{"a"}, 1 << 18, converge},
	{"short-rows", []string{"a"}, 1 << 19, shortRows},
}

func mergeSort(a, spare []int) {
	if len(a) < 2 {
		return
	}
	middle := len(a) / 2
	mergeSort(a[:middle], spare[:middle])
	mergeSort(a[middle:], spare[middle:])
	i, j := 0, middle
	for k := range a {
		if j == len(a) || i < middle && a[i] <= a[j] {
			spare[k] = a[i]
			i++
		} else {
			spare[k] = a[j]
			j++
		}
	}
	copy(a, spare)
}

func matrixProduct(a, b []int) []int {
	n := int(math.Sqrt(float64(len(a))))
	c := make([]int, n*n)
	for i := range n {
		for j := range n {
			sum := 0
			for k := range n {
				sum += a[i*n+k] * b[k*n+j]
			}
			c[i*n+j] = sum
		}
	}
	return c
}

func converge(a, _ []int) []int {
	steps := make([]int, len(a))
	for i := range a {
		count := 0
		for x := a[i] + 1; x != 1; count++ {
			if x%2 == 0 {
				x /= 2
			} else {
				x = 3*x + 1
			}
		}
		steps[i] = count
	}
	return steps
}

func shortRows(a, _ []int) []int {
	rows, sums := make([][]int, len(a)), make([]int, len(a))
	for i, first := range a {
		rows[i] = make([]int, 4+first%8)
		for k := range rows[i] {
			rows[i][k] = first + k
		}
	}
	for i, row := range rows {
		for _, x := range row {
			sums[i] += x
		}
	}
	return sums
}

// prepare returns the kernel's job and the timing of its plain form, having seen that they agree.
func (k kernel) prepare(b *testing.B) (*programs.Job, timed) {
	source, err := os.ReadFile("testdata/" + k.name + ".pram")
	if err != nil {
		b.Fatal(err)
	}
	program, err := programs.Compile(k.name, source)
	if err != nil {
		b.Fatal(err)
	}
	input := programs.Input{Values: map[string]programs.Value{}}
	numbers := rand.New(rand.NewPCG(1, 2)).Perm(k.size)
	for _, name := range k.args {
		input.Values[name] = programs.ValueOf(numbers)
	}
	job := enginetest.Bind(b, program, input)
	outcome, err := native.Run(b.Context(), job, native.Options{})
	if err != nil || !slices.Equal(outcome.Results[0].Value.Ints(), k.plain(slices.Clone(numbers), numbers)) {
		b.Fatalf("the two forms differ, or %v", err)
	}
	return job, func() float64 {
		fresh := slices.Clone(numbers)
		return timing(func() { k.plain(fresh, numbers) })()
	}
}

func BenchmarkKernels(b *testing.B) {
	for _, k := range kernels {
		b.Run("sim/"+k.name, func(b *testing.B) {
			job, plain := k.prepare(b)
			compare(b, plain, side{"ratio", onSim(b, job)})
		})
		b.Run("native/"+k.name, func(b *testing.B) {
			job, plain := k.prepare(b)
			compareNative(b, job, plain, side{"audit-ratio", onNative(b, job, native.Options{Workers: 2, Audit: true})})
		})
	}
}
