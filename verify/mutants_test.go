package verify_test

import (
	"flag"
	"go/ast"
	"go/parser"
	"go/token"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
	"github.com/pramlab/pramlab/verify"
)

var mutants = flag.Int("mutants", 0, "how many mutants of library programs to verify, and to audit")

// An edit replaces a stretch of a program's source.
type edit struct {
	at       token.Position
	old, new string
}

var slips = map[string][]string{
	"<": {"<="}, "<=": {"<"}, ">": {">="}, ">=": {">"}, "==": {"!=", "<="}, "!=": {"==", ">"}, "+": {"-"}, "-": {"+"},
	"*": {"+"}, "/": {"*"}, "%": {"/"}, "&&": {"||"}, "||": {"&&"}, "min": {"max"}, "max": {"min"}, "pardo": {"fork"},
}

// edits lists the slips of one token that a source allows, outside its requires and asserts.
func edits(t *testing.T, source []byte) (all []edit) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", source, 0)
	if err != nil {
		t.Fatal(err)
	}
	add := func(at token.Pos, old string, news ...string) {
		for _, new := range news {
			all = append(all, edit{files.Position(at), old, new})
		}
	}
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.BinaryExpr:
			add(node.OpPos, node.Op.String(), slips[node.Op.String()]...)
		case *ast.BasicLit:
			if x, err := strconv.Atoi(node.Value); err == nil {
				add(node.Pos(), node.Value, strconv.Itoa(x+1), "("+strconv.Itoa(x-1)+")")
			}
		case *ast.CallExpr:
			if name, is := node.Fun.(*ast.Ident); is {
				add(name.Pos(), name.Name, slips[name.Name]...)
				return name.Name != "require" && name.Name != "assert"
			}
		}
		return true
	})
	return all
}

// auditCatches audits one valid random input of size 100.
func auditCatches(t *testing.T, p *programs.Program) (caught bool, status runs.Status) {
	in := programs.Input{Args: map[string]string{}, Seed: 1, Limits: programs.Limits{Work: 1 << 26, Memory: 1 << 29}}
	byName := map[string]string{"next": "list:100", "parent": "tree:100", "children": "tree:100:binary", "n": "100"}
	for _, param := range p.Params {
		switch form := byName[param.Name]; {
		case form != "":
			in.Args[param.Name] = form
		case p.Problem == "merge":
			in.Args[param.Name] = "sorted:100"
		case param.Type == "[][]int":
			in.Args[param.Name] = "matrix:10"
		case strings.HasPrefix(param.Type, "[]"):
			in.Args[param.Name] = "random:100"
		}
	}
	bind := func(seed uint64) (_ *programs.Job, err error) {
		if p.TakesGraph() {
			if in.Graph, err = graph.Open("random:n=100,weights=1..100", seed); err != nil {
				return nil, err
			}
		}
		return p.Bind(in)
	}
	record, err := runs.Audit(t.Context(), []uint64{1}, bind, runs.Options{})
	if err != nil {
		t.Fatal(p.Name, err)
	}
	return slices.Contains([]runs.Status{runs.Conflicted, runs.Faulted, runs.Wrong}, record.Status), record.Status
}

// TestMutants takes its programs in turn, and one seeded slip of each that compiles. Some
// slips change no answer, so no tool could catch all. Run it with -v for the counts.
func TestMutants(t *testing.T) {
	if *mutants == 0 {
		t.Skip("give -mutants 200")
	}
	options := verify.Options{Seed: 1, Inputs: 2000, Solver: verify.NoSolver}
	names := slices.DeleteFunc(programs.Catalogue(), func(name string) bool {
		subjects := []string{"prim/", "classic/", "reach/bfs", "sssp/bellman-ford", "sssp/delta-stepping", "sssp/dijkstra"}
		return name == "classic/bfs-printed" || !slices.ContainsFunc(subjects, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
	})
	luck, sources, unused := rand.New(rand.NewPCG(1, 1)), map[string][]byte{}, map[string][]edit{}
	catches := func(p *programs.Program) bool {
		report, err := verify.Verify(t.Context(), p, options)
		if err != nil {
			t.Fatal(p.Name, err)
		}
		return report.Verdict == verify.Failed
	}
	for _, name := range names {
		p, err := programs.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		if _, status := auditCatches(t, p); status != runs.OK || catches(p) {
			t.Fatalf("%s fails as it is; its audit is %s", name, status)
		}
		sources[name], _ = programs.Source(name)
		all := edits(t, sources[name])
		luck.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
		unused[name] = all
	}
	made, byVerify, byAudit, onlyAudit := 0, 0, 0, 0
	for turn := 0; made < *mutants && turn < *mutants*len(names); turn++ {
		name := names[turn%len(names)]
		if len(unused[name]) == 0 {
			continue
		}
		e, source := unused[name][0], sources[name]
		unused[name] = unused[name][1:]
		p, err := programs.Compile("pram/"+name+".pram", slices.Concat(source[:e.at.Offset], []byte(e.new), source[e.at.Offset+len(e.old):]))
		if err != nil {
			continue
		}
		audited, status := auditCatches(t, p)
		verified := catches(p)
		t.Logf("%s:%v: %s to %s: audit %s, caught by verify %t", name, e.at, e.old, e.new, status, verified)
		for count, applies := range map[*int]bool{&made: true, &byVerify: verified, &byAudit: audited, &onlyAudit: audited && !verified} {
			if applies {
				*count++
			}
		}
	}
	t.Logf("of %d mutants of %d programs, verify catches %d, and audit on one random input %d", made, len(names), byVerify, byAudit)
	if made < *mutants || onlyAudit > 0 {
		t.Errorf("there are %d mutants, and only the audit catches %d", made, onlyAudit)
	}
}
