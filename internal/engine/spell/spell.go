// Package spell writes the values of print and assert as text, alike in both
// engines. The native engine compiles a copy of it into every program.
package spell

import (
	"math"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/internal/engine/arith"
)

// A Message is a list of forms. The first spells the arguments of a call, and each
// other one the elements of some slices. A form is text with a verb for each leaf in
// turn: %d, %t, %g, or %[k] for a slice whose elements have form k. %% is a percent sign.
type Message []string

// Leaves are the scalars and slices of some values, by position.
type Leaves interface {
	Word(leaf int) int
	Slice(leaf int) (length int, element func(index int) Leaves)
}

// AssertElements is how many elements of slices the message of an assert shows.
const AssertElements = 100

// A slice may contain itself, so even a line without a cap must end.
const maxDepth, maxBytes = 32, 64 << 20

// Line spells values, with at most so many elements of slices in all.
func (m Message) Line(values Leaves, elements int) string {
	s := speller{forms: m, elements: elements}
	s.form(0, values, 0)
	return string(s.line)
}

type speller struct {
	forms    Message
	line     []byte
	elements int // left to show
}

func (s *speller) form(number int, values Leaves, depth int) {
	for rest, leaf := s.forms[number], 0; ; {
		text, verb, found := strings.Cut(rest, "%")
		if s.line = append(s.line, text...); !found {
			return
		}
		switch rest = verb[1:]; verb[0] {
		case '%':
			s.line = append(s.line, '%')
			continue
		case 'd':
			s.line = strconv.AppendInt(s.line, int64(values.Word(leaf)), 10)
		case 't':
			s.line = strconv.AppendBool(s.line, values.Word(leaf) != 0)
		case 'g':
			s.float(arith.Float(values.Word(leaf)))
		case '[':
			text, rest, _ = strings.Cut(rest, "]")
			inner, _ := strconv.Atoi(text)
			length, element := values.Slice(leaf)
			s.slice(inner, length, element, depth+1)
		}
		leaf++
	}
}

// float has an exponent just where a result's JSON has one.
func (s *speller) float(x float64) {
	format := byte('f')
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e21) {
		format = 'g'
	}
	s.line = strconv.AppendFloat(s.line, x, format, -1, 64)
}

func (s *speller) slice(form, length int, element func(int) Leaves, depth int) {
	s.line = append(s.line, '[')
	for i := 0; i < length; i++ {
		if i > 0 {
			s.line = append(s.line, ' ')
		}
		if s.elements == 0 || depth > maxDepth || len(s.line) > maxBytes {
			s.line = append(s.line, "... "+strconv.Itoa(length)+" in all"...)
			break
		}
		s.elements--
		s.form(form, element(i), depth)
	}
	s.line = append(s.line, ']')
}
