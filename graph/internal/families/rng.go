package families

import (
	"math/bits"
	"math/rand/v2"
)

// An rng makes the generators' random choices. It takes only raw words from
// PCG, a fixed algorithm, so that a seed means the same graph in every Go release.
type rng struct {
	pcg   *rand.PCG
	taken map[int]struct{} // scratch space for distinct
}

func newRNG(seed uint64) *rng {
	const lowState = 0x9e3779b97f4a7c15
	return &rng{pcg: rand.NewPCG(seed, lowState), taken: make(map[int]struct{})}
}

// split returns a generator whose draws do not depend on how many more r makes.
func (r *rng) split() *rng { return newRNG(r.pcg.Uint64()) }

// below returns a uniform number in [0, bound), by multiplying and rejecting
// the few products that would bias it.
func (r *rng) below(bound int) int {
	b := uint64(bound)
	for {
		hi, lo := bits.Mul64(r.pcg.Uint64(), b)
		if lo >= b || lo >= -b%b {
			return int(hi)
		}
	}
}

// permutation returns 0 to n-1 in uniformly random order.
func (r *rng) permutation(n int) []int {
	p := make([]int, n)
	for i := range p {
		j := r.below(i + 1)
		p[i] = p[j]
		p[j] = i
	}
	return p
}

// distinct calls visit on a uniform subset of k numbers in [0, bound).
// Floyd's method needs only k draws, even when k is close to bound.
func (r *rng) distinct(k, bound int, visit func(int)) {
	clear(r.taken)
	for top := bound - k; top < bound; top++ {
		x := r.below(top + 1)
		if _, taken := r.taken[x]; taken {
			x = top
		}
		r.taken[x] = struct{}{}
		visit(x)
	}
}
