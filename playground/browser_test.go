//go:build browser

package playground_test

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/pramlab/pramlab/programs"
)

const (
	sumHead = "package mine\n\n//pram:problem sum\n//pram:work n\n//pram:span log(n)\nfunc Main(a []int) (total int) {\n"
	treeSum = sumHead + `	if len(a) == 0 {
		return 0
	}
	for live := len(a); live > 1; live = (live + 1) / 2 {
		for i := range pardo(live / 2) {
			a[i] += a[live-1-i]
		}
	}
	return a[0]
}
`
	arrayField = `[data-arg="a"]`
	markedLine = `one('.cm-lintRange-error')?.closest('.cm-line').innerText.trim()`
)

func TestFromAFaultySumToItsLink(t *testing.T) {
	p := open(t, "")
	p.shoot("start")
	// Key by key, so the editor indents and closes the braces.
	p.enter(editor, "package mine\n\n//pram:problem sum\n")
	p.typeIn("func Main(a []int) (total int) {\rfor i := range pardo(len(a)) {\rtotal += b[i]")
	p.await(markedLine + ` === 'total += b[i]'`)
	p.act("#run")
	p.says("#result", "It does not compile", "mine.pram:6:12: undefined: b")
	p.shoot("compile-error")
	p.click("#result p button")
	p.press(kb.Delete + "a" + kb.ArrowDown + kb.End)
	p.typeIn("\rreturn total")
	p.enter(arrayField, "3,1,4,1")
	p.press("\r", kb.ModifierCtrl)
	p.awaitText("#status", "Conflict.")
	p.says("#result", "write-write conflict on total[0]", "the sum is given as 3 and should be 9")
	p.holds(markedLine + ` === 'total += a[i]'`)
	p.shoot("conflict")

	p.click(".step-to")
	p.awaitText("viewer #position", "step 4")
	p.says("viewer #conflict", "write-write")
	p.shoot("viewer")
	p.press(kb.ArrowLeft)
	p.awaitText("viewer #position", "step 3")
	p.await(`one('iframe').contentWindow.location.hash === '#step=3'`)
	p.press(kb.Escape)
	p.await(`!one('#viewer').open`)

	p.enter(editor, treeSum)
	p.await(`!one('#stale').hidden && !one('.cost')`)
	p.enter(arrayField, "random:{n}")
	p.enter(`[data-flag="n"]`, "1000")
	p.act("#audit")
	p.says("#result", "No conflict", "work         7,058", "span         125", "weakest      EREW")
	// Each step is on one line.
	const total = `[...document.querySelectorAll('.cost.%s [title]')].reduce((sum, e) => sum + Number(e.innerText), 0)`
	p.holds(fmt.Sprintf(total+" === 7058 && "+total+" === 125", "work", "span"))
	p.shoot("audit")

	p.act("#sweep")
	p.says("#result", "work ≈ 7n + 6·log n − 2: within the bound n", "span ≈ 12·log n + 5: within the bound log n")
	p.await(`[...document.querySelectorAll('.plots img')].filter(i => i.naturalWidth > 0).length === 2`)
	p.shoot("sweep")

	reader := open(t, p.link())
	reader.says("#notice", "Nothing runs until you ask")
	reader.says(editor, "a[i] += a[live-1-i]")
	reader.await(`one('[data-arg="a"]')?.value === 'random:{n}'`)
	reader.holds(`!one('#result').hasChildNodes() && !text('#status')`)
	reader.act("#run")
	reader.says("#work", "7,058")
}

func TestALateConflictIsRecordedToo(t *testing.T) {
	p := open(t, "")
	p.enter(editor, "package p\nfunc Main() (x, y int) {\nfor i := range pardo(2) { x = i }\nfor range 3000 { for range pardo(64) {} }\nfor i := range pardo(2) { y = i }\nreturn x, y\n}")
	p.act("#run")
	p.click(".problem + .problem .step-to")
	p.awaitText("viewer #conflict", "conflict on y[0]")
	p.holds(`one('viewer #notice').hidden`)
	p.click("#close-viewer")
	p.choose("#model", "CRCW-max")
	p.await(`!one('.cm-lintRange-error')`)
}

