package pack

import (
	"fmt"
	"go/scanner"
	"go/token"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/native/internal/gen"
)

// located are the operations that a fault may name.
var located = []ir.Op{
	ir.Call, ir.Assert, ir.Make, ir.Reslice, ir.Load, ir.Store, ir.Div, ir.Rem, ir.Shl, ir.Shr,
	ir.ILog2, ir.ISqrt, ir.IPow, ir.MulDiv, ir.Random, ir.ToInt,
}

// identifierLines returns the line of each identifier in Go source.
func identifierLines(source string) (lines []int) {
	file := token.NewFileSet().AddFile("", -1, len(source))
	var s scanner.Scanner
	s.Init(file, []byte(source), nil, 0)
	for pos, kind, _ := s.Scan(); kind != token.EOF; pos, kind, _ = s.Scan() {
		if kind == token.IDENT {
			lines = append(lines, file.Line(pos))
		}
	}
	return lines
}

// siteTables returns the fields Sites and Places of a host.Program, given what
// each raw line was made from. Formatting moves identifiers to other lines, but
// keeps them all, in order.
func siteTables(raw, formatted string, from []*ir.Instr) string {
	var sites, places strings.Builder
	numbers := map[string]int{}
	var place func(*ir.Site) int
	place = func(s *ir.Site) int {
		if s == nil {
			return 0
		}
		text := fmt.Sprintf("{Location{%q, %d, %d, %q}, %d},\n", s.File, s.Line, s.Column, s.Function, place(s.Caller))
		if numbers[text] == 0 {
			numbers[text] = len(numbers) + 1
			places.WriteString(text)
		}
		return numbers[text]
	}
	origin := 1 + strings.Count(formatted[:strings.Index(formatted, originCall)], "\n")
	before, after := identifierLines(raw), identifierLines(formatted)
	for i, line := range after {
		in := from[before[i]]
		if in == nil || !slices.Contains(located, in.Op) || line == after[i-1] {
			continue
		}
		text := in.Text
		if in.Op == ir.Assert {
			text = machine.AssertionFailed(in)
		}
		fmt.Fprintf(&sites, "{%d, %d, %q, %t, %t},\n", line-origin, place(in.Site), text, in.Op == ir.Call, in.BlamesInput)
	}
	return fmt.Sprintf("Sites: []host_Site{\n%s},\nPlaces: []host_Place{\n{},\n%s},\n", &sites, &places)
}

// messageTable returns the field Messages of a host.Program.
func messageTable(code *ir.Program) string {
	var rows strings.Builder
	for _, message := range gen.Messages(code) {
		fmt.Fprintf(&rows, "%s,\n", strings.TrimPrefix(fmt.Sprintf("%#v", []string(message)), "[]string"))
	}
	return fmt.Sprintf("Messages: []spell_Message{\n%s},\n", &rows)
}
