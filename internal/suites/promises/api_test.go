package promises

import (
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
)

// An api is the packages that users can import.
type api struct {
	public   []*types.Package
	importer types.Importer // of all that they import
}

// loadAPI reads the compiler's description of the module in a folder.
func loadAPI(root string) (api, error) {
	listing, err := run(root, "go", "list", "-export", "-deps", "-f", "{{.ImportPath}}\t{{.Name}}\t{{.Export}}", "./...")
	if err != nil {
		return api{}, err
	}
	exports := map[string]string{}
	a := api{importer: importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })}
	var public []string
	for line := range strings.Lines(string(listing)) {
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		path := fields[0]
		exports[path] = fields[2]
		// A folder that holds only tests has nothing to export.
		if strings.HasPrefix(path, module+"/") && fields[2] != "" && fields[1] != "main" && !strings.Contains(path+"/", "/internal/") {
			public = append(public, path)
		}
	}
	for _, path := range slices.Sorted(slices.Values(public)) {
		pkg, err := a.importer.Import(path)
		if err != nil {
			return api{}, err
		}
		a.public = append(a.public, pkg)
	}
	return a, nil
}

func TestGoAPI(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		now := must(todaysAPI())
		released, flat := string(r.read(t, apiFile)), flatten(now.public)
		report(t, incompatible(released, flat, now.importer))

		t.Run("without a package", func(t *testing.T) {
			rest := slices.DeleteFunc(slices.Clone(now.public), func(pkg *types.Package) bool { return pkg.Name() == "plots" })
			wantBroken(t, incompatible(released, flatten(rest), now.importer), "Plots_Figure: removed")
		})
		// Users know both types by aliases.
		for member, want := range map[string]string{"\tRefusal ": "Fault.Refusal: removed", ") Ints(": "Value.Ints: removed"} {
			t.Run(want, func(t *testing.T) {
				hidden := replace(t, flat, member, strings.ToLower(member))
				wantBroken(t, incompatible(released, hidden, now.importer), want)
			})
		}
	})
}

var todaysAPI = sync.OnceValues(func() (api, error) { return loadAPI(today) })

func TestFlatteningShowsWhatUsersSee(t *testing.T) {
	const (
		inner = `package inner
type Base struct{ Depth int }
type Limits struct{ Base; Work int; hidden int }
func (Limits) Check() bool
type Stack[T any] struct{ items []T }
func (s *Stack[E]) Push(x E)`
		outer = `package outer
import in "pram/a/inner"
type Limits = in.Limits
type Kind string
const Line Kind = "line"
const Half = 0.5
func New[T any](l Limits) in.Stack[T] {}`
	)
	flat := func(outer, inner, at string) string {
		files := library{"outer.pram": {Data: []byte(outer)}, at + "/inner.pram": {Data: []byte(inner)}}
		return flatten([]*types.Package{must(files.checker().Import("pram/outer"))})
	}
	released := flat(outer, inner, "a")
	moved := replace(t, replace(t, outer, "pram/a/", "pram/b/"), "type Kind string", "type Kind = in.Sort")
	grown := replace(t, inner, "hidden int", "Memory int") + "\ntype Sort string"
	report(t, incompatible(released, flat(moved, grown, "b"), nil))

	for _, c := range []struct{ old, new, want string }{
		{"func New", "func new", "Outer_New: removed"},
		{"Work int", "Work float64", "Limits.Work: changed"},
		{"Depth int", "", "Depth: removed"},
		{"Base; Work", "Depth int; Work", "Limits.Base: removed"},
		{"hidden int", "hidden []int", "comparable"},
		{"func (Limits) Check() bool", "", "Limits.Check: removed"},
		{"Push(x E)", "Push(x, y E)", "Push: changed"},
		{`"line"`, `"path"`, "Outer_Line: value changed"},
		{"0.5", "0.25", "Outer_Half: value changed"},
	} {
		outer, inner, _ := strings.Cut(replace(t, outer+"\f"+inner, c.old, c.new), "\f")
		wantBroken(t, incompatible(released, flat(outer, inner, "a"), nil), c.want)
	}
}
