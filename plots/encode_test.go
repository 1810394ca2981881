package plots

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/plots/internal/svg"
)

const (
	awkwardASCII   = `a_b % & ^ \ { } $ # ~ < > (x) "q" -- \input`
	awkwardUnicode = "ρ α ε √ n² · × − ≤ é ⌈x⌉ 10⁻⁹ Ж"
)

func awkwardFigure() Figure {
	f := figureOf(Point{1, 1}, Point{2, 3})
	f.Title, f.YLabel, f.Notes = awkwardASCII, "work", []string{awkwardUnicode, "中 😀 \x00 \xff"}
	return f
}

// runTool skips the test if the tool is not installed.
func runTool(t *testing.T, folder, tool string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(tool); err != nil {
		t.Skip(err)
	}
	cmd := exec.Command(tool, args...)
	cmd.Dir = folder
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", tool, err, out)
	}
	return string(out)
}

func wantInPDF(t *testing.T, path string, want ...string) {
	t.Helper()
	text := runTool(t, "", "pdftotext", "-raw", path, "-")
	if pages := strings.Count(text, "\f"); pages != 1 || strings.Contains(text, "Syntax") {
		t.Errorf("%d pages, with the text %q", pages, text)
	}
	for _, w := range want {
		if !strings.Contains(strings.ReplaceAll(text, " ", ""), strings.ReplaceAll(w, " ", "")) {
			t.Errorf("no %q in %q", w, text)
		}
	}
}

func TestSVGTextStaysText(t *testing.T) {
	wantTexts(t, awkwardFigure(), awkwardASCII, "中 😀   \ufffd")
	svg := string(svg.Bytes(laidOut(t, awkwardFigure())))
	if !strings.Contains(svg, "ρ α ε √ n<tspan") || !strings.Contains(svg, ">−9</tspan>") {
		t.Errorf("superscripts are not raised digits in %s", svg)
	}
}

func TestPDFTextStaysText(t *testing.T) {
	wantInPDF(t, save(t, awkwardFigure(), "f.pdf").Name(), awkwardASCII, awkwardUnicode, "work")
}

func TestTeXCompilesAloneAndInADocument(t *testing.T) {
	folder := filepath.Dir(save(t, awkwardFigure(), "f.tex").Name())
	if exec.Command("kpsewhich", "pgf.sty").Run() != nil {
		t.Skip("TeX or its package pgf is not installed")
	}
	const paper = `\documentclass{article}\usepackage{pgf}\begin{document}before
\begin{figure}[h]\resizebox{0.5\linewidth}{!}{\input{f.tex}}\resizebox{0.5\linewidth}{!}{\input{f.tex}}\end{figure}
after\end{document}`
	if err := os.WriteFile(filepath.Join(folder, "paper.tex"), []byte(paper), 0o666); err != nil {
		t.Fatal(err)
	}
	for name, last := range map[string]string{"f": "work", "paper": "after"} {
		if log := runTool(t, folder, "pdflatex", "-interaction=nonstopmode", name); strings.Contains(log, "Overfull") {
			t.Errorf("stray space in %s:\n%s", name, log)
		}
		wantInPDF(t, filepath.Join(folder, name+".pdf"), awkwardASCII, "ρ α ε", "≤", last)
	}
}

func TestOutputIsRepeatableAndSmall(t *testing.T) {
	for name, limit := range map[string]int{"f.png": 200e3, "f.svg": 10e3, "f.pdf": 50e3, "f.tex": 30e3} {
		first, _ := io.ReadAll(save(t, awkwardFigure(), name))
		second, _ := io.ReadAll(save(t, awkwardFigure(), name))
		if !bytes.Equal(first, second) || bytes.Contains(first, []byte("Date")) {
			t.Errorf("%s varies or holds a date", name)
		}
		if len(first) == 0 || len(first) > limit {
			t.Errorf("%s has %d bytes", name, len(first))
		}
	}
}
