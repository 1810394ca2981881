package trace

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// pageDriver runs before the viewer, so as to see its errors. Once the page has loaded
// it runs a test's script, and tells the harness what went wrong.
const pageDriver = `
const failures = [];
addEventListener('error', e => failures.push('error: ' + e.message));
addEventListener('securitypolicyviolation', e => failures.push('blocked: ' + e.violatedDirective));
addEventListener('load', async () => {
	const all = selector => [...document.querySelectorAll(selector)];
	const one = selector => document.querySelector(selector);
	const texts = selector => all(selector).map(e => e.textContent);
	const wait = ms => new Promise(done => setTimeout(done, ms));
	const follow = hash => new Promise(done => {
		addEventListener('hashchange', done);
		location.hash = hash;
	});
	const same = (got, want) => JSON.stringify(got) === JSON.stringify(want) || failures.push('got ' + JSON.stringify(got) + ', want ' + JSON.stringify(want));
	const says = (selector, ...parts) => parts.forEach(part => one(selector).textContent.includes(part) || same(one(selector).textContent, '...' + part + '...'));
	const holds = (ok, what) => ok || failures.push('false: ' + what);
	const press = (...keys) => keys.forEach(key => document.body.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true})));
	const enter = (selector, value, type = 'input') => Object.assign(one(selector), {value}).dispatchEvent(new Event(type));
	const clickAt = (selector, x, y) => {
		const box = one(selector).getBoundingClientRect();
		one(selector).dispatchEvent(new MouseEvent('click', {clientX: box.x + x, clientY: box.y + y}));
	};
	const step = () => Number(one('#position b').textContent.slice(5));
	const lines = () => all('.line.current').map(l => ['.number', '.count', 'mark'].map(part => l.querySelector(part).textContent).join(' '));
	const values = label => [...all('.array').find(a => a.querySelector('.label').textContent === label)?.querySelectorAll('.value') ?? []].map(v => v.textContent);
	const variables = () => all('.variable').map(v => v.querySelector('.name').textContent + '=' + v.querySelector('.held').textContent).join(' ');
	const at = () => one('#events .chosen b').textContent + ' at ' + one('#events .chosen .hint').textContent.split(':')[1];
	try {
		%s
		holds(document.documentElement.scrollHeight <= innerHeight && document.documentElement.scrollWidth <= innerWidth, 'the page fits its window');
	} catch (e) {
		failures.push(String(e.stack));
	}
	await wait(10);
	parent.postMessage(failures, '*');
});`

// pageHarness opens the pages in turn, and leaves their failures in its DOM. They share
// a browser because starting one takes longer than any of them.
const pageHarness = `<!doctype html><iframe width="1280" height="800"></iframe><script>
const pages = %s, results = [], frame = document.querySelector('iframe');
addEventListener('message', e => {
	results.push(e.data);
	document.documentElement.dataset.failures = encodeURIComponent(JSON.stringify(results));
	if (results.length < pages.length) frame.src = pages[results.length];
});
frame.src = pages[0];
</script>`

// A pageCase is a trace, the fragment to open its page at, and a script of checks.
type pageCase struct {
	trace            *Trace
	fragment, script string
}

