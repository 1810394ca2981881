package graph

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// columns are the positions, from 0, of an arc's parts in a row. Without a weight, that is -1.
type columns struct{ from, to, weight int }

// What headers call the columns, as simplify spells it, the likeliest first.
// "head" and "tail" are absent, as knowledge graphs use them the other way round.
var (
	tailNames   = []string{"source", "from", "src", "origin", "orig", "u", "node1", "vertex1", "id1", "start", "parent"}
	headNames   = []string{"target", "to", "dst", "destination", "dest", "tgt", "trg", "v", "node2", "vertex2", "id2", "end", "child"}
	weightNames = []string{"w", "cost", "length", "len", "distance", "dist", "count", "value", "capacity"}
	timeNames   = []string{"timestamp", "ts", "unixts", "unixtime", "date", "year"}
	indexNames  = []string{"", "id", "index", "key", "row", "no", "edge", "edgeid", "unnamed0"}
	// These label rows where they come first, though elsewhere they may be weights.
	leadNames = []string{"time", "datetime", "day", "month", "createdat", "idx", "nr", "num", "number", "rowid", "rownum", "rowname", "rownames",
		"edgeno", "arc", "arcid", "linkid", "eventid", "msgid", "messageid", "txid", "transactionid"}
	// roles are tails and heads only in these pairs.
	roles = [][2]string{{"sender", "receiver"}, {"sender", "recipient"}, {"caller", "callee"}, {"follower", "followee"}, {"citing", "cited"}, {"payer", "payee"}}
)

// labelsRows reports whether a header stands for row numbers, dates or timestamps.
func labelsRows(name string) bool {
	return slices.Contains(indexNames, simplify(name)) || slices.Contains(timeNames, simplify(name))
}