func TestAHuntGivesAnInputThatFails(t *testing.T) {
	p := open(t, "")
	p.enter(editor, strings.Replace(treeSum, "(live + 1) / 2", "live / 2", 1))
	p.act("#hunt")
	p.says("#result", "Found an input that fails", "--arg a=0,1,0")
	p.shoot("hunt")
	p.act(".adopt")
	p.says("#result", "Wrong answer", "the sum is given as 0 and should be 1")

	p.choose("#picker", "classic/bfs-printed")
	p.act("#hunt")
	p.click(".step-to")
	p.awaitText("viewer #conflict", "write-write")
	p.shoot("viewer-graph")
	p.click("#close-viewer")

	p.choose("#picker", "reach/jls")
	p.enter(`[data-flag="budget"]`, "1s")
	p.act("#hunt")
	p.says("#result", "No failing input was found", "no solver")
}

func TestNoProgramFreezesThePage(t *testing.T) {
	p := open(t, "")
	p.enter(editor, "package endless\nfunc Main() (x int) {\n\tfor x != 1 {\n\t\tx += 2\n\t}\n\treturn x\n}")
	p.enter(`[data-flag="timeout"]`, "1h")
	p.click("#run")
	p.awaitText("#progress", "running: work")
	p.shoot("running")
	p.act("#stop")
	p.says("#result", "Stopped.")
	p.enter(`[data-flag="timeout"]`, "0.2")
	p.act("#run")
	p.says("#result", "A limit was reached", "time limit")

	p.enter(`[data-flag="timeout"]`, "2m")
	for body, want := range map[string]string{
		"return len(make([]int, 1<<40))": "memory limit",
		"return Main() + 1":              "nested calls",
		"for range fork(2) { x = deep(1<<30) }; return x }\nfunc deep(n int) int { for range fork(1) { n = deep(n-1) }; return n": "nested calls",
		"return " + strings.Repeat("(", 50000) + "1" + strings.Repeat(")", 50000):                                                 "more deeply",
	} {
		p.enter(editor, "package greedy\nfunc Main() (x int) { "+body+" }")
		p.act("#run")
		p.says("#result", want)
	}
	p.enter(editor, treeSum)
	p.act("#run")
	p.says("#result", "No conflict")
}

func TestDraftsSurvive(t *testing.T) {
	p := open(t, "")
	p.enter(editor, treeSum)
	p.enter(arrayField, "5,6")
	p.reload()
	p.act("#run")
	p.says("#result", "mine.pram", "total        11")

	// An example and a link each replace the draft, and neither loses it.
	p.choose("#picker", "prim/sort")
	link := p.link()
	p.choose("#picker", "prim/reduce")
	p.enter(editor, "package other")
	evaluate[string](p, "location.hash = "+quoted(link))
	p.await(`one('#picker').value === 'prim/sort'`)
	p.reload()
	p.choose("#picker", evaluate[string](p, `[...one('#picker').options].find(o => o.text.startsWith('mine, ')).value`))
	p.act("#run")
	p.says("#result", "total        11")
	p.holds(`[...one('#picker').options].some(o => o.text.startsWith('other, '))`)

	// Nor does this tab lose what another has saved.
	p.holds(`(localStorage.setItem('pramlab.draft', '{"format":1,"source":"package elsewhere"}'), true)`)
	p.enter(editor, "package here")
	p.reload()
	p.says(editor, "package here")
	p.holds(`[...one('#picker').options].some(o => o.text.startsWith('elsewhere, '))`)

	// Drafts with large files do not fill the storage.
	p.drop("large.txt", make([]byte, 1<<20))
	p.awaitText("#files", "large.txt")
	for i := range 6 {
		p.enter(editor, fmt.Sprint("package large", i))
		p.choose("#picker", "prim/sort")
	}
	p.holds(`[...one('#picker').options].filter(o => o.text.startsWith('large')).length === 6 && !text('#notice')`)
}

