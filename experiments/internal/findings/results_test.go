package findings

import (
	"cmp"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
)

// publishedFolders returns the results behind docs/findings/README.md.
func publishedFolders(t *testing.T) (folders []store.Folder) {
	plans, _ := filepath.Glob("../../../docs/findings/results/*/plan.json")
	if len(plans) < 12 {
		t.Fatalf("there are only %v", plans)
	}
	for _, path := range plans {
		folders = append(folders, store.Folder(filepath.Dir(path)))
	}
	return folders
}

func eachResult(t *testing.T, test func(*testing.T, store.Folder, data)) {
	for _, folder := range publishedFolders(t) {
		t.Run(filepath.Base(string(folder)), func(t *testing.T) {
			t.Parallel()
			plan, planErr := folder.ReadPlan()
			rows, damaged, err := folder.ReadRows()
			if err := cmp.Or(planErr, err); err != nil || damaged != nil {
				t.Fatal(err, damaged)
			}
			test(t, folder, newData(plan, rows))
		})
	}
}

func TestPublishedTablesFollowFromTheStoredRuns(t *testing.T) {
	eachResult(t, func(t *testing.T, folder store.Folder, d data) {
		for key := range d.plan.Runs() {
			if row := d.rows[key]; row == nil || row.Identity.Key() != key {
				t.Fatalf("the run %s is missing, or would be made again: %+v", key, row)
			}
		}
		for _, o := range analyse(d).outputs() {
			if filepath.Ext(o.name) != ".csv" {
				continue
			}
			path := filepath.Join(t.TempDir(), o.name)
			saveErr := o.save(path)
			got, _ := os.ReadFile(path)
			if want, err := os.ReadFile(folder.Path(o.name)); cmp.Or(saveErr, err) != nil || string(got) != string(want) {
				t.Errorf("%s differs from what pramlab plot writes: %v", o.name, cmp.Or(saveErr, err))
			}
		}
	})
}

func TestThePageGivesTheAuditedShare(t *testing.T) {
	page, err := os.ReadFile("../../../docs/findings/README.md")
	if err != nil {
		t.Fatal(err)
	}
	var all []*store.Row
	for _, folder := range publishedFolders(t) {
		rows, _, err := folder.ReadRows()
		if err != nil {
			t.Fatal(err)
		}
		all = slices.AppendSeq(all, maps.Values(rows))
	}
	want := strings.TrimSpace(auditedShare(all))
	if !strings.Contains(strings.Join(strings.Fields(string(page)), " "), want) {
		t.Errorf("the page should say: %s", want)
	}
	if slices.ContainsFunc(all, func(r *store.Row) bool { return r.Status == store.Conflict }) {
		t.Error("a published run has a conflict")
	}
}

// A change to the costs or to the library that fails this has outdated the findings.
func TestTheCheapestPublishedRunsCountTheSameToday(t *testing.T) {
	eachResult(t, func(t *testing.T, _ store.Folder, d data) {
		rows := slices.DeleteFunc(slices.Collect(maps.Values(d.rows)), func(r *store.Row) bool { return !isOK(r) || *r.Work > 4e7 })
		slices.SortFunc(rows, func(a, b *store.Row) int { return cmp.Or(*a.Work-*b.Work, cmp.Compare(a.Key, b.Key)) })
		repeated := map[string]bool{}
		for _, row := range rows {
			if repeated[row.Program] {
				continue
			}
			repeated[row.Program] = true
			p := enginetest.Load(t, row.Program)
			in := programs.Input{Args: row.Args, Source: row.Source, Seed: row.Seed, ForkCost: programs.ForkCost(row.ForkCost)}
			var loadErr error
			if row.Graph != "" {
				spec, _ := graph.Resolve("../../../../shared/graphs", row.Graph)
				if in.Graph, loadErr = graph.Open(spec, row.Seed); errors.Is(loadErr, fs.ErrNotExist) {
					t.Skip("the real graphs are absent")
				}
			}
			job, err := p.Bind(in)
			if err := cmp.Or(loadErr, err); err != nil {
				t.Fatal(err)
			}
			if got := enginetest.Clean(t, job).Cost; got != (models.Cost{Work: *row.Work, Span: *row.Span}) {
				t.Errorf("%s on %s now costs %+v, and cost %d and %d", row.Program, row.Graph, got, *row.Work, *row.Span)
			}
		}
		if timed := len(d.plan.Figures) > 0 && d.plan.Figures[0].Kind == store.SpeedUp; len(repeated) == 0 && !timed {
			t.Error("no run is cheap enough to repeat")
		}
	})
}