func TestPage(t *testing.T) {
	chromium, err := exec.LookPath(cmp.Or(os.Getenv("PRAMLAB_CHROMIUM"), "chromium"))
	if err != nil && os.Getenv("PRAMLAB_CHROMIUM") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip("chromium is not on PATH, and PRAMLAB_CHROMIUM is not set")
	}
	cases := map[string]func(*testing.T) pageCase{
		"steps": stepsPage, "conflicts": conflictsPage, "window": conflictOutsideWindowPage, "fault": faultPage,
		"graph": graphPage, "large": largePage, "empty": emptyPage, "inert": keepsTextInertPage,
		"variables": variablesPage, "moves": movesPage, "added": addedArcsPage, "released": releasedPage,
	}
	names, folder := slices.Sorted(maps.Keys(cases)), t.TempDir()
	save := func(name, text string) {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	var links []string
	for _, name := range names {
		c := cases[name](t)
		var page strings.Builder
		if err := c.trace.WritePage(&page); err != nil {
			t.Fatal(err)
		}
		// The policy stays in force, and admits only the driver besides.
		driver := fmt.Sprintf(pageDriver, c.script)
		driven := strings.Replace(page.String(), "script-src ", "script-src "+policySource(driver)+" ", 1)
		save(name+".html", strings.Replace(driven, "<title>", "<script>"+driver+"</script><title>", 1))
		links = append(links, name+".html#"+c.fragment)
	}
	list, _ := json.Marshal(links)
	save("harness.html", fmt.Sprintf(pageHarness, list))
	results := browsePages(t, chromium, filepath.Join(folder, "harness.html"))
	for i, name := range names {
		t.Run(name, func(t *testing.T) {
			if i >= len(results) {
				t.Fatal("its script did not finish")
			}
			for _, failure := range results[i] {
				t.Error(failure)
			}
		})
	}
}

// browsePages runs the harness, and returns the failures of each page that finished.
func browsePages(t *testing.T, chromium, harness string) (results [][]string) {
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--user-data-dir=" + t.TempDir(), "--window-size=1400,1000", "--virtual-time-budget=60000", "--dump-dom",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	command := exec.CommandContext(ctx, chromium, append(args, (&url.URL{Scheme: "file", Path: harness}).String())...)
	var log strings.Builder
	command.Stderr, command.WaitDelay = &log, 10*time.Second
	dom, err := command.Output()
	found := regexp.MustCompile(`data-failures="([^"]*)"`).FindSubmatch(dom)
	if found == nil {
		t.Fatalf("no page finished: %v\n%s", err, &log)
	}
	text, err := url.PathUnescape(string(found[1]))
	if err := cmp.Or(err, json.Unmarshal([]byte(text), &results)); err != nil {
		t.Fatal(err)
	}
	return results
}

