package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/parse"
)

// Columns are the positions, from 0, of an arc's parts in a row. Without a weight, that is -1.
type Columns struct{ From, To, Weight int }

// What headers call the columns, as parse.Simplify spells it, the likeliest first.
// "head" and "tail" are absent, as knowledge graphs use them the other way round.
var (
	tailNames = []string{"source", "from", "src", "origin", "orig", "u", "node1", "vertex1", "id1", "start", "parent"}
	headNames = []string{"target", "to", "dst", "destination", "dest", "tgt", "trg", "v", "node2", "vertex2", "id2", "end", "child"}
	// These label rows where they come first, though elsewhere they may be weights.
	leadNames = []string{"time", "datetime", "day", "month", "createdat", "idx", "nr", "num", "number", "rowid", "rownum", "rowname", "rownames",
		"edgeno", "arc", "arcid", "linkid", "eventid", "msgid", "messageid", "txid", "transactionid"}
	// roles are tails and heads only in these pairs.
	roles = [][2]string{{"sender", "receiver"}, {"sender", "recipient"}, {"caller", "callee"}, {"follower", "followee"}, {"citing", "cited"}, {"payer", "payee"}}
)

// findEnd returns the columns that have the likeliest of the names, such as
// "from" or, failing any like it, "FromNodeId".
func findEnd(header, names []string) (found []int) {
	for _, suffixes := range [][]string{nil, {"id", "name", "node", "vertex"}} {
		for _, name := range names {
			for i, cell := range header {
				cell = parse.Simplify(cell)
				for _, suffix := range suffixes {
					cell = strings.TrimSuffix(cell, suffix)
				}
				if cell == name {
					found = append(found, i)
				}
			}
			if found != nil {
				return found
			}
		}
	}
	return nil
}

// namesEnds reports whether a row has the usual headers of tails and heads, or those picked.
func namesEnds(row, picked []string) bool {
	named := slices.DeleteFunc(slices.Clone(picked), func(name string) bool { return decimal.IsDigits([]byte(name)) })
	if len(named) > 0 && !slices.ContainsFunc(named, func(name string) bool { return parse.IndexFold(row, name) < 0 }) {
		return true
	}
	tails, heads := findEnds(row)
	return tails != nil && heads != nil
}

// findEnds returns the columns that are named as tails, and as heads.
func findEnds(header []string) (tails, heads []int) {
	if tails, heads = findEnd(header, tailNames), findEnd(header, headNames); tails != nil && heads != nil {
		return tails, heads
	}
	for _, pair := range roles {
		if from, to := findEnd(header, pair[:1]), findEnd(header, pair[1:]); from != nil && to != nil {
			return from, to
		}
	}
	return tails, heads
}

// namedEnds returns the ends of arcs, if a header leaves no doubt about them.
func namedEnds(header []string) (c Columns, named bool) {
	if tails, heads := findEnds(header); len(tails) == 1 && len(heads) == 1 {
		return Columns{tails[0], heads[0], -1}, true
	}
	return c, false
}

// endsByHeader finds the tails and heads of a table. Unknown headers leave them
// in the first two columns that do not label the rows, provided that there is
// little else. If it passes over a column, that is a guess.
func endsByHeader(header []string, data []row) (c Columns, guessed bool, err error) {
	if c, named := namedEnds(header); named {
		return c, false, nil
	}
	if countRows(data, func(cells []string) bool {
		return header[0] == "" && !decimal.IsNumber(cells[0]) && parse.IndexFold(header, cells[0]) > 0
	}) > 0 {
		return c, false, errors.New("this may be an adjacency matrix; if so, remove titles, name rows and columns alike and in one order, and leave only numbers; if not, pick the ends of arcs with --columns FROM,TO")
	}
	c, plain := endsPastLabels(header, data)
	if guessed = plain && header[0] != ""; !plain {
		weight, _ := parse.NamedWeight(header)
		c = Columns{0, 1, -1}
		plain = len(header) == 2 || len(header) == 3 && !parse.NumbersRows(header[0]) && (weight == 2 || weight < 0 && holdsNumbers(data, 2))
	}
	if tails, heads := findEnds(header); !plain || slices.Contains(tails, c.To) || slices.Contains(heads, c.From) {
		return c, false, fmt.Errorf("which columns hold the ends of arcs? Pick among %s with --columns FROM,TO or FROM,TO,WEIGHT", parse.ListNames(header))
	}
	return c, guessed, nil
}

