// Package tex writes a sheet as a PGF picture, which compiles alone or within a document.
package tex

import (
	"bytes"
	"fmt"
	"image/color"
	"io"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/pramlab/pramlab/plots/internal/fonts"
	"github.com/pramlab/pramlab/plots/internal/sheet"
)

// start opens a document unless one is open, as LaTeX's \@nodocument tells.
//
// \pramlabtext{x}{y}{angle}{alignment}{size}{width}{text} narrows a line that the
// document's font makes wider than the room that was left for it.
const start = `%% A pramlab figure. Compile it with pdflatex, or \input it after \usepackage{pgf}.
\expandafter\ifx\csname @nodocument\endcsname\relax
\def\pramlabend{}%%
\else
\documentclass{article}
\usepackage[paperwidth=%[1]sbp,paperheight=%[2]sbp,margin=0pt]{geometry}
\usepackage{pgf}
\pagestyle{empty}\parindent=0pt \topskip=0pt
\def\pramlabend{\end{document}}
\begin{document}
\fi
\begin{pgfpicture}%%
\pgfpathrectangle{\pgfpointorigin}{\pgfqpoint{%[1]sbp}{%[2]sbp}}\pgfusepath{use as bounding box}%%
\pgfsetroundjoin
\def\pramlabm#1 #2;{\pgfpathqmoveto{#1bp}{#2bp}}%%
\def\pramlabl#1 #2;{\pgfpathqlineto{#1bp}{#2bp}}%%
\def\pramlabtext#1#2#3#4#5#6#7{\begin{pgfscope}%%
\def\pramlabline{\normalfont\fontsize{10}{12}\selectfont#7}%%
\setbox0=\hbox{\pgfinterruptpicture\pramlabline\endpgfinterruptpicture}%%
\pgfmathsetmacro\pramlabscale{min(#5/10,#6/max(\wd0,1))}%%
\pgftransformshift{\pgfqpoint{#1bp}{#2bp}}\pgftransformrotate{#3}%%
\pgftransformxscale{\pramlabscale}\pgftransformyscale{#5/10}%%
\pgftext[base,#4]{\pramlabline}\end{pgfscope}}%%
`

const end = "\\end{pgfpicture}%\n\\pramlabend%\n"

var anchors = map[sheet.Alignment]string{sheet.FlushLeft: "left", sheet.FlushRight: "right"}

func Encode(w io.Writer, s *sheet.Sheet) error {
	var b bytes.Buffer
	fmt.Fprintf(&b, start, sheet.Decimal(s.Size.X), sheet.Decimal(s.Size.Y))
	for i, t := range s.Traces {
		if i == 0 || !t.SamePen(s.Traces[i-1]) {
			dashes := ""
			for _, d := range t.Dashes {
				dashes += "{" + sheet.Decimal(d) + "bp}"
			}
			fmt.Fprintf(&b, "%s\\pgfsetlinewidth{%sbp}\\pgfsetdash{%s}{0pt}%%\n", colour(t.Colour), sheet.Decimal(t.Width), dashes)
		}
		command := `\pramlabm`
		for _, p := range t.Points {
			b.WriteString(command + sheet.Decimal(p.X, p.Y) + ";")
			command = `\pramlabl`
		}
		if t.Filled() {
			b.WriteString("\\pgfusepathqfill\n")
		} else {
			b.WriteString("\\pgfusepathqstroke\n")
		}
	}
	for n, i := range s.Inscriptions {
		if n == 0 || i.Colour != s.Inscriptions[n-1].Colour {
			b.WriteString(colour(i.Colour) + "%\n")
		}
		angle := 0
		if i.Upwards {
			angle = 90
		}
		fmt.Fprintf(&b, "\\pramlabtext{%s}{%s}{%d}{%s}{%s}{%s}{%s}%%\n", sheet.Decimal(i.At.X), sheet.Decimal(i.At.Y),
			angle, anchors[i.Align], sheet.Decimal(i.Size), sheet.Decimal(i.Width()+2), escape(i.Text))
	}
	b.WriteString(end)
	_, err := b.WriteTo(w)
	return err
}

func colour(c color.NRGBA) string { return fmt.Sprintf(`\color[RGB]{%d,%d,%d}`, c.R, c.G, c.B) }

// outline draws a character as a picture within a line of text.
func outline(face *fonts.Typeface, r rune, size vg.Length) string {
	var b strings.Builder
	fmt.Fprintf(&b, `\hbox to %spt{\begin{pgfpicture}\pgfsetbaseline{0pt}\pgfpathrectangle{\pgfpointorigin}{\pgfpointorigin}\pgfusepath{use as bounding box}`,
		sheet.Decimal(face.At(size).Width(string(r))))
	commands := map[int]string{vg.MoveComp: "moveto", vg.LineComp: "lineto", vg.CurveComp: "curveto"}
	for _, step := range face.Outline(r, size, vg.Point{}) {
		b.WriteString("%\n\\pgfpathq" + commands[step.Type])
		for _, p := range append(step.Control, step.Pos) {
			fmt.Fprintf(&b, "{%spt}{%spt}", sheet.Decimal(p.X), sheet.Decimal(p.Y))
		}
	}
	b.WriteString(`\pgfusepathqfill\end{pgfpicture}\hss}`)
	return b.String()
}