func TestDroppedFiles(t *testing.T) {
	p := open(t, "")
	p.choose("#picker", "sssp/dijkstra")
	p.await(`one('[data-flag="graph"]')`)
	p.drop("roads.csv.gz", gzipped("from,to,km\nAyr,<b>Bath</b>,1.5\n<b>Bath</b>,Cork,2\nCork,Cork,1\n"))
	p.awaitText("#notice", "roads.csv.gz is now the graph")
	p.enter(`[data-flag="source"]`, "<b>Bath</b>")
	p.choose("#picker", "sssp/bellman-ford") // the graph stays
	for _, again := range []*page{p, open(t, p.link())} {
		again.reload()
		again.act("#run")
		again.says("#result", "3 vertices, 2 arcs", "reached      2", "loop")
	}
	p.shoot("file")

	p.drop("bad.gr", []byte("p sp 2 1\na 1 <img> 3\n"))
	p.awaitText("#files", "bad.gr")
	p.act("#run")
	p.says("#result", "bad.gr:2:", "<img>")

	p.drop("mine.pram", []byte("\ufeff"+strings.ReplaceAll(treeSum, "\n", "\r\n")))
	p.await(`one('[data-arg="a"]')`)
	p.drop("numbers.txt", []byte("10\n20\n"))
	p.awaitText("#notice", "type @numbers.txt")
	p.enter(arrayField, "@numbers.txt")
	p.act("#run")
	p.says("#result", "total        30")
}

func gzipped(text string) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text)) // a buffer cannot fail
	_ = w.Close()
	return packed.Bytes()
}

func linkOf(text string) string {
	return "#program=" + base64.RawURLEncoding.EncodeToString(gzipped(text))
}

// storedDraft has every field of format 1, in which users keep links and drafts. Never change it.
const storedDraft = `{"format":1,"source":"package kept\nimport \"pram/graph\"\nfunc Main(g graph.Graph, source int, a []int, k int) (x int) { return 1000*g.M() + 100*source + 10*len(a) + k }",` +
	`"args":{"k":"7"},"flags":{"graph":"g.el","source":"2","n":"5","undirected":"true"},"files":{"g.el":"MSAyCjIgMwo"}}`

func TestStoredLinksAndDraftsOpen(t *testing.T) {
	p := open(t, linkOf(storedDraft))
	p.act("#run")
	p.says("#result", "x            4157")
	p.holds(fmt.Sprintf(`(sessionStorage.clear(), localStorage.clear(), localStorage.setItem('pramlab.draft', %s), true)`, quoted(storedDraft)))
	p.reload()
	p.act("#run")
	p.says("#result", "x            4157")

	good := linkOf(storedDraft)
	for link, want := range map[string]string{
		good[:len(good)-9]:                                "damaged, or was cut short",
		"#program=*":                                      "damaged, or was cut short",
		linkOf(strings.Repeat(" ", 1<<23)):                "too large",
		linkOf(`{"format":2,"source":""}`):                "reads format 1",
		linkOf(`null`):                                    "reads format 1",
		linkOf(`{"format":1,"source":"","args":{"a":5}}`): "not all text",
	} {
		p.click("#share")
		p.await(`one('#link')`)
		evaluate[string](p, "location.hash = "+quoted(link))
		p.awaitText("#notice", want)
		p.says(editor, "package kept")
	}
}

func TestUsersTextStaysText(t *testing.T) {
	const markup = `</script></pre><img class=planted src=x><svg class=planted onload=alert(1)>`
	source := fmt.Sprintf("package p\n// %s\n//pram:work n\nfunc Main(a []int, constructor, __proto__ int) (x int) {\n\tprint(%[1]q)\n\tassert(len(a) < 40, %[1]q)\n\treturn constructor + __proto__\n}", markup)
	draft := fmt.Sprintf(`{"format":1,"source":%s,"args":{"__proto__":"100"},"flags":{%[2]s:%[2]s,"graph":%[2]s},"files":{%[2]s:""}}`, quoted(source), quoted(markup))
	p := open(t, linkOf(draft))
	p.says("#files", markup)
	for _, action := range []string{"#run", "#sweep", "#hunt"} {
		p.act(action)
		p.says("#result", markup)
		p.holds(`!one('.planted')`)
	}
	p.act("#run")
	p.says("#result", "x            116")
	p.click("#trace")
	p.awaitText("viewer #source", markup)
	p.holds(`!one('viewer .planted')`)
}