// endsPastLabels finds the ends where row numbers or times come before or between them.
func endsPastLabels(header []string, data []row) (c Columns, found bool) {
	if len(header) < 3 {
		return c, false
	}
	// Names such as user1 and user2 differ only in their last letter.
	stem := func(column int) string {
		name := parse.Simplify(header[column])
		return name[:max(len(name)-1, 0)]
	}
	var rest []int
	for i, name := range header {
		leads := i == 0 && stem(1) != "" && stem(1) == stem(2) && stem(0) != stem(1) || i < 2 && slices.Contains(leadNames, parse.Simplify(name))
		if !leads && !parse.LabelsRows(name) {
			rest = append(rest, i)
		}
	}
	if len(rest) < 2 || rest[1] == 1 || len(rest) > 3 || len(rest) == 3 && !holdsNumbers(data, rest[2]) {
		return c, false
	}
	c = Columns{rest[0], rest[1], -1}
	if weight, _ := parse.NamedWeight([]string{header[c.From], header[c.To]}); weight >= 0 || holdsNumbers(data, c.From) != holdsNumbers(data, c.To) {
		return c, false
	}
	// An id may as well be a vertex, as in "id,boss,pay".
	hasID := slices.ContainsFunc(header[:c.To], func(name string) bool { return parse.Simplify(name) == "id" || parse.Simplify(name) == "key" })
	return c, !hasID || stem(c.From) == stem(c.To) || c.From == 1 && shareValues(data, c.From, c.To)
}

func shareValues(rows []row, a, b int) bool {
	values := map[string]bool{}
	for _, r := range rows {
		values[parse.CellAt(r.cells, a)] = true
	}
	return countRows(rows, func(cells []string) bool { return values[parse.CellAt(cells, b)] }) > 0
}

// leadsRows reports whether three columns of ids look like a row number or a time, and an arc.
func leadsRows(data []row) bool {
	const unixTime = 1e9 // since 2001
	rising, counts, times, chained, last := true, true, true, 0, 0
	for i, r := range data {
		first, ok := decimal.Natural(r.cells[0])
		if !ok || len(r.cells) != 3 || !decimal.IsID(r.cells[1]) || !decimal.IsID(r.cells[2]) {
			return false
		}
		second, _ := decimal.Natural(r.cells[1])
		rising, counts = rising && (i == 0 || first > last), counts && (i == 0 || first == last+1)
		times, last = times && first >= unixTime && second < unixTime/10, first
		if second >= first-1 && second <= first+1 {
			chained++ // as in a path
		}
	}
	const few, many = 3, 8
	apart := rising && len(data) >= few && !shareValues(data, 0, 1)
	return times || (apart || counts && len(data) >= many && 2*chained < len(data)) && shareValues(data, 1, 2)
}

// weightByHeader picks among the columns that c leaves.
func (c Columns) weightByHeader(header []string, data []row) (position int, doubt error) {
	others := slices.Clone(header)
	others[c.From], others[c.To] = "", ""
	if position, doubt = parse.NamedWeight(others); position >= 0 || doubt != nil {
		return position, doubt
	}
	var rest, numeric []string
	for i, name := range others {
		if !parse.LabelsRows(name) {
			if rest = append(rest, name); holdsNumbers(data, i) {
				numeric = append(numeric, name)
			}
		}
	}
	switch {
	case len(rest) == 1:
		return slices.Index(others, rest[0]), nil
	case len(numeric) == 1:
		return slices.Index(others, numeric[0]), nil
	case len(numeric) > 1:
		return -1, parse.WhichWeight(numeric)
	}
	return -1, nil
}

// Override applies the user's choice. The header may be nil.
func (c Columns) Override(picked, header []string) (Columns, error) {
	var positions []int
	for _, name := range picked {
		name = strings.TrimSpace(name)
		number, isNumber := decimal.Natural(name)
		position := number - 1
		if !isNumber {
			position = parse.IndexFold(header, name)
		}
		if position < 0 {
			return c, fmt.Errorf("--columns: there is no column %q; give a position from 1, or one of the headers: %s", name, parse.ListNames(header))
		}
		positions = append(positions, position)
	}
	switch len(positions) {
	case 1:
		c.Weight = positions[0]
	case 2:
		c = Columns{positions[0], positions[1], -1}
	case 3:
		c = Columns{positions[0], positions[1], positions[2]}
	}
	if c.From == c.To || c.Weight == c.From || c.Weight == c.To {
		return c, errors.New("--columns: the tail, the head and the weight need a column each")
	}
	return c, nil
}
