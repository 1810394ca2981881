package plots

import "errors"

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

// Save writes the report as one HTML file.
func (r Report) Save(path string) error { return errors.ErrUnsupported }
