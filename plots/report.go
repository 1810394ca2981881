package plots

import (
	"io"

	"github.com/pramlab/pramlab/internal/textio/atomicfile"
)

// A Report is a page of text, figures and tables. All its text is shown literally.
type Report struct {
	Title    string
	Sections []Section
}

// A Section shows its parts in the order of its fields.
type Section struct {
	Heading    string
	Paragraphs []string
	Warnings   []string
	Command    string // shown as code
	Figures    []Figure
	Tables     []Table
}

// A Table has its columns of numbers aligned to the right.
type Table struct {
	Caption string
	Header  []string
	Rows    [][]string
	Folded  bool // hidden until the reader opens it
}

// Save writes the report as one HTML file that needs no other, and no network.
// It replaces the file atomically. A figure with nothing to draw becomes a sentence.
func (r Report) Save(path string) error {
	return atomicfile.Write(path, func(w io.Writer) error { return reportTemplate().Execute(w, r) })
}
