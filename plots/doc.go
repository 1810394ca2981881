// Package plots draws measurements against their bounds, as figures for a paper
// and as an HTML report.
//
// A figure is 6.4 inches wide and as tall as its text needs. The same figure
// always gives the same bytes.
//
// # LaTeX
//
// A .tex figure compiles alone, with pdflatex span.tex. The same file can be
// read into a document, whose font it then takes:
//
//	\usepackage{pgf} % or tikz
//	...
//	\begin{figure}
//	  \resizebox{\linewidth}{!}{\input{span.tex}}
//	\end{figure}
//
// # Characters
//
// Text is set in Liberation Sans, and what that lacks in DejaVu Sans. A character
// that both lack, as in Chinese, is drawn as U+FFFD in every format but SVG.
// In TeX, a character without a standard command is drawn as an outline.
package plots
