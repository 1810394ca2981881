package lang

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

func errorChunks(t testing.TB) []string {
	text, err := os.ReadFile("testdata/errors.txt")
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(string(text), "\n---\n")[1:]
}

// program returns a chunk's source, and the error wanted on each line.
func program(chunk string) (source string, wanted map[int]string) {
	source, wanted = "package t\n", map[int]string{}
	for i, line := range strings.Split(chunk, "\n") {
		code, want, marked := strings.Cut(line, " ### ")
		if source += code + "\n"; marked {
			wanted[i+2] = want
		}
	}
	if !strings.Contains(source, "func Main") {
		source += "func Main() {}\n"
	}
	return source, wanted
}

func TestErrors(t *testing.T) {
	for _, chunk := range errorChunks(t) {
		source, wanted := program(chunk)
		_, err := Compile(Source{"t.pram", []byte(source)}, fstest.MapFS{})
		var list ErrorList
		errors.As(err, &list)
		for _, e := range list {
			if want, ok := wanted[e.At.Line]; !ok || !strings.Contains(e.Message, want) {
				t.Errorf("got %v\nwant %q", e, want)
			}
			delete(wanted, e.At.Line)
		}
		if len(wanted) > 0 {
			t.Errorf("errors missing: %v\nin %s\ngot %v", wanted, source, err)
		}
	}
}

func TestErrorShowsTheLine(t *testing.T) {
	_, err := Compile(Source{"t.pram", []byte("package t\r\n//line other.go:99\r\nfunc Main(é []int) {\r\n\té = append(é, 1)\r\n}\r\n")}, nil)
	want := "t.pram:4:7: append is not in the language: " + missingBuiltins["append"] + "\n    é = append(é, 1)\n        ^"
	if err == nil || err.Error() != want {
		t.Errorf("got\n%v\nwant\n%s", err, want)
	}
}

func TestImports(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"left.pram":     `package left; import "./sub/base"; func Make() base.T { return base.T{1} }`,
		"sub/base.pram": `package base; type T struct{ X int }`,
		"loop.pram":     `package loop; import "./main"`,
	} {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	compile := func(source string) error {
		_, err := Compile(Source{filepath.Join(dir, "main.pram"), []byte(source)}, nil)
		return err
	}
	if err := compile(`package m; import ("./left.pram"; "./sub/../sub/base"); func Main() (t base.T) { return left.Make() }`); err != nil {
		t.Errorf("a file imported by two paths must be one package: %v", err)
	}
	if err := compile(`package m; import "./loop"; func Main() {}`); err == nil || !strings.Contains(err.Error(), "loop.pram:1:22: import cycle") {
		t.Errorf("got %v, want an import cycle", err)
	}
	if err := compile(`package m; func main() {}`); err == nil || !strings.Contains(err.Error(), "declare func Main") {
		t.Errorf("got %v, want a missing entry", err)
	}
}
