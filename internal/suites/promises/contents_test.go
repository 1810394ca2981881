package promises

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"path"
	"reflect"
	"slices"
)

// outputsFile lists the figures, tables and page that were written in an experiment's folder.
const outputsFile = ".pramlab-outputs"

// decoders turn each stored format into the values of package json, by its extension.
// They share no code with the product's readers.
var decoders = map[string]func([]byte) (any, error){
	".json": decodeJSON, ".pramtrace": decodeJSON, ".jsonl": decodeRows, ".csv": decodeTable,
	outputsFile: decodeList,
}

func decodeJSON(text []byte) (value any, err error) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	err = decoder.Decode(&value)
	return value, err
}

func decodeList(text []byte) (any, error) {
	listed := map[string]any{}
	for _, name := range splitLines(text) {
		listed[name] = true
	}
	return listed, nil
}

// decodeRows sorts the rows, which are stored in the order in which they ended.
func decodeRows(text []byte) (any, error) {
	var rows []any
	for line := range bytes.Lines(text) {
		var row map[string]any
		if err := json.Unmarshal(line, &row); err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
	key := func(row any) string { return fmt.Sprint(row.(map[string]any)["key"]) }
	slices.SortFunc(rows, func(a, b any) int { return cmp.Compare(key(a), key(b)) })
	return rows, nil
}

// decodeTable names each cell by its column. The header is a row too.
func decodeTable(text []byte) (any, error) {
	records, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	var rows []any
	for _, record := range records {
		row := map[string]any{}
		for i, cell := range record {
			row[records[0][i]] = cell
		}
		rows = append(rows, row)
	}
	return rows, err
}

// fresh are the fields whose values, but not types, may differ when a run is made again:
// times, the machine, wording, and the hashes that name the version of the graph readers.
var fresh = []string{
	"seconds", "elapsed", "finished", "version", "machine", "alone",
	"error", "rule", "warnings", "fault", "left_out",
	"input_hash", "key", "keys",
}

// lostContents returns what the released files hold and today's do not. Today's may have
// more fields and columns, and other values in those that are free.
func lostContents(released, now files, free []string) (broken []string) {
	for _, name := range slices.Sorted(maps.Keys(released)) {
		text, found := now[name]
		if !found {
			broken = append(broken, name+" is gone")
			continue
		}
		decode := decoders[path.Ext(name)]
		value, err := decode(text)
		if err != nil {
			broken = append(broken, fmt.Sprintf("%s: %v", name, err))
			continue
		}
		broken = append(broken, lostValues(name+": ", must(decode(released[name])), value, free)...)
	}
	return broken
}

func lostValues(at string, old, new any, free []string) (broken []string) {
	changed := func() []string {
		return []string{fmt.Sprintf("%s was %.200s, and is %.200s", at, fmt.Sprint(old), fmt.Sprint(new))}
	}
	if reflect.TypeOf(old) != reflect.TypeOf(new) {
		return changed()
	}
	switch old := old.(type) {
	case map[string]any:
		for _, name := range slices.Sorted(maps.Keys(old)) {
			value, found := new.(map[string]any)[name]
			if !found {
				broken = append(broken, at+"."+name+" is gone")
			} else if name == "verdict" && value == "undecided" {
				continue // a later release may ask for more evidence
			} else if !slices.Contains(free, name) || reflect.TypeOf(old[name]) != reflect.TypeOf(value) {
				broken = append(broken, lostValues(at+"."+name, old[name], value, free)...)
			}
		}
	case []any:
		if len(old) != len(new.([]any)) {
			return []string{fmt.Sprintf("%s had %d entries, and has %d", at, len(old), len(new.([]any)))}
		}
		for i := range old {
			broken = append(broken, lostValues(fmt.Sprintf("%s[%d]", at, i), old[i], new.([]any)[i], free)...)
		}
	default:
		if old != new {
			return changed()
		}
	}
	return broken
}
