package hunt

import (
	"cmp"
	"context"
	"hash/maphash"
	"math"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

// A shrinker keeps the simplest input so far that fails as the first did.
type shrinker struct {
	*Hunter
	ctx   context.Context
	best  *Failure
	asked map[uint64]bool
	steps int // how many times it has found a simpler one

	spent  int
	giveUp func() // if set, is called once mostShrinking is spent
}

const mostShrinking = 1 << 29

// Shrink returns a simpler input that fails in the same way, and whether it
// ran out of ideas before ctx ended.
func (h *Hunter) Shrink(ctx context.Context, f *Failure) (_ *Failure, finished bool) {
	s := &shrinker{Hunter: h, ctx: ctx, best: f, asked: map[uint64]bool{}}
	s.isNew(f.in)
	s.repeat(s.simplifySettings, s.shrinkSizes, s.simplifyForms)
	compact := s.best

	// With its elements written out, a large input that needs them all could take any time.
	var stop func()
	s.ctx, stop = context.WithCancel(ctx)
	defer stop()
	s.spent, s.giveUp = 0, stop
	s.writeOut()
	s.repeat(s.simplifySettings, s.shrinkGraph, s.dropElements, s.shrinkSizes, s.dropNodes, s.simplifyValues)
	if isPlainer(compact, s.best) {
		s.best = compact
	}
	return s.best, ctx.Err() == nil
}

// isPlainer reports whether an input with forms reads better than what shrinking its elements left.
func isPlainer(compact, listed *Failure) bool {
	const longestCommand = 400
	length, words := len(strings.Join(listed.Flags, " ")), wordsOf(listed.Record.Job)
	return length > len(strings.Join(compact.Flags, " ")) && (length > longestCommand || listed.Record.Job.N > short && words == wordsOf(compact.Record.Job))
}

func (s *shrinker) repeat(passes ...func()) {
	for before := -1; before < s.steps && s.ctx.Err() == nil; {
		before = s.steps
		for _, pass := range passes {
			pass()
		}
	}
}

func (s *shrinker) isNew(in input) bool {
	key := maphash.String(s.hashing, strings.Join(s.flags(s.settings(in)), " "))
	isNew := !s.asked[key]
	s.asked[key] = true
	return isNew
}

// accepts tries an input, and keeps it if it fails.
func (s *shrinker) accepts(in input) bool {
	if s.ctx.Err() != nil || !s.isNew(in) {
		return false
	}
	t, _ := s.run(s.ctx, in, s.settings(in)) // an input that cannot be run is no better
	ended := s.ctx.Err() != nil
	if s.spent += t.cost; s.spent > mostShrinking && s.giveUp != nil {
		s.giveUp()
	}
	if t.failure == nil || t.record.Status != s.best.Record.Status || ended {
		return false
	}
	s.best = t.failure
	s.steps++
	return true
}

func (s *shrinker) acceptsArgs(args value) bool {
	in := s.best.in
	in.args = args
	return s.accepts(in)
}

// lower looks for the least number below x that works. Failure need not grow with
// size, so it tries the smallest and the powers of two before it bisects.
func (s *shrinker) lower(x int, works func(int) bool) {
	const tiny, neighbours = 8, 8
	lo := -1
	for y := 0; y < x && y >= 0; y += max(1, y/tiny*tiny) {
		if works(y) {
			x = y
			break
		}
		lo = y
	}
	for lo+1 < x && s.ctx.Err() == nil {
		if middle := lo + (x-lo)/2; works(middle) {
			x = middle
		} else {
			lo = middle
		}
	}
	for y := x - 2; y > max(x-neighbours, tiny); y-- {
		if works(y) {
			return
		}
	}
}

func (s *shrinker) simplifySettings() {
	for i, p := range s.params {
		if p.hasDefault && !p.isSize {
			s.acceptsArgs(s.best.in.args.with(i, value{}))
		}
	}
	for i := range endNames {
		if in := s.best.in; in.ends[i] != unset {
			in.ends[i] = unset
			s.accepts(in)
		}
	}
	if in := s.best.in; in.seed != s.Seed {
		in.seed = s.Seed
		s.accepts(in)
	}
}

// each calls visit with the path of every part of the arguments, as they are when its turn comes.
func (s *shrinker) each(visit func(path []int, v value)) {
	var walk func(path []int)
	walk = func(path []int) {
		if v, found := s.at(path); found && v.t != nil && s.ctx.Err() == nil {
			visit(path, v)
		}
		for i := 0; ; i++ {
			v, _ := s.at(path)
			if i >= len(v.items) {
				return
			}
			// Of a long list, only what stands out from a few is worth a run each.
			if len(v.items) <= 4*short || v.items[i].word != 0 && v.condensed().form != nil {
				walk(append(slices.Clip(path), i))
			} else if v.items[i].word != 0 || !isScalar(v.t.Elem) {
				return
			}
		}
	}
	walk(nil)
}

func (s *shrinker) at(path []int) (v value, found bool) {
	v = s.best.in.args
	for _, i := range path {
		if i >= len(v.items) {
			return value{}, false
		}
		v = v.items[i]
	}
	return v, true
}

func (v value) replaced(path []int, to value) value {
	if len(path) == 0 {
		return to
	}
	return v.with(path[0], v.items[path[0]].replaced(path[1:], to))
}

func (s *shrinker) acceptsAt(path []int, to value) bool {
	return s.acceptsArgs(s.best.in.args.replaced(path, to))
}

// sizes returns the lengths, the positive integers outside slices and the size of a family, the largest first.
func (s *shrinker) sizes() (sizes []int) {
	s.best.in.args.rewritten(func(v value) value {
		if v.is(ir.Slice) {
			sizes = append(sizes, v.length())
		}
		return v
	})
	for i, v := range s.best.in.args.items {
		if v.is(ir.Int) && s.params[i].choices == nil {
			sizes = append(sizes, v.word)
		}
	}
	if g := s.best.in.graph; g != nil && g.family != "" {
		sizes = append(sizes, g.n)
	}
	slices.SortFunc(sizes, func(a, b int) int { return cmp.Compare(b, a) })
	return slices.Compact(sizes)
}

// resized returns the input with each size mapped to one that is no greater.
func (s *shrinker) resized(in input, length, integer func(int) int) input {
	in.args = in.args.rewritten(func(v value) value {
		if v.is(ir.Slice) {
			return v.cut(length(v.length()))
		}
		return v
	})
	in.args = s.withIntegers(in.args, integer)
	if in.graph != nil && in.graph.family != "" {
		g := *in.graph
		g.n = length(g.n)
		in.graph, in.ends = &g, [2]int{min(in.ends[0], g.n-1), min(in.ends[1], g.n-1)}
	}
	return in
}

// withIntegers maps the integer parameters, and the integer fields of those that are structs.
func (s *shrinker) withIntegers(args value, change func(int) int) value {
	var mapped func(value) value
	mapped = func(v value) value {
		if v.is(ir.Struct) {
			return listOf(v.t, len(v.items), func(i int) value { return mapped(v.items[i]) })
		} else if v.is(ir.Int) {
			v.word = change(v.word)
		}
		return v
	}
	return listOf(nil, len(args.items), func(i int) value {
		if s.params[i].choices != nil {
			return args.items[i]
		}
		return mapped(args.items[i])
	})
}

func swapping(from, to int) func(int) int {
	return func(x int) int {
		if x == from {
			return to
		}
		return x
	}
}

// shrinkSizes lowers equal sizes together, then with the lengths that follow from them, and then alone.
func (s *shrinker) shrinkSizes() {
	for _, n := range s.sizes() {
		in, before := s.best.in, s.steps
		if n < 1 || !slices.Contains(s.sizes(), n) {
			continue
		}
		s.lower(n, func(to int) bool { return s.accepts(s.resized(in, swapping(n, to), swapping(n, to))) })
		for _, follow := range []func(length, to int) int{
			func(length, to int) int { return swapping(n+1, to+1)(swapping(n, to)(length)) },
			func(length, to int) int { return swapping(n*n, to*to)(swapping(n, to)(length)) },
			func(length, to int) int { return length - (n-to)*(length/n)*arith.BoolWord(length%n == 0) },
		} {
			if s.steps == before && n <= largestLarge {
				s.lower(n, func(to int) bool {
					return s.accepts(s.resized(in, func(length int) int { return min(length, follow(length, to)) }, swapping(n, to)))
				})
			}
		}
	}
	s.each(func(path []int, v value) {
		if v.is(ir.Slice) {
			s.lower(v.length(), func(n int) bool { return s.acceptsAt(path, v.cut(n)) })
		}
	})
}

func (s *shrinker) simplifyForms() {
	s.each(func(path []int, v value) {
		if v.form == nil || v.length() <= short {
			return
		}
		simpler := []value{repeated(v.t, v.length(), zero(v.t.Elem))}
		if v.t.Elem.Kind == ir.Int && v.form.options != simpler[0].form.options {
			simpler = append(simpler, formed[int](v.t, "iota", v.length()))
		}
		for _, to := range simpler {
			if s.acceptsAt(path, to) {
				return
			}
			if to.form.patches = v.form.patches; s.acceptsAt(path, to) {
				return
			}
		}
	})
}

// writeOut replaces forms and a family by their elements, so that each can be dropped.
func (s *shrinker) writeOut() {
	const mostWords = 1 << 18
	in, job := s.best.in, s.best.Record.Job
	for _, arg := range job.Arguments() {
		words, _ := machine.Unfolded(machine.Value(arg.Value))
		i, end := s.find(arg.Name), slices.Index(endNames[:], arg.Name)
		switch {
		case i >= 0 && words <= mostWords && in.args.items[i].contains(func(v value) bool { return v.form != nil }):
			in.args = in.args.with(i, writtenOut(s.params[i].t, arg.Value))
		case end >= 0 && s.drawsEnd[end] && in.graph != nil && arg.Value.Int() > 0:
			in.ends[end] = arg.Value.Int()
		}
	}
	if in.graph != nil && job.N+job.M <= mostWords/8 {
		in.graph = listing(job.Graph())
	}
	clear(s.asked) // it may be spelled as before
	s.accepts(in)
}

// chunks offers ever smaller stretches of a list to an action that may shorten it. Of a long list it offers only long ones.
func (s *shrinker) chunks(length func() int, act func(from, to int) bool) {
	const finest = 16
	for size := (length() + 1) / 2; size > 0 && (length() <= 8*short || size >= length()/finest); size = min(size/2, length()) {
		for from := 0; from < length() && s.ctx.Err() == nil; {
			if before := length(); !act(from, min(from+size, before)) || length() == before {
				from += size
			}
		}
	}
}

// lengthAt returns no closure over s: built with Go 1.26.8, that crashed with a bad pointer in the heap.
func (s *shrinker) lengthAt(path []int) int {
	v, _ := s.at(path)
	return len(v.items)
}

// dropElements removes stretches of a slice: along with all that have its length, or alone.
func (s *shrinker) dropElements() {
	s.each(func(path []int, v value) {
		if !v.is(ir.Slice) {
			return
		}
		s.chunks(func() int { return s.lengthAt(path) }, func(from, to int) bool {
			v, _ := s.at(path)
			n := len(v.items)
			without := func(v value) value {
				if v.is(ir.Slice) && len(v.items) == n {
					v.items = slices.Concat(v.items[:from], v.items[to:])
				}
				return v
			}
			return len(path) == 1 && s.acceptsArgs(s.withIntegers(s.best.in.args.rewritten(without), swapping(n, n-(to-from)))) || s.acceptsAt(path, without(v))
		})
	})
}

// dropNodes takes slices of indices for permutations, lists or trees, and removes one node at a time.
func (s *shrinker) dropNodes() {
	for _, n := range s.sizes() {
		for node := n - 1; node >= 0 && n <= 8*short; node-- {
			args := listOf(nil, len(s.params), func(i int) value { return withoutNode(s.best.in.args.items[i], n, node) })
			if s.acceptsArgs(s.withIntegers(args, swapping(n, n-1))) {
				n--
			}
		}
	}
}

// withoutNode removes an element of a slice of n. What pointed to it points where it did.
func withoutNode(v value, n, node int) value {
	if !v.is(ir.Slice) || len(v.items) != n {
		return v
	}
	gone := v.items[node]
	renumbered := func(link value) value {
		if link.word > node && link.word < n {
			link.word--
		}
		return link
	}
	return listOf(v.t, n-1, func(i int) value {
		switch item := v.items[i+arith.BoolWord(i >= node)]; {
		case item.is(ir.Int) && item.word == node && gone.word == node:
			return whole(item.t, i)
		case item.is(ir.Int) && item.word == node:
			return renumbered(gone)
		case item.is(ir.Int):
			return renumbered(item)
		case item.is(ir.Slice) && item.t.Elem.Kind == ir.Int && item.form == nil:
			links := slices.Clone(item.items)
			if at := slices.IndexFunc(links, func(link value) bool { return link.word == node }); at >= 0 {
				links = slices.Replace(links, at, at+1, gone.items...)
			}
			return listOf(item.t, len(links), func(i int) value { return renumbered(links[i]) })
		default:
			return item
		}
	})
}

func (s *shrinker) simplifyValues() {
	s.each(func(path []int, v value) {
		switch {
		case v.is(ir.Slice) && v.form == nil:
			s.chunks(func() int { return s.lengthAt(path) }, func(from, to int) bool {
				v, _ := s.at(path)
				zeros := slices.Repeat([]value{zero(v.t.Elem)}, to-from)
				return s.acceptsAt(path, value{t: v.t, items: slices.Concat(v.items[:from], zeros, v.items[to:])})
			})
		case v.is(ir.Float):
			x := arith.Float(v.word)
			for _, y := range []float64{0, 1, -1, 0.5, math.Trunc(x), math.Round(x*10) / 10} {
				if y == x || s.acceptsAt(path, value{t: v.t, word: arith.FloatWord(y)}) {
					break
				}
			}
		case isScalar(v.t) && v.word != 0:
			// Equal values may have to stay so.
			s.towardsZero(v.word, func(x int) bool { return s.acceptsAt(path, whole(v.t, x)) })
			if args := s.best.in.args; v.is(ir.Int) && len(path) > 1 {
				now, _ := s.at(path)
				s.towardsZero(now.word, func(x int) bool { return s.acceptsArgs(args.with(path[0], swapped(args.items[path[0]], now.word, x))) })
			}
		}
	})
}

func swapped(v value, from, to int) value {
	if v.is(ir.Int) {
		v.word = swapping(from, to)(v.word)
	} else if v.items != nil {
		v = listOf(v.t, len(v.items), func(i int) value { return swapped(v.items[i], from, to) })
	}
	return v
}

func (s *shrinker) towardsZero(x int, works func(int) bool) {
	switch {
	case x >= 0:
		s.lower(x, works)
	case !works(0) && !works(1):
		s.lower(-(x + 1), func(y int) bool { return works(-y - 1) })
	}
}
