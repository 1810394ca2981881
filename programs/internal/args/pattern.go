package args

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/textio/number"
)

// generateRepeated makes repeat:N:VALUES, which goes round the elements of VALUES until there are N.
func (r Reader) generateRepeated(t *ir.Type, spec string) (machine.Data, error) {
	lengthText, values, _ := strings.Cut(spec, ":")
	length, err := number.Parse(lengthText)
	if err != nil || length < 0 {
		return machine.Data{}, fmt.Errorf("repeat:%.40s is not repeat:N:VALUES, with N ≥ 0", spec)
	}
	data, _, err := r.parse(t, []byte(values), false)
	if err != nil {
		return machine.Data{}, err
	}
	round := data.Slices[0]
	if round.Len == 0 {
		return machine.Data{}, errors.New("repeat:N:VALUES needs at least one value")
	}
	words, _ := machine.Unfolded(machine.NewValue(t, data))
	if length > r.Limits.Memory/8/(words/round.Len+1+t.Elem.Slices*machine.DataSize/8) {
		return machine.Data{}, machine.MemoryExceeded(r.Limits)
	}
	rounds := (length + round.Len - 1) / round.Len
	return machine.Data{
		Len:    length,
		Words:  slices.Repeat(round.Words, rounds)[:length*t.Elem.Words],
		Slices: slices.Repeat(round.Slices, rounds)[:length*t.Elem.Slices],
	}, nil
}

// generateSteps makes steps:N:FIRST:STEP, an arithmetic progression. Integers wrap.
func (r Reader) generateSteps(t *ir.Type, spec string) (machine.Data, error) {
	if t.Elem.Kind != ir.Int && t.Elem.Kind != ir.Float {
		return machine.Data{}, fmt.Errorf("steps:N:FIRST:STEP is for type []int or []float64, not %s", t.Shape())
	}
	parts := strings.SplitN(spec, ":", 3)
	length, err := number.Parse(parts[0])
	if err != nil || length < 0 || len(parts) != 3 {
		return machine.Data{}, fmt.Errorf("steps:%.40s is not steps:N:FIRST:STEP, with N ≥ 0", spec)
	}
	first, firstErr := parseWord(t.Elem, parts[1])
	step, stepErr := parseWord(t.Elem, parts[2])
	if err := errors.Join(firstErr, stepErr); err != nil {
		return machine.Data{}, err
	} else if length > r.Limits.Memory/8 {
		return machine.Data{}, machine.MemoryExceeded(r.Limits)
	}
	words := make([]int, length)
	for i := range words {
		if words[i] = first + i*step; t.Elem.Kind == ir.Float {
			words[i] = arith.FloatWord(arith.Float(first) + float64(float64(i)*arith.Float(step)))
		}
	}
	return machine.Scalars(words), nil
}

// isPatched reports whether a text is a generator of scalars with /INDEX=VALUE after it.
func isPatched(t *ir.Type, kind, spec []byte) bool {
	isGenerator := isShaped(kind, spec) || slices.Contains([]string{"iota", "random", "uniform", "repeat", "steps"}, string(kind))
	return t.Kind == ir.Slice && IsScalar(t.Elem) && isGenerator && isSpec(spec) && slices.Contains(spec, '/')
}

// generatePatched replaces single elements of what a generator makes. A negative index counts from the end.
func (r Reader) generatePatched(t *ir.Type, text string) (machine.Data, error) {
	parts := strings.Split(text, "/")
	data, _, err := r.parse(t, []byte(parts[0]), false)
	if err != nil {
		return machine.Data{}, err
	}
	words := data.Slices[0].Words
	for _, patch := range parts[1:] {
		indexText, valueText, _ := strings.Cut(patch, "=")
		index, err := number.Parse(indexText)
		if index < 0 {
			index += len(words)
		}
		if err != nil || index < 0 || index >= len(words) {
			return machine.Data{}, fmt.Errorf("/%.40s is not /INDEX=VALUE, with an index among the %d elements", patch, len(words))
		}
		if words[index], err = parseWord(t.Elem, valueText); err != nil {
			return machine.Data{}, err
		}
	}
	return data.Slices[0], nil
}
