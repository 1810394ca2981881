// Package args reads the arguments of Main: typed values, and the text of --arg,
// which is a scalar, a list (list.go), a table (table.go), JSON, a generator (shapes.go,
// uniform.go, pattern.go), text (text.go) or a file.
package args

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/internal/textio/number"
	"github.com/pramlab/pramlab/internal/textio/text"
)

// A Reader gives one parameter its value.
type Reader struct {
	Name    string
	Choices []string
	Seed    uint64
	Limits  machine.Limits // with their defaults
}

// IsScalar reports whether t is int, float64 or bool.
func IsScalar(t *ir.Type) bool { return t.Kind != ir.Slice && t.Kind != ir.Struct }

// Read returns the leaves of the value of type t that a text stands for.
func (r Reader) Read(t *ir.Type, value string) (machine.Data, error) {
	if rest, isText := strings.CutPrefix(value, "text:"); isText {
		return r.readBytes(t, rest)
	}
	path, fromFile := strings.CutPrefix(value, "@")
	if !fromFile {
		data, _, err := r.parse(t, []byte(value), false)
		return data, err
	}
	f, err := os.Open(path)
	if err != nil {
		return machine.Data{}, err
	}
	defer f.Close()
	// A value of two bytes takes eight in memory, and more while its list grows.
	limited := &io.LimitedReader{R: f, N: int64(r.Limits.Memory/16) + 1}
	content, err := text.Decode(limited)
	data, line := machine.Data{}, bytes.Count(content, []byte("\n"))+1
	if limited.N == 0 {
		line, err = 0, machine.MemoryExceeded(r.Limits)
	} else if err == nil {
		data, line, err = r.parse(t, content, true)
	}
	switch {
	case err == nil:
		return data, nil
	case line == 0:
		return data, fmt.Errorf("%s: %w", path, err)
	}
	return data, fmt.Errorf("%s:%d: %w", path, line, err)
}

// Accept returns the leaves of a typed value, if it suits the parameter.
func (r Reader) Accept(t *ir.Type, v machine.Value) (machine.Data, error) {
	chooses := r.Choices != nil && t.Kind == ir.Int
	switch all, _ := machine.Unfolded(v); {
	case chooses && v.Type() == "string":
		word, err := r.scalar(t, v.Text())
		return machine.Data{Words: []int{word}}, err
	case v.Type() != t.Shape():
		return machine.Data{}, fmt.Errorf("the parameter has type %s, and the value has type %s", t.Shape(), v.Type())
	case chooses && (v.Int() < 0 || v.Int() >= len(r.Choices)):
		return machine.Data{}, fmt.Errorf("%d is not the position of one of %s", v.Int(), strings.Join(r.Choices, ", "))
	case all > r.Limits.Memory/8: // the engines write out each alias
		return machine.Data{}, machine.MemoryExceeded(r.Limits)
	}
	return machine.DataOf(v), nil
}

// parse returns the line of an error, or 0.
func (r Reader) parse(t *ir.Type, content []byte, fromFile bool) (data machine.Data, line int, err error) {
	trimmed := bytes.TrimSpace(content)
	kind, spec, _ := bytes.Cut(trimmed, []byte(":"))
	switch {
	case IsScalar(t) && fromFile && r.Choices == nil:
		if data.Words, line, err = readList(t, content, true); err == nil && len(data.Words) != 1 {
			line, err = 0, fmt.Errorf("the file has %d values, and type %s takes one", len(data.Words), t.Shape())
		}
	case IsScalar(t):
		data.Words = make([]int, 1)
		data.Words[0], err = r.scalar(t, string(trimmed))
	case isPatched(t, kind, spec):
		data.Slices = make([]machine.Data, 1)
		data.Slices[0], err = r.generatePatched(t, string(trimmed))
	case t.Kind == ir.Slice && string(kind) == "repeat" && isSpec(spec):
		data.Slices = make([]machine.Data, 1)
		data.Slices[0], err = r.generateRepeated(t, string(spec))
	case t.Kind == ir.Slice && string(kind) == "steps" && isSpec(spec):
		data.Slices = make([]machine.Data, 1)
		data.Slices[0], err = r.generateSteps(t, string(spec))
	case isShaped(kind, spec):
		data.Slices = make([]machine.Data, 1)
		data.Slices[0], err = r.generateShaped(t, string(kind), string(spec))
	case string(kind) == "uniform" && isSpec(spec):
		data.Slices = make([]machine.Data, 1)
		data.Slices[0], err = r.generateUniform(t, string(spec))
	case isRecords(t) && string(kind) == "random":
		data.Slices = make([]machine.Data, 1)
		data.Slices[0], err = r.generate(t.Elem, string(kind), string(spec))
	case isRecords(t) && !bytes.HasPrefix(trimmed, []byte("[")) && !bytes.HasPrefix(trimmed, []byte("{")) && string(trimmed) != "null":
		data.Slices = make([]machine.Data, 1)
		data.Slices[0], line, err = readTable(t.Elem, content, fromFile)
	case t.Kind == ir.Struct || !IsScalar(t.Elem) || bytes.HasPrefix(trimmed, []byte("[")):
		err = r.appendJSON(&data, t, trimmed)
	case string(kind) == "iota" || string(kind) == "random":
		data.Slices = make([]machine.Data, 1)
		data.Slices[0], err = r.generate(t.Elem, string(kind), string(spec))
	default:
		var words []int
		words, line, err = readList(t.Elem, content, fromFile)
		data.Slices = []machine.Data{machine.Scalars(words)}
	}
	return data, line, err
}