// simplify keeps letters and digits, in lower case.
func simplify(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// findEnd returns the columns that have the likeliest of the names, such as
// "from" or, failing any like it, "FromNodeId".
func findEnd(header, names []string) (found []int) {
	for _, suffixes := range [][]string{nil, {"id", "name", "node", "vertex"}} {
		for _, name := range names {
			for i, cell := range header {
				cell = simplify(cell)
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
	named := slices.DeleteFunc(slices.Clone(picked), func(name string) bool { return isDigits([]byte(name)) })
	if len(named) > 0 && !slices.ContainsFunc(named, func(name string) bool { return indexFold(row, name) < 0 }) {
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
func namedEnds(header []string) (c columns, named bool) {
	if tails, heads := findEnds(header); len(tails) == 1 && len(heads) == 1 {
		return columns{tails[0], heads[0], -1}, true
	}
	return c, false
}

// namedWeight returns the position of the name that stands for weights, or -1.
func namedWeight(names []string) (position int, doubt error) {
	var exact, likely []string
	for _, name := range names {
		// A unit may follow, as in "length (m)".
		bare, _, _ := strings.Cut(name, "(")
		if simple := simplify(bare); simple == "weight" || simple == "weights" {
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
	return -1, whichWeight(likely)
}

func whichWeight(candidates []string) error {
	return fmt.Errorf("the weight may be any of %s; pick one with --columns", listNames(candidates))
}

// endsByHeader finds the tails and heads of a table. Unknown headers leave them
// in the first two columns that do not label the rows, provided that there is
// little else. If it passes over a column, that is a guess.
func endsByHeader(header []string, data []row) (c columns, guessed bool, err error) {
	if c, named := namedEnds(header); named {
		return c, false, nil
	}
	if countRows(data, func(cells []string) bool {
		return header[0] == "" && !isNumber(cells[0]) && indexFold(header, cells[0]) > 0
	}) > 0 {
		return c, false, errors.New("this may be an adjacency matrix; if so, remove titles, name rows and columns alike and in one order, and leave only numbers; if not, pick the ends of arcs with --columns FROM,TO")
	}
	c, plain := endsPastLabels(header, data)
	if guessed = plain && header[0] != ""; !plain {
		weight, _ := namedWeight(header)
		c = columns{0, 1, -1}
		plain = len(header) == 2 || len(header) == 3 && !slices.Contains(indexNames, simplify(header[0])) && (weight == 2 || weight < 0 && holdsNumbers(data, 2))
	}
	if tails, heads := findEnds(header); !plain || slices.Contains(tails, c.to) || slices.Contains(heads, c.from) {
		return c, false, fmt.Errorf("which columns hold the ends of arcs? Pick among %s with --columns FROM,TO or FROM,TO,WEIGHT", listNames(header))
	}
	return c, guessed, nil
}

// endsPastLabels finds the ends where row numbers or times come before or between them.
func endsPastLabels(header []string, data []row) (c columns, found bool) {
	if len(header) < 3 {
		return c, false
	}
	// Names such as user1 and user2 differ only in their last letter.
	stem := func(column int) string {
		name := simplify(header[column])
		return name[:max(len(name)-1, 0)]
	}
	var rest []int
	for i, name := range header {
		leads := i == 0 && stem(1) != "" && stem(1) == stem(2) && stem(0) != stem(1) || i < 2 && slices.Contains(leadNames, simplify(name))
		if !leads && !labelsRows(name) {
			rest = append(rest, i)
		}
	}
	if len(rest) < 2 || rest[1] == 1 || len(rest) > 3 || len(rest) == 3 && !holdsNumbers(data, rest[2]) {
		return c, false
	}
	c = columns{rest[0], rest[1], -1}
	if weight, _ := namedWeight([]string{header[c.from], header[c.to]}); weight >= 0 || holdsNumbers(data, c.from) != holdsNumbers(data, c.to) {
		return c, false
	}
	// An id may as well be a vertex, as in "id,boss,pay".
	hasID := slices.ContainsFunc(header[:c.to], func(name string) bool { return simplify(name) == "id" || simplify(name) == "key" })
	return c, !hasID || stem(c.from) == stem(c.to) || c.from == 1 && shareValues(data, c.from, c.to)
}

func shareValues(rows []row, a, b int) bool {
	values := map[string]bool{}
	for _, r := range rows {
		values[cellAt(r.cells, a)] = true
	}
	return countRows(rows, func(cells []string) bool { return values[cellAt(cells, b)] }) > 0
}

// leadsRows reports whether three columns of ids look like a row number or a time, and an arc.
func leadsRows(data []row) bool {
	const unixTime = 1e9 // since 2001
	rising, counts, times, chained, last := true, true, true, 0, 0
	for i, r := range data {
		first, ok := parseNatural(r.cells[0])
		if !ok || len(r.cells) != 3 || !isID(r.cells[1]) || !isID(r.cells[2]) {
			return false
		}
		second, _ := parseNatural(r.cells[1])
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
func (c columns) weightByHeader(header []string, data []row) (position int, doubt error) {
	others := slices.Clone(header)
	others[c.from], others[c.to] = "", ""
	if position, doubt = namedWeight(others); position >= 0 || doubt != nil {
		return position, doubt
	}
	var rest, numeric []string
	for i, name := range others {
		if !labelsRows(name) {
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
		return -1, whichWeight(numeric)
	}
	return -1, nil
}

// override applies the user's choice. The header may be nil.
func (c columns) override(picked, header []string) (columns, error) {
	var positions []int
	for _, name := range picked {
		name = strings.TrimSpace(name)
		number, isNumber := parseNatural(name)
		position := number - 1
		if !isNumber {
			position = indexFold(header, name)
		}
		if position < 0 {
			return c, fmt.Errorf("--columns: there is no column %q; give a position from 1, or one of the headers: %s", name, listNames(header))
		}
		positions = append(positions, position)
	}
	switch len(positions) {
	case 1:
		c.weight = positions[0]
	case 2:
		c = columns{positions[0], positions[1], -1}
	case 3:
		c = columns{positions[0], positions[1], positions[2]}
	}
	if c.from == c.to || c.weight == c.from || c.weight == c.to {
		return c, errors.New("--columns: the tail, the head and the weight need a column each")
	}
	return c, nil
}

// indexFold finds a name, in another case if need be.
func indexFold(names []string, name string) int {
	if i := slices.Index(names, name); i >= 0 {
		return i
	}
	return slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
}

func listNames(names []string) string {
	return cmp.Or(fmt.Sprintf("%.300s", strings.Join(names, ", ")), "none")
}

// cellAt returns a cell of a row, or the empty one if there is no such column.
func cellAt[Text string | []byte](row []Text, column int) (cell Text) {
	if column < 0 || column >= len(row) {
		return cell
	}
	return row[column]
}