// pageTrace records a program of the library, or else the given source.
func pageTrace(t *testing.T, source string, in programs.Input, filter Filter) *Trace {
	t.Helper()
	load := programs.Load
	if strings.HasPrefix(source, "package") {
		load = func(text string) (*programs.Program, error) { return programs.Compile("mine.pram", []byte(text)) }
	}
	program, err := load(source)
	if err != nil {
		t.Fatal(err)
	}
	job, err := program.Bind(in)
	if err != nil {
		t.Fatal(err)
	}
	recorded, _, err := Record(t.Context(), job, filter, runs.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return recorded
}

func pageList(a string) programs.Input { return programs.Input{Args: map[string]string{"a": a}} }

func pageGraph(t *testing.T, spec string) programs.Input {
	t.Helper()
	g, err := graph.Open(spec, 1)
	if err != nil {
		t.Fatal(err)
	}
	return programs.Input{Graph: g}
}

// pathInOrder is the path from vertex 0 to vertex 4.
func pathInOrder(t *testing.T) programs.Input {
	t.Helper()
	name := filepath.Join(t.TempDir(), "path.txt")
	if err := os.WriteFile(name, []byte("0 1\n1 2\n2 3\n3 4\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	return pageGraph(t, name)
}

func stepsPage(t *testing.T) pageCase {
	const source = `package p
//pram:model CRCW-sum
func Main(a []int) (total int) {
	for i := range pardo(len(a)) {
		/* é */ total = a[i]
		a[i] = 0
	}
	b := make([]struct{ X, Y int }, 2)
	b[1].Y = 7
	return total
}`
	return pageCase{pageTrace(t, source, pageList("3,1,2"), Filter{}), "step=2", `
		says('#summary', 'mine.pram', 'ok', 'model CRCW-sum', 'span 6');
		says('#left-out', 'nothing');
		same([step(), lines(), values('total'), texts('.cell.shared .who')], [2, ['5 ▶3 total'], ['0→6'], ['W 0,1,2']]);
		same(all('.cell.conflict').length, 0);
		press('ArrowRight');
		same([lines(), values('a'), values('total'), values('b')], [['6 ▶3 a'], ['3→0', '1→0', '2→0'], ['6'], []]);
		press('End');
		same([step(), values('a'), values('b'), texts('.field')], [5, ['0', '0', '0'], ['0', '0', '0', '0→7'], ['.X', '.Y']]);
		enter('#slider', 2);
		one('#back').click();
		same([step(), values('a'), values('total'), texts('.cell.read .who')], [1, ['3', '1', '2'], ['0'], ['R 0', 'R 1', 'R 2']]);
		await wait(300);
		same(location.hash, '#step=1');
		press('ArrowDown');
		says('#events .chosen', 'reads 1 from a[1]');
		press('PageDown');
		same(step(), 5);
		press('Home', 'ArrowLeft', ' ');
		await wait(800);
		press(' ');
		await wait(800);
		same(step(), 2);
		one('#play').click();
		await wait(2000);
		same([step(), one('#play').textContent], [5, 'Play']);
		clickAt('#grid', 36 + 3.5 * 40, 5);
		same(step(), 3);
		clickAt('#activity', 10, 20);
		same(step(), 0);
		all('.number')[8].click();
		same(step(), 5);
		await follow('#step=99');
		says('#notice', 'no step 99');`}
}

const pageRace = `package p
func peek(a []int, i int) int {
	return a[i]
}
func Main(a []int) {
	for i := range fork(2) {
		if i == 0 {
			a[0] = peek(a, 1)
		} else {
			for range 10 {
			}
			a[1] = 9
			a[0] = 8
		}
	}
}`

func conflictsPage(t *testing.T) pageCase {
	return pageCase{pageTrace(t, pageRace, pageList("3,5"), Filter{}), "", `
		same(texts('#conflict-list .row'), ['1. read-write on a[1]', '2. write-write on a[0]']);
		says('.access:first-child', 'Processor 0 reads 5 from a[1] in step 4', 'return a[i]', 'peek mine.pram:3:9', 'Main mine.pram:8');
		says('.access:last-child', 'Processor 1 writes 9 to a[1] in step ' + step(), 'a[1] = 9');
		same([texts('.cell.conflict .value'), texts('.line .tag')], [['5→9'], ['A in step 4', 'B']]);
		one('.access .link').click();
		same([step(), lines().map(l => l.split(' ', 2).join(' ')), texts('.line.calling .number')], [4, ['3 ▶1', '10 ▶1'], ['8']]);
		same(texts('#stack .frame'), ['peek mine.pram:3:9', 'Main mine.pram:8']);
		press('n');
		says('#conflict', 'write-write', 'writes 5 to a[0]', 'writes 8 to a[0]');
		press('p');
		says('#conflict-list .chosen', '1.');`}
}

func conflictOutsideWindowPage(t *testing.T) pageCase {
	return pageCase{pageTrace(t, pageRace, pageList("3,5"), Filter{Steps: "20..", Arrays: []string{"a"}, MaxCells: 1}), "", `
		says('.access:first-child', 'Processor 0 reads 5 from a[1] in step 4', '--steps 0..14 would show it', 'return a[i]', 'Main mine.pram:8');
		says('#left-out', 'Only the steps 20 to', 'Only the accesses to a');
		same(values('a'), ['5', '?→9']);
		await follow('#step=4');
		says('#notice', 'Step 4 was not recorded');`}
}

func faultPage(t *testing.T) pageCase {
	const source = `package p
func Main(a []int) {
	for i := range pardo(len(a)) {
		a[i] = a[i+1]
	}
}`
	return pageCase{pageTrace(t, source, pageList("3,1,2"), Filter{}), "", `
		holds(one('#error').offsetHeight > 0, 'the error is visible');
		says('#error', 'mine.pram:4:', 'processor 2');
		same([texts('.line.troubled .number'), texts('#events .chosen b')], [['4'], ['2']]);`}
}

func graphPage(t *testing.T) pageCase {
	return pageCase{pageTrace(t, "reach/bfs", pageGraph(t, "grid:n=25"), Filter{Colour: "reached"}), "", `
		const fills = () => all('.vertex .shape').map(s => s.getAttribute('fill'));
		const reached = () => fills().filter(f => f === one('#legend span:nth-of-type(2) .shape').getAttribute('fill')).length;
		same([one('#colour').value, texts('#legend span'), all('.arc.given').length, reached()], ['reached', ['false', 'true'], 40, 0]);
		while (reached() < 2 && step() < 200) press('ArrowRight');
		same([reached(), all('.vertex.write').length], [2, 1]);
		press('ArrowLeft');
		same(reached(), 1);
		press('End');
		same(reached(), 25);
		enter('#colour', 'order', 'change');
		same(new Set(fills()).size, 25);

		const arcsOf = (n, heads) => range(0, n).flatMap(v => heads(v).filter(w => w < n).map(w => [v, w]));
		const shapes = {
			path: v => [v + 1], cycle: v => [(v + 1) % 200], tree: v => [2 * v + 1, 2 * v + 2], star: v => v ? [] : range(1, 200), bare: v => [],
			grid: v => v % 15 < 14 ? [v + 1, v + 15] : [v + 15], tangle: v => [7 * v % 199, (v * v + 3) % 197, (31 * v + 5) % 200],
		};
		for (const [name, heads] of Object.entries(shapes)) {
			for (const n of [1, 3, 200]) {
				const points = layOut(n, arcsOf(n, heads), 0);
				const apart = points.every((p, v) => points.slice(0, v).every(q => Math.hypot(p[0] - q[0], p[1] - q[1]) > 0.02));
				holds(apart && points.flat().every(x => x > -0.001 && x < 1.001), 'a ' + name + ' of ' + n + ' has its vertices apart, and in view');
			}
		}`}
}

func variablesPage(t *testing.T) pageCase {
	const source = `package p
type Span struct { Ends struct{ Lo, Hi int }; Part []int }
func twice(x int) int {
	return x + x
}
//pram:model CRCW-sum
func Main(a []int) (total int) {
	s := Span{Part: a[1:]}
	for i := range pardo(2) {
		s := s.Part[i]
		a[i+1] = twice(s)
		total = s
		a[i] = 0
	}
	s.Ends.Hi = total
	return total + 1
}`
	return pageCase{pageTrace(t, source, pageList("3,1,2"), Filter{}), "step=0", `
		same(variables(), 's={Ends: {Lo: 0, Hi: 0}, Part: [1, 2]} total=0 a=[3, 1, 2]');
		one('.fold').click();
		same(variables(), 's= .Ends.Lo=0 .Ends.Hi=0 .Part=[1, 2] total=0 a=[3, 1, 2]');
		says('#variables', 'length 2, a[1:3]');
		press('ArrowRight', 'ArrowRight', 'ArrowDown');
		same([variables(), texts('.variable.changed .name')], ['s=2 i=1 total=0 a=[3, 1, 2]', ['s']]);
		press('ArrowRight', 'ArrowRight');
		same([variables(), one('#whose').textContent], ['x=2', 'of processor 1 in twice, before this step']);
		all('#stack .link')[1].click();
		same([variables(), one('#whose').textContent], ['s=2 i=1 total=0 a=[3, 1, 2]', 'of processor 1 in Main, as it made the call']);
		press('ArrowRight', 'ArrowRight');
		same([at(), variables()], ['1 at 12', 's=2 i=1 total=0 a=[3, 2, 4]']);
		press('ArrowRight');
		same(variables(), 's=2 i=1 total=3 a=[3, 2, 4]');
		says('#variables', 'shared');
		press('End');
		same(variables(), 's= .Ends.Lo=0 .Ends.Hi=3 .Part=[0, 4] total=3 a=[0, 0, 4]');`}
}

func movesPage(t *testing.T) pageCase {
	const source = `package p
import "pram/prim/prefix-sums"
func down(n int) {
	if n > 0 {
		down(n - 1)
	}
}
func Main(a []int) {
	prefix.Offsets(a)
	down(2)
	for round, x := range a {
		for i := range pardo(2) {
			for k := 0; ; k++ {
				a[i] += 0
				if k == 1 {
					break
				}
			}
			a[i] += 0
		}
	}
	prefix.Offsets(a)
}`
	return pageCase{pageTrace(t, source, pageList("3,1,2"), Filter{OverPrimitives: true}), "step=0", `
		same([at(), one('#out').disabled, one('#round').disabled], ['main at 9', true, true]);
		press('ArrowRight');
		same([at(), values('a'), all('.cell.earlier').length], ['main at 10', ['0', '3', '4'], 3]);
		says('#active', 'after ' + (step() - 1) + ' steps left out');
		const call = step();
		press('o');
		const after = step();
		same([at(), after - call], ['main at 11', 11]);
		await follow('#step=' + (call + 4));
		same([at(), variables()], ['main at 5', 'n=2']);
		press('o');
		same(step(), after);
		await follow('#step=' + (call + 6));
		same([variables(), all('#stack .frame').length], ['n=1', 3]);
		one('#out').click();
		same(step(), after);
		press('r');
		same([at(), variables()], ['main at 12', 'x=0 round=0 a=[0, 3, 4]']);
		one('#round').click();
		same([at(), variables()], ['main at 12', 'x=3 round=1 a=[0, 3, 4]']);
		press('o', 'ArrowDown', 'r');
		same([at(), variables().slice(0, 7)], ['1 at 14', 'k=0 i=1']);
		press('r');
		same([at(), variables().slice(0, 7)], ['1 at 14', 'k=1 i=1']);
		press('r');
		same(at(), '1 at 19');
		press('r');
		same([at(), variables()], ['main at 12', 'x=4 round=2 a=[0, 3, 4]']);
		press('o');
		same(at(), '1 at 13');
		press('ArrowLeft', 'r');
		same(at(), 'main at 22');
		press('o');
		same([values('a').map(v => v.split('→').pop()), one('#over').disabled], [['0', '0', '3'], true]);
		await follow('#step=2');
		says('#notice', '--into-primitives');`}
}

func addedArcsPage(t *testing.T) pageCase {
	const source = `package p
import "pram/graph"
func Main(g graph.Graph) (arcs []graph.Arc) {
	arcs = make([]graph.Arc, g.N)
	for _, hops := range []int{2, 3} {
		for v := range pardo(g.N - hops) {
			arcs[v] = graph.Arc{v, v + hops}
		}
	}
	arcs[0] = graph.Arc{4, 1}
	return arcs
}`
	return pageCase{pageTrace(t, source, pathInOrder(t), Filter{}), "", `
		const drawn = selector => all(selector).filter(arc => getComputedStyle(arc).display !== 'none').map(arc => arc.dataset.from + arc.dataset.to);
		same([drawn('.given').length, drawn('.arc.added')], [4, []]);
		press('a');
		same([drawn('.arc.added'), drawn('.new').length], [['02', '13', '24'], 3]);
		press('a');
		same([drawn('.arc.added').length, drawn('.new'), one('#next-added').disabled], [5, ['03', '14'], false]);
		says('#added', '5 of 6 added arcs, 2 just now');
		press('ArrowLeft');
		same([drawn('.arc.added').length, drawn('.new')], [3, []]);
		press('a', 'a');
		same([drawn('.stray'), one('#next-added').disabled], [['41'], true]);
		says('#strays', 'Dashed: 1 ');
		one('#show-added').click();
		same(drawn('.arc.added'), []);`}
}

// releasedPage opens a trace that has no variables and no loops.
func releasedPage(t *testing.T) pageCase {
	stored, err := Open("../internal/suites/promises/testdata/releases/f0e10a1/stored/push.pramtrace")
	if err != nil {
		t.Fatal(err)
	}
	return pageCase{stored, "step=0", `
		press('o', 'o', 'r', 'u', 'a');
		same([step(), one('#variables-panel').hidden, one('#round').disabled, one('#added').hidden], [2, true, true, true]);`}
}

func largePage(t *testing.T) pageCase {
	return pageCase{pageTrace(t, "reach/jls", pageGraph(t, "path:n=256"), Filter{MaxEvents: 50_000}), "", `
		says('#left-out', 'Only the steps 0 to', 'The graph is not drawn');
		const files = new Set();
		for (let i = 0; i <= 12; i++) {
			enter('#slider', Math.floor(one('#slider').max * i / 12));
			texts('.file').forEach(name => files.add(name));
			holds(all('*').length < 20000, 'the page stays small in step ' + step());
			holds(all('.pane .scroll').every(box => [...box.querySelectorAll('.current')].some(line =>
				line.offsetTop >= box.scrollTop && line.offsetTop < box.scrollTop + box.clientHeight)), 'each pane shows a current line in step ' + step());
			holds(!/reads|writes/.test(one('#events').textContent) || one('.array').querySelector('.read, .write'), 'a touched array is first in step ' + step());
		}
		holds(files.size > 2, 'the source follows into the library');
		enter('#find-array', 'g.in.v');
		same(texts('.array .label'), ['g.In.Vertex']);`}
}

func emptyPage(t *testing.T) pageCase {
	return pageCase{pageTrace(t, "package p\nfunc Main() {}", programs.Input{}, Filter{}), "step=3", `
		press('ArrowRight', 'End', 'ArrowDown', 'n', ' ');
		clickAt('#grid', 50, 20);
		clickAt('#activity', 50, 20);
		says('#position', 'no steps');
		says('#source', 'func Main');`}
}

func keepsTextInertPage(t *testing.T) pageCase {
	const hostile = "</script><!--<script><img src=x onerror=alert(1)>\"'\u2028&amp;{{script}}"
	recorded := pageTrace(t, pageRace, pageList("3,5"), Filter{})
	d := &recorded.doc
	d.Program, d.Error, d.LeftOut, d.Processors[1] = hostile, hostile, []string{hostile}, hostile
	d.Files[0] = file{hostile, strings.ReplaceAll(d.Files[0].Text, "\n", " // "+hostile+"\n")}
	d.Arrays[0].Name, d.Arrays[0].Label, d.Arrays[0].Fields[0], d.Arrays[0].Initial[0] = hostile, hostile, hostile, hostile
	for i := range d.Variables {
		d.Variables[i].Name, d.Variables[i].Type = hostile, hostile
	}
	for _, b := range d.Bindings {
		b.Values[0] = hostile
	}
	d.Conflicts[0].Cell, d.Conflicts[0].Rule = hostile, hostile
	d.Graph = &drawing{Names: []string{hostile, "__proto__"}, Arcs: [][2]int{{0, 1}, {1, 1}}, Colour: hostile}
	quoted, _ := json.Marshal(hostile)
	return pageCase{recorded, "step=4", `
		for (const part of ['title', 'h1', '#error', '#left-out', '.file', '.line.current', '.array .label', '#conflict', '#conflict-list',
			'#events', '#stack', '.variable .name', '.variable .held', '#colour', '#legend', '.vertex title']) says(part, ` + string(quoted) + `);
		same([all('img').length, all('script').length, performance.getEntriesByType('resource').length], [0, 3, 0]);
		holds(one('meta[http-equiv]').content.startsWith("default-src 'none'"), 'the policy forbids requests');`}
}
