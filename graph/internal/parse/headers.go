package parse

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// What headers and attributes are called, as [Simplify] spells it.
var (
	weightNames = []string{"w", "cost", "length", "len", "distance", "dist", "count", "value", "capacity"}
	timeNames   = []string{"timestamp", "ts", "unixts", "unixtime", "date", "year"}
	indexNames  = []string{"", "id", "index", "key", "row", "no", "edge", "edgeid", "unnamed0"}
)

// NumbersRows reports whether a header stands for row numbers.
func NumbersRows(name string) bool { return slices.Contains(indexNames, Simplify(name)) }

// LabelsRows reports whether a header stands for row numbers, dates or timestamps.
func LabelsRows(name string) bool {
	return NumbersRows(name) || slices.Contains(timeNames, Simplify(name))
}

// Simplify keeps letters and digits, in lower case.
func Simplify(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// NamedWeight returns the position of the name that stands for weights, or -1.
func NamedWeight(names []string) (position int, doubt error) {
	var exact, likely []string
	for _, name := range names {
		// A unit may follow, as in "length (m)".
		bare, _, _ := strings.Cut(name, "(")
		if simple := Simplify(bare); simple == "weight" || simple == "weights" {
			exact = append(exact, name)
		} else if slices.Contains(weightNames, simple) {
			likely = append(likely, name)
		}
	}
	if exact != nil {
		likely = exact
	}
	switch len(likely) {
	case 0:
		return -1, nil
	case 1:
		return slices.Index(names, likely[0]), nil
	}
	return -1, WhichWeight(likely)
}

// WhichWeight asks the user to choose.
func WhichWeight(candidates []string) error {
	return fmt.Errorf("the weight may be any of %s; pick one with --columns", ListNames(candidates))
}

// IndexFold finds a name, in another case if need be.
func IndexFold(names []string, name string) int {
	if i := slices.Index(names, name); i >= 0 {
		return i
	}
	return slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
}

// ListNames makes names fit for a message.
func ListNames(names []string) string {
	return cmp.Or(fmt.Sprintf("%.300s", strings.Join(names, ", ")), "none")
}
