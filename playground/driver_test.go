//go:build browser

// These tests drive a built site in Chromium:
//
//	playground/build site && go test -tags browser ./playground -site "$PWD/site"
package playground_test

import (
	"cmp"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

var (
	siteDir  = flag.String("site", "", "the absolute path of a built site")
	shots    = flag.String("shots", "", "save a picture of each screen in this folder")
	patience = flag.Duration("patience", 2*time.Minute, "wait so long for the page")
)

// A page is a browser of its own, with an empty cache, on a plain file server.
type page struct {
	testing.TB
	ctx   context.Context
	home  string
	close func()
}

func newPage(t testing.TB) *page {
	if *siteDir == "" {
		t.Fatal("name the site with -site")
	}
	// It must work from any folder of a server.
	server := httptest.NewServer(http.StripPrefix("/a/course/", http.FileServer(http.Dir(*siteDir))))
	t.Cleanup(server.Close)
	ctx, stopBrowser := chromedp.NewExecAllocator(context.Background(), append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(cmp.Or(os.Getenv("PRAMLAB_CHROMIUM"), "chromium")), chromedp.NoSandbox, chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true), chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))...)
	ctx, _ = chromedp.NewContext(ctx, chromedp.WithListener(func(event any) {
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			t.Errorf("the page threw %v", e.ExceptionDetails)
		case *log.EventEntryAdded: // such as a breach of the page's policy
			if e.Entry.Level == "error" {
				t.Errorf("the browser logged: %s", e.Entry.Text)
			}
		case *network.EventRequestWillBeSent:
			if url := strings.TrimPrefix(e.Request.URL, "blob:"); !strings.HasPrefix(url, server.URL) && !strings.HasPrefix(url, "data:") {
				t.Errorf("the page asked for %s", url)
			}
		}
	}))
	p := &page{t, ctx, server.URL + "/a/course/", sync.OnceFunc(func() {
		_ = chromedp.Cancel(ctx)
		stopBrowser()
	})}
	t.Cleanup(p.close)
	p.do(chromedp.EmulateViewport(1280, 800))
	return p
}

func open(t testing.TB, fragment string) *page {
	p := newPage(t)
	p.do(chromedp.Navigate(p.home + fragment))
	p.awaitEngine()
	return p
}

func (p *page) awaitEngine() {
	p.Helper()
	p.await(`!document.body.classList.contains('loading')`)
}

func (p *page) reload() {
	p.Helper()
	p.do(chromedp.Reload())
	p.awaitEngine()
}

func (p *page) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, actions...); err != nil {
		p.Fatal(err)
	}
}

func get[T any](p *page, action chromedp.Action[T]) T {
	p.Helper()
	value, err := chromedp.Run(p.ctx, action)
	if err != nil {
		p.Fatal(err)
	}
	return value
}

// call sends a command of the DevTools protocol.
func call[P, R any](p *page, command cdp.Command[P, R], params P) {
	p.Helper()
	if _, err := chromedp.Call(p.ctx, command, params); err != nil {
		p.Fatal(err)
	}
}

// helpers are in scope in each script. A selector that starts with "viewer " looks into the viewer's frame.
const helpers = `const one = s => s.startsWith('viewer ') ? document.querySelector('iframe')?.contentDocument.querySelector(s.slice(7)) : document.querySelector(s);
	const text = s => one(s)?.innerText ?? '';`

func quoted(text string) string {
	encoded, _ := json.Marshal(text)
	return string(encoded)
}

func evaluate[T bool | string](p *page, expression string) T {
	p.Helper()
	return get(p, chromedp.Evaluate[T]("{"+helpers+expression+"}"))
}

// await gives up only after so long that a busy machine cannot be the cause.
func (p *page) await(condition string) {
	p.Helper()
	for start := time.Now(); !evaluate[bool](p, "Boolean("+condition+")"); time.Sleep(10 * time.Millisecond) {
		if time.Since(start) > *patience {
			p.Fatalf("it never held that %s; the page says:\n%s\n%s\n%s", condition, p.text("nav"), p.text("#notice"), p.text("#result"))
		}
	}
}

