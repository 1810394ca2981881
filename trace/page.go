package trace

import (
	"html/template"
	"io"
)

func (t *Trace) writePage(w io.Writer) error {
	return template.Must(template.New("").Parse(`<!doctype html><script>const trace = {{.}}</script>`)).Execute(w, t.doc)
}
