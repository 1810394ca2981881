package rt

import (
	"bufio"
	"io"
	"unsafe"

	"github.com/pramlab/pramlab/internal/engine/arith"
)

// Parent and child run on one machine, so they exchange words as they lie in
// memory. A slice is its length, then its elements, leaf by leaf. Among results,
// one that took SharedWords words or more is not repeated: an alias of the k-th such
// slice to end is the one word -k.

// SharedWords is the size from which a slice is cheaper to remember than to repeat.
const SharedWords = 64

func bytesOf(words []int) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), 8*len(words))
}

// A Reader reads words. After an error, it reads zeros.
type Reader struct {
	in   *bufio.Reader
	word [1]int
	Read int // words so far
	Err  error
}

// NewReader returns a Reader on in.
func NewReader(in io.Reader) *Reader { return &Reader{in: bufio.NewReaderSize(in, 1<<16)} }

func (r *Reader) fill(words []int) {
	if r.Read += len(words); r.Err == nil {
		_, r.Err = io.ReadFull(r.in, bytesOf(words))
	}
	if r.Err != nil {
		clear(words)
	}
}

// Int reads an int.
func (r *Reader) Int() int { r.fill(r.word[:]); return r.word[0] }

// Bool reads a bool.
func (r *Reader) Bool() bool { return r.Int() != 0 }

// Float reads a float64.
func (r *Reader) Float() float64 { return arith.Float(r.Int()) }

// Words reads n words.
func (r *Reader) Words(n int) []int {
	words := make([]int, n)
	r.fill(words)
	return words
}

// Ints reads a []int.
func (r *Reader) Ints() []int { return r.Words(r.Int()) }

// NarrowInts reads a []int whose elements fit in 32 bits.
func (r *Reader) NarrowInts() []int32 {
	narrow := make([]int32, r.Int())
	words := make([]int, min(len(narrow), 1<<13))
	for rest := narrow; len(rest) > 0; rest = rest[len(words):] {
		words = words[:min(len(words), len(rest))]
		r.fill(words)
		for i, word := range words {
			rest[i] = int32(word)
		}
	}
	return narrow
}

// Text reads a string.
func (r *Reader) Text() string {
	return string(ReadSlice(r, func(b *byte) { *b = byte(r.Int()) }))
}

// ReadSlice reads a slice, given how to read an element.
func ReadSlice[T any](r *Reader, element func(*T)) []T {
	s := make([]T, r.Int())
	for i := range s {
		element(&s[i])
	}
	return s
}

// A Writer writes words. Flush reports its first error.
type Writer struct {
	out     *bufio.Writer // nil if it only counts
	word    [1]int
	written int            // words
	room    int            // the words after which counting gives up
	shared  map[window]int // nil unless aliases are shared
}

type window struct {
	first  unsafe.Pointer
	length int
}

// Share calls write, and sends the slices that it repeats only once.
func (w *Writer) Share(write func(*Writer)) {
	w.shared = map[window]int{}
	write(w)
}

// fits reports whether Share would send no more than so many words. Slices that
// merely overlap are sent in full, which may be far more than the run held.
func fits(write func(*Writer), words int) bool {
	w := &Writer{room: words}
	w.Share(write)
	return w.written <= words
}

// NewWriter returns a Writer on out.
func NewWriter(out io.Writer) *Writer { return &Writer{out: bufio.NewWriterSize(out, 1<<16)} }

// Flush writes what is buffered.
func (w *Writer) Flush() error { return w.out.Flush() }

// Words writes words, without their number.
func (w *Writer) Words(words []int) {
	if w.written += len(words); w.out != nil {
		_, _ = w.out.Write(bytesOf(words))
	}
}

// Int writes an int.
func (w *Writer) Int(x int) { w.word[0] = x; w.Words(w.word[:]) }

// Bool writes a bool.
func (w *Writer) Bool(x bool) { w.Int(arith.BoolWord(x)) }

// Float writes a float64.
func (w *Writer) Float(x float64) { w.Int(arith.FloatWord(x)) }

// Ints writes a []int.
func (w *Writer) Ints(s []int) { writeOnce(w, s, func() { w.Words(s) }) }

// Text writes a string.
func (w *Writer) Text(s string) { WriteSlice(w, []byte(s), func(b *byte) { w.Int(int(*b)) }) }

// WriteSlice writes a slice, given how to write an element.
func WriteSlice[T any](w *Writer, s []T, element func(*T)) {
	writeOnce(w, s, func() {
		for i := range s {
			element(&s[i])
		}
	})
}

func writeOnce[T any](w *Writer, s []T, elements func()) {
	key := window{unsafe.Pointer(unsafe.SliceData(s)), len(s)}
	if number := w.shared[key]; number > 0 {
		w.Int(-number)
		return
	}
	if w.out == nil && w.written > w.room {
		return
	}
	w.Int(len(s))
	start := w.written
	if elements(); w.shared != nil && w.written-start >= SharedWords {
		w.shared[key] = len(w.shared) + 1
	}
}