func (r Reader) scalar(t *ir.Type, text string) (int, error) {
	if r.Choices == nil || t.Kind == ir.Bool {
		return parseJSONWord(t, text)
	}
	if position := slices.Index(r.Choices, text); position >= 0 {
		return position, nil
	}
	return 0, fmt.Errorf("%q is not one of %s", text, strings.Join(r.Choices, ", "))
}

// parseJSONWord also takes the strings that stand for floats in JSON.
func parseJSONWord(t *ir.Type, text string) (int, error) {
	if t.Kind == ir.Float && (text == `"NaN"` || text == `"+Inf"` || text == `"-Inf"`) {
		text = strings.Trim(text, `"`)
	}
	return parseWord(t, text)
}

func parseWord(t *ir.Type, text string) (word int, err error) {
	switch t.Kind {
	case ir.Bool:
		var b bool
		b, err = strconv.ParseBool(strings.ToLower(text))
		word = arith.BoolWord(b)
	case ir.Float:
		var x float64
		x, err = strconv.ParseFloat(text, 64)
		word = arith.FloatWord(x)
	default:
		word, err = number.Parse(text)
	}
	if errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("%.40s is too large for type %s", text, t.Shape())
	} else if err != nil {
		return 0, fmt.Errorf("%.40q is not of type %s", text, t.Shape())
	}
	return word, nil
}

// generate makes iota:N, which is 0 to N-1, or random:N[[:LO]:LIMIT], which is N
// draws from [LO, LIMIT), by default [0, N). Each field of a struct has a draw of its own.
func (r Reader) generate(elem *ir.Type, kind, spec string) (machine.Data, error) {
	lengthText, limitText, hasLimit := strings.Cut(spec, ":")
	length, err := number.Parse(lengthText)
	limit, limitErr := max(length, 1), error(nil)
	lo, loErr := 0, error(nil)
	if loText, rest, hasLo := strings.Cut(limitText, ":"); hasLo {
		lo, loErr = number.Parse(loText)
		limitText = rest
	}
	if hasLimit {
		limit, limitErr = number.Parse(limitText)
	}
	switch {
	case kind == "random" && strings.Count(spec, ":") == 2 && (loErr != nil || limitErr != nil || limit <= lo || limit-lo < 1):
		return machine.Data{}, fmt.Errorf("random:%s is not random:N:LO:LIMIT, with whole LO < LIMIT that differ by less than 2^63", spec)
	case err != nil || limitErr != nil || length < 0 || limit <= lo || kind == "iota" && hasLimit:
		return machine.Data{}, fmt.Errorf("%s:%s is not iota:N, random:N or random:N:LIMIT, with N ≥ 0 and a whole LIMIT ≥ 1; uniform:N draws fractions", kind, spec)
	case elem.Kind == ir.Bool && (kind == "iota" || hasLimit):
		return machine.Data{}, errors.New("a []bool takes a list or random:N")
	case length > r.Limits.Memory/8/elem.Words:
		return machine.Data{}, machine.MemoryExceeded(r.Limits)
	}
	state, words := r.state(), make([]int, length*elem.Words)
	for i := range words {
		leaf, lo, limit := elem.Leaves[i%elem.Words].Type, lo, limit
		if leaf.Kind == ir.Bool {
			lo, limit = 0, 2
		}
		if words[i] = i; kind == "random" {
			words[i] = lo + arith.Random(state+i*arith.Stride, limit-lo)
		}
		if leaf.Kind == ir.Float {
			words[i] = arith.FloatWord(float64(words[i]))
		}
	}
	return machine.Data{Len: length, Words: words}, nil
}

// state starts the random draws. It depends on the name, so that two parameters differ.
func (r Reader) state() int {
	state := int(r.Seed)
	for _, letter := range r.Name {
		state = arith.Split(state, int(letter))
	}
	return state
}

// appendJSON adds the leaves of one value of type t to data. A string with a generator may stand for a slice.
func (r Reader) appendJSON(data *machine.Data, t *ir.Type, text json.RawMessage) error {
	mismatch := func() error { return fmt.Errorf("%.40q is not JSON for type %s", string(text), t.Shape()) }
	switch t.Kind {
	case ir.Slice:
		if form := ""; bytes.HasPrefix(text, []byte(`"`)) && json.Unmarshal(text, &form) == nil && strings.Contains(form, ":") {
			made, _, err := r.parse(t, []byte(form), false)
			data.Slices = append(data.Slices, made.Slices...)
			return err
		}
		var elements []json.RawMessage
		if json.Unmarshal(text, &elements) != nil {
			return mismatch()
		}
		inner := machine.Data{Len: len(elements)}
		for _, element := range elements {
			if err := r.appendJSON(&inner, t.Elem, element); err != nil {
				return err
			}
		}
		data.Slices = append(data.Slices, inner)
	case ir.Struct:
		var fields map[string]json.RawMessage
		if json.Unmarshal(text, &fields) != nil || len(fields) != len(t.Fields) {
			return mismatch()
		}
		for _, field := range t.Fields {
			if fields[field.Name] == nil {
				return mismatch()
			}
			if err := r.appendJSON(data, field.Type, fields[field.Name]); err != nil {
				return err
			}
		}
	default:
		word, err := parseJSONWord(t, string(text))
		data.Words = append(data.Words, word)
		return err
	}
	return nil
}
