package plots

import (
	"bytes"
	"fmt"
	"image/color"
	"io"
	"strings"

	"gonum.org/v1/plot/vg"
)

// texStart opens a document unless one is open, as LaTeX's \@nodocument tells.
//
// \pramlabtext{x}{y}{angle}{alignment}{size}{width}{text} narrows a line that the
// document's font makes wider than the room that was left for it.
const texStart = `%% A pramlab figure. Compile it with pdflatex, or \input it after \usepackage{pgf}.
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

const texEnd = "\\end{pgfpicture}%\n\\pramlabend%\n"

var texAnchors = map[alignment]string{flushLeft: "left", flushRight: "right"}

func encodeTeX(w io.Writer, s *sheet) error {
	var b bytes.Buffer
	fmt.Fprintf(&b, texStart, decimal(s.size.X), decimal(s.size.Y))
	for i, t := range s.traces {
		if i == 0 || !t.samePen(s.traces[i-1]) {
			dashes := ""
			for _, d := range t.dashes {
				dashes += "{" + decimal(d) + "bp}"
			}
			fmt.Fprintf(&b, "%s\\pgfsetlinewidth{%sbp}\\pgfsetdash{%s}{0pt}%%\n", texColour(t.colour), decimal(t.width), dashes)
		}
		command := `\pramlabm`
		for _, p := range t.points {
			b.WriteString(command + decimal(p.X, p.Y) + ";")
			command = `\pramlabl`
		}
		if t.filled() {
			b.WriteString("\\pgfusepathqfill\n")
		} else {
			b.WriteString("\\pgfusepathqstroke\n")
		}
	}
	for n, i := range s.inscriptions {
		if n == 0 || i.colour != s.inscriptions[n-1].colour {
			b.WriteString(texColour(i.colour) + "%\n")
		}
		angle := 0
		if i.upwards {
			angle = 90
		}
		fmt.Fprintf(&b, "\\pramlabtext{%s}{%s}{%d}{%s}{%s}{%s}{%s}%%\n", decimal(i.at.X), decimal(i.at.Y),
			angle, texAnchors[i.align], decimal(i.size), decimal(i.width()+2), texEscape(i.text))
	}
	b.WriteString(texEnd)
	_, err := b.WriteTo(w)
	return err
}

func texColour(c color.NRGBA) string { return fmt.Sprintf(`\color[RGB]{%d,%d,%d}`, c.R, c.G, c.B) }

// texOutline draws a character as a picture within a line of text.
func texOutline(face *typeface, r rune, size vg.Length) string {
	var b strings.Builder
	fmt.Fprintf(&b, `\hbox to %spt{\begin{pgfpicture}\pgfsetbaseline{0pt}\pgfpathrectangle{\pgfpointorigin}{\pgfpointorigin}\pgfusepath{use as bounding box}`,
		decimal(face.at(size).Width(string(r))))
	commands := map[int]string{vg.MoveComp: "moveto", vg.LineComp: "lineto", vg.CurveComp: "curveto"}
	for _, step := range face.outline(r, size, vg.Point{}) {
		b.WriteString("%\n\\pgfpathq" + commands[step.Type])
		for _, p := range append(step.Control, step.Pos) {
			fmt.Fprintf(&b, "{%spt}{%spt}", decimal(p.X), decimal(p.Y))
		}
	}
	b.WriteString(`\pgfusepathqfill\end{pgfpicture}\hss}`)
	return b.String()
}
