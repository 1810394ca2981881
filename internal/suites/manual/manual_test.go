package manual

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/pramlab/pramlab/programs"
)

var (
	repository = os.DirFS("../../..")

	fenced      = regexp.MustCompile("(?s)```.*?```")
	code        = regexp.MustCompile("`([^`]+)`")
	link        = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
	mention     = regexp.MustCompile(`\bdocs/[\w/-]+\.md`)
)

// read returns the text of each file with one of the extensions, by its path.
func read(t *testing.T, files fs.FS, extensions ...string) map[string]string {
	texts := map[string]string{}
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && name != "." && (entry.Name() == "testdata" || entry.Name() == "node_modules" || entry.Name()[0] == '.') {
			return fs.SkipDir
		}
		if err != nil || !slices.Contains(extensions, path.Ext(name)) {
			return err
		}
		text, err := fs.ReadFile(files, name)
		texts[name] = string(text)
		return err
	})
	if err != nil || len(texts) == 0 {
		t.Fatalf("no file ends in %v: %v", extensions, err)
	}
	return texts
}

// anchors spells a page's headings as GitHub does.
func anchors(page string) (names []string) {
	for _, match := range heading.FindAllStringSubmatch(fenced.ReplaceAllString(page, ""), -1) {
		names = append(names, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-"))
	}
	return names
}

func brokenLinks(t *testing.T, files fs.FS) (broken []string) {
	pages := read(t, files, ".md")
	for _, name := range slices.Sorted(maps.Keys(pages)) {
		prose := code.ReplaceAllString(fenced.ReplaceAllString(pages[name], ""), "")
		for _, match := range link.FindAllStringSubmatch(prose, -1) {
			file, anchor, _ := strings.Cut(match[1], "#")
			target := name
			if file != "" {
				target = path.Join(path.Dir(name), file)
			}
			_, err := fs.Stat(files, target)
			if !strings.Contains(file, "://") && (err != nil || anchor != "" && !slices.Contains(anchors(pages[target]), anchor)) {
				broken = append(broken, name+": "+match[1])
			}
		}
	}
	return broken
}

func TestLinksResolve(t *testing.T) {
	for _, broken := range brokenLinks(t, repository) {
		t.Error("broken link in", broken)
	}
	for name, text := range read(t, repository, ".go", ".pram", ".toml", ".js", ".html") {
		for _, page := range mention.FindAllString(text, -1) {
			if _, err := fs.Stat(repository, page); err != nil {
				t.Errorf("%s mentions %s, which does not exist", name, page)
			}
		}
	}

	got := brokenLinks(t, fstest.MapFS{
		"a.md":   {Data: []byte("## The thesis's `BFS`\n[a](#the-thesiss-bfs) [b](d/b.md#b) [c](d/b.md#c) [d](b.md) `f[int](x)`")},
		"d/b.md": {Data: []byte("# B\n[a](../a.md) [b](#a)")},
	})
	if diff := cmp.Diff([]string{"a.md: d/b.md#c", "a.md: b.md", "d/b.md: #a"}, got); diff != "" {
		t.Error(diff)
	}
}

// misdescribed wants each program in the first column of one row under a heading Programs,
// and in that of no table on another page.
func misdescribed(pages map[string]string, catalogue []string) (faults []string) {
	rows, tabulated := map[string]int{}, map[string]map[string]bool{}
	for _, program := range catalogue {
		tabulated[program] = map[string]bool{}
	}
	for name, page := range pages {
		section := ""
		for line := range strings.Lines(page) {
			if strings.HasPrefix(line, "#") {
				section = strings.TrimSpace(line)
			}
			row, inTable := strings.CutPrefix(line, "| ")
			cell, _, _ := strings.Cut(row, " |")
			for _, match := range code.FindAllStringSubmatch(cell, -1) {
				program, describes := match[1], inTable && section == "## Programs"
				if describes {
					rows[program]++
				}
				if inTable && tabulated[program] != nil {
					tabulated[program][name] = true
				} else if describes {
					faults = append(faults, program+" is no program")
				}
			}
		}
	}
	for _, program := range catalogue {
		if rows[program] != 1 || len(tabulated[program]) != 1 {
			faults = append(faults, fmt.Sprintf("%s has %d rows under Programs, and is in the tables of %v", program, rows[program], slices.Sorted(maps.Keys(tabulated[program]))))
		}
	}
	return faults
}

func TestTheLibraryIsDescribedOnce(t *testing.T) {
	pages := read(t, repository, ".md")
	maps.DeleteFunc(pages, func(name, _ string) bool { return path.Dir(name) != "docs/library" })
	catalogue := programs.Catalogue()
	for _, fault := range misdescribed(pages, catalogue) {
		t.Error(fault)
	}
	all := strings.Join(slices.Collect(maps.Values(pages)), "")
	for file := range read(t, repository, ".pram") {
		name, inLibrary := strings.CutPrefix(strings.TrimSuffix(file, ".pram"), "programs/")
		if inLibrary && !slices.Contains(catalogue, name) && !strings.Contains(all, "`pram/"+name+"`") {
			t.Errorf("no page of docs/library has the package pram/%s", name)
		}
	}

	got := misdescribed(map[string]string{
		"a": "## Programs\n| `fine`, `twice` | uses `absent` |\n| `twice` | |\n| `apart` | |\n| `unknown` | |\n## Costs\n| `fine` | 1 |\n",
		"b": "| `apart` | again |\n",
	}, []string{"fine", "twice", "apart", "absent"})
	if diff := cmp.Diff([]string{
		"unknown is no program",
		"twice has 2 rows under Programs, and is in the tables of [a]",
		"apart has 1 rows under Programs, and is in the tables of [a b]",
		"absent has 0 rows under Programs, and is in the tables of []",
	}, got); diff != "" {
		t.Error(diff)
	}
}
