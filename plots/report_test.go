package plots

import (
	"encoding/base64"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/plots/internal/svg"
)

func reportText(t *testing.T, r Report) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "report.html")
	if err := r.Save(path); err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestReport(t *testing.T) {
	const markup = `"><script>&`
	f := figureOf(Point{1, 1})
	f.Title = markup
	section := Section{markup, []string{markup}, []string{markup}, markup, []Figure{f, {Title: "empty"}},
		[]Table{{markup, []string{markup, "n"}, [][]string{{markup, "12"}, {"short"}}, true}}}
	page := reportText(t, Report{markup, []Section{section}})

	if strings.Contains(page, "<script") || strings.Contains(page, "<nav") || strings.Contains(page, "http:") {
		t.Errorf("a script, a table of contents or an address in %s", page)
	}
	for _, want := range []string{"nothing to draw for “empty”", "<details>", `<td class="number">12</td>`,
		`<td>short</td><td class="number"></td>`, `alt="Chart. &#34;&gt;&lt;script&gt;&amp;; a"`} {
		if !strings.Contains(page, want) {
			t.Errorf("no %s in %s", want, page)
		}
	}
	source := regexp.MustCompile(`src="data:image/svg\+xml;base64,(.*?)"`).FindStringSubmatch(html.UnescapeString(page))
	if source == nil || source[1] != base64.StdEncoding.EncodeToString(svg.Bytes(laidOut(t, f))) {
		t.Errorf("the figure is embedded as %q", source)
	}

	page = reportText(t, Report{Sections: []Section{{Heading: "a"}, {Heading: "b"}, {Heading: "c"}, {Heading: "d"}}})
	if !strings.Contains(page, `<a href="#section-3">d</a>`) || !strings.Contains(page, `id="section-3"`) {
		t.Errorf("no table of contents in %s", page)
	}
}

func TestNumericColumns(t *testing.T) {
	for text, want := range map[string]bool{
		"12": true, "−1,024": true, "1.5e+06": true, "2¹²": true, "3/5": true, "1.5 ms": true, "95%": true,
		"0.58 [0.55, 0.61]": true, "2¹² to 2²⁰": true, "reach/jls": false, "3-regular": false, "n": false, "": false,
	} {
		if got := isNumericColumn([][]string{{text}, {"–"}}, 0); got != want {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

func TestExponentsAreRaised(t *testing.T) {
	got := stretchesOf(Superscripts("n^(2/3) + 2^-1.5·n^k"))
	want := []stretch{{"n", false}, {"2/3", true}, {" + 2", false}, {"−1.5", true}, {"·n^k", false}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
