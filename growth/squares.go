package growth

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// leastSquares is Gram and Schmidt's QR factorisation, made a column at a time, so that
// thousands of problems that differ in their last columns cost little each.
type leastSquares struct {
	q, rest    [][]float64 // rest[k] is what k columns leave of the measurements
	r, inverse []float64   // upper triangles, by rows of mostTerms
	along      []float64   // the measurements, in terms of q
}

func newLeastSquares(measured []float64) leastSquares {
	s := leastSquares{
		rest: [][]float64{measured}, along: make([]float64, mostTerms),
		r: make([]float64, mostTerms*mostTerms), inverse: make([]float64, mostTerms*mostTerms),
	}
	for range mostTerms {
		s.q, s.rest = append(s.q, make([]float64, len(measured))), append(s.rest, make([]float64, len(measured)))
	}
	return s
}

func norm(v []float64) float64 { return math.Sqrt(floats.Dot(v, v)) }

// set replaces column k and drops those after it. It reports false if those before it span it.
func (s *leastSquares) set(k int, column []float64) bool {
	q := s.q[k]
	copy(q, column)
	for j, earlier := range s.q[:k] {
		s.r[j*mostTerms+k] = floats.Dot(earlier, q)
		floats.AddScaled(q, -s.r[j*mostTerms+k], earlier)
	}
	length := norm(q)
	if !(length > 1e-10*norm(column)) {
		return false
	}
	floats.Scale(1/length, q)
	s.r[k*mostTerms+k], s.along[k] = length, floats.Dot(q, s.rest[k])
	floats.AddScaledTo(s.rest[k+1], s.rest[k], -s.along[k], q)
	return true
}

// length returns that of the part of a column that is new.
func (s *leastSquares) length(k int) float64 { return s.r[k*mostTerms+k] }

func (s *leastSquares) residual(columns int) float64 { return norm(s.rest[columns]) }

// coefficients solves for the first k columns. Doubts are standard errors, for errors of size 1.
func (s *leastSquares) coefficients(k int) (coefficients, doubts [mostTerms]float64) {
	copy(s.inverse, s.r)
	lapack64.Trtri(blas64.Triangular{Uplo: blas.Upper, Diag: blas.NonUnit, N: k, Stride: mostTerms, Data: s.inverse})
	for j := range k {
		row := s.inverse[j*mostTerms:][j:k]
		coefficients[j], doubts[j] = floats.Dot(row, s.along[j:k]), norm(row)
	}
	return coefficients, doubts
}
