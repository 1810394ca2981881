package programs_test

import (
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/programs/internal/harness"
)

func TestCatalogueIsDeclaredAndTested(t *testing.T) {
	for _, name := range programs.Catalogue() {
		p := harness.Catalogued(t, name)
		if p.Problem == "" || p.Work == "" || p.Span == "" || p.Doc == "" {
			t.Errorf("%s lacks a problem, a bound or a comment: %+v", name, p)
		}
		if tests, _ := filepath.Glob(path.Dir(name) + "/*_test.go"); len(tests) == 0 {
			t.Errorf("the folder of %s has no tests", name)
		}
		if strings.HasPrefix(name, "prim/") && p.Model != models.EREW {
			t.Errorf("%s is %s", name, p.Model)
		}
	}
}
