package trace

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"strings"
)

//go:embed viewer/page.* viewer/*.js
var viewer embed.FS

// viewerScripts share one scope, in this order.
var viewerScripts = []string{
	"dom.js", "data.js", "state.js", "stepping.js", "summary.js", "controls.js", "problems.js", "source.js", "events.js",
	"values.js", "variables.js", "memory.js", "grid.js", "activity.js", "layout.js", "added.js", "graph.js", "main.js",
}

// viewerText joins files of the viewer. A browser drops carriage returns before it
// hashes a script, and a checkout on Windows may have added them.
func viewerText(names ...string) string {
	var b strings.Builder
	for _, name := range names {
		text, err := viewer.ReadFile("viewer/" + name)
		if err != nil {
			panic(err)
		}
		b.Write(text)
	}
	return strings.ReplaceAll(b.String(), "\r", "")
}

// policySource names an inline script or style in a Content-Security-Policy.
func policySource(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

// WritePage writes the step viewer, as one page that needs no other file. Users' text is
// only in the JSON, where Marshal escapes every "<", so it cannot end its element.
func (t *Trace) WritePage(w io.Writer) error {
	data, err := json.Marshal(t.doc)
	if err != nil {
		return err
	}
	style, script := viewerText("page.css"), "'use strict';\n"+viewerText(viewerScripts...)
	policy := fmt.Sprintf("default-src 'none'; script-src %s; style-src %s; base-uri 'none'; form-action 'none'", policySource(script), policySource(style))
	parts := strings.NewReplacer("{{policy}}", policy, "{{style}}", style, "{{data}}", string(data), "{{script}}", script)
	_, err = parts.WriteString(w, viewerText("page.html"))
	return err
}