func TestByKeyboardOnANarrowScreen(t *testing.T) {
	p := open(t, "")
	p.do(chromedp.EmulateViewport(360, 700))
	p.await(`one('[data-arg="a"]')`)
	tabTo := func(selector string) {
		t.Helper()
		for range 60 {
			if evaluate[bool](p, "document.activeElement.matches("+quoted(selector)+")") {
				return
			} else if evaluate[bool](p, "document.activeElement.matches('"+editor+"')") {
				p.press(kb.Escape)
			}
			p.press(kb.Tab)
		}
		t.Fatalf("Tab never reaches %s", selector)
	}
	tabTo("#run")
	p.press("\r")
	p.awaitText("#status", "Conflict.")
	p.shoot("narrow")
	tabTo(".step-to")
	p.press("\r")
	p.awaitText("viewer #conflict", "write-write")
	p.shoot("narrow-viewer")
	p.press(kb.Escape)
	p.await(`document.activeElement.matches('.step-to')`)
	p.holds(`one('#picker').value === 'a sum, with a conflict'`) // Tab has typed nothing
	p.choose("#picker", "reach/bfs")
	p.enter("#sizes", "2^4..2^8")
	p.act("#sweep")
	p.shoot("narrow-sweep")
	p.holds(`[...document.querySelectorAll('input:not([hidden]), select')].every(e => e.labels.length || e.ariaLabel)`)
}

func TestCountsEqualTheCommands(t *testing.T) {
	bin := t.TempDir()
	if output, err := exec.Command("go", "build", "-o", bin, "../cmd/pramlab").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	p := open(t, "")
	for _, name := range programs.Catalogue() {
		p.choose("#picker", name)
		p.enter(`[data-flag="n"]`, "33")
		p.enter(`[data-flag="seed"]`, "18446744073709551615")
		p.enter(`[data-flag="timeout"]`, "2m")
		p.click("#run")
		p.await(`one('#result').hasChildNodes()`)
		p.says("#result", "work")
		line := strings.SplitN(evaluate[string](p, `one('#result details:last-of-type pre').textContent`), " ", 4)
		output, _ := exec.Command("sh", "-c", `"$0" run "$1" --json `+line[3], filepath.Join(bin, "pramlab"), name).Output() // one is meant to fail
		var record struct{ Work, Span int }
		if err := json.Unmarshal(output, &record); err != nil || record.Work == 0 {
			t.Fatalf("%s %s: %v", name, line[3], err)
		}
		if got := strings.ReplaceAll(p.text("#work")+" "+p.text("#span"), ",", ""); got != fmt.Sprint(record.Work, record.Span) {
			t.Errorf("%s costs %s in the browser, and %v in the command", name, got, record)
		}
	}
}

// BenchmarkFirstResult times a first visit, from the request for the page to the result of Run.
func BenchmarkFirstResult(b *testing.B) {
	for name, bytesPerSecond := range map[string]float64{"loopback": -1, "50Mbit": 50e6 / 8} {
		b.Run(name, func(b *testing.B) {
			var total time.Duration
			for b.Loop() {
				p := newPage(b)
				if bytesPerSecond > 0 {
					call(p, network.EmulateNetworkConditionsByRule, network.EmulateNetworkConditionsByRuleParams{
						MatchedNetworkConditions: []*network.Conditions{{Latency: 20, DownloadThroughput: bytesPerSecond, UploadThroughput: -1}},
					})
				}
				time.Sleep(3 * time.Second) // a visitor's browser has finished starting
				start := time.Now()
				p.do(chromedp.Navigate(p.home))
				p.await(`!one('#run').disabled && (one('#run').click(), true)`)
				p.awaitText("#result", "write-write")
				total += time.Since(start)
				p.close()
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(total.Seconds()/float64(b.N), "s/visit")
		})
	}
}