func (p *page) text(selector string) string {
	p.Helper()
	return evaluate[string](p, "text("+quoted(selector)+")")
}

func (p *page) says(selector string, parts ...string) {
	p.Helper()
	got := p.text(selector)
	for _, part := range parts {
		if !strings.Contains(got, part) {
			p.Fatalf("%s lacks %q:\n%s", selector, part, got)
		}
	}
}

func (p *page) awaitText(selector, part string) {
	p.Helper()
	p.await(fmt.Sprintf("text(%s).includes(%s)", quoted(selector), quoted(part)))
}

func (p *page) holds(condition string) {
	p.Helper()
	if !evaluate[bool](p, "Boolean("+condition+")") {
		p.Fatalf("it is false that %s", condition)
	}
}

func (p *page) click(selector string) {
	p.Helper()
	p.await("one(" + quoted(selector) + ")?.checkVisibility()")
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

func (p *page) awaitRest() {
	p.Helper()
	p.await(`one('#stop').disabled`)
}

// act presses a button, and waits for its result.
func (p *page) act(selector string) {
	p.Helper()
	p.click(selector)
	p.awaitRest()
}

func (p *page) press(keys string, modifiers ...kb.Modifier) {
	p.Helper()
	p.do(chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...)))
}

// typeIn sends Enter as one event with its text, as a keyboard does. The driver's own
// sends the text apart, which the editor cannot refuse.
func (p *page) typeIn(text string) {
	p.Helper()
	for i, line := range strings.Split(text, "\r") {
		if i > 0 {
			call(p, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Key: "Enter", Text: "\r", WindowsVirtualKeyCode: 13})
		}
		p.press(line)
	}
}

// enter replaces the text of the editor or of a field, as pasting would.
func (p *page) enter(selector, text string) {
	p.Helper()
	p.await("one(" + quoted(selector) + ")")
	evaluate[bool](p, "const e = one("+quoted(selector)+"); e.closest('details')?.setAttribute('open', ''); e.focus(); true")
	p.press("a", kb.ModifierCtrl)
	call(p, input.InsertText, input.InsertTextParams{Text: text})
}

const editor = ".cm-content"

func (p *page) choose(selector, value string) {
	p.Helper()
	p.holds(fmt.Sprintf(`(e => (e.value = %s) === e.value && ['input', 'change'].every(type => e.dispatchEvent(new Event(type, {bubbles: true}))))(one(%s))`, quoted(value), quoted(selector)))
}

// drop drags a file from outside the browser onto the editor.
func (p *page) drop(name string, content []byte) {
	p.Helper()
	path := filepath.Join(p.TempDir(), name)
	if err := os.WriteFile(path, content, 0o666); err != nil {
		p.Fatal(err)
	}
	data := &input.DragData{Items: []*input.DragDataItem{}, Files: []string{path}, DragOperationsMask: 1}
	for _, phase := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		call(p, input.DispatchDragEvent, input.DispatchDragEventParams{Type: phase, X: 200, Y: 300, Data: data})
	}
}

func (p *page) link() string {
	p.Helper()
	p.click("#share")
	p.await(`one('#link')`)
	return strings.TrimPrefix(evaluate[string](p, `one('#link').value`), p.home)
}

// shoot also checks that the page does not scroll sideways.
func (p *page) shoot(name string) {
	p.Helper()
	if p.holds(`document.documentElement.scrollWidth <= innerWidth`); *shots == "" {
		return
	}
	time.Sleep(300 * time.Millisecond)
	picture := get(p, chromedp.FullScreenshot(100))
	if err := os.WriteFile(filepath.Join(*shots, name+".png"), picture, 0o666); err != nil {
		p.Fatal(err)
	}
}
