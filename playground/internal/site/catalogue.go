package main

import (
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"strings"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/playground/internal/service"
	"github.com/pramlab/pramlab/programs"
)

// A catalogue is what the page shows before the engine has come.
type catalogue struct {
	Examples []example         `json:"examples"`
	Families []family          `json:"families"`
	Models   []models.Model    `json:"models"`
	Defaults map[string]string `json:"defaults"`
}

type example struct {
	Group  string `json:"group"`
	Name   string `json:"name"`
	Source string `json:"source"`
}

type family struct {
	Spec    string `json:"spec"`
	Summary string `json:"summary"`
}

func newCatalogue(clone fs.FS) (*catalogue, error) {
	c := &catalogue{Models: models.All(), Defaults: service.Defaults}
	for _, f := range graph.Families() {
		c.Families = append(c.Families, family{f.Name + ":n={n}", f.Summary})
	}
	tutorial, err := fs.ReadFile(clone, "docs/guides/tutorial.md")
	if err != nil {
		return nil, err
	}
	if err := c.addTutorial(unixLines(tutorial)); err != nil {
		return nil, err
	}
	files, _ := fs.Glob(clone, "examples/*.pram")
	for _, file := range files {
		source, err := fs.ReadFile(clone, file)
		if err != nil {
			return nil, err
		}
		c.Examples = append(c.Examples, example{"Examples", strings.TrimSuffix(path.Base(file), ".pram"), unixLines(source)})
	}
	for _, name := range programs.Catalogue() {
		source, err := programs.Source(name)
		if err != nil {
			return nil, err
		}
		c.Examples = append(c.Examples, example{"Library: " + path.Dir(name), name, unixLines(source)})
	}
	return c, nil
}

func unixLines(text []byte) string { return strings.ReplaceAll(string(text), "\r\n", "\n") }

var (
	programBlock  = regexp.MustCompile("(?ms)^```go\n(package (\\w+)\n(.*?))^```")
	problemImport = regexp.MustCompile(`import _ "\./(\w+)"\n\n`)
	tutorialNames = []string{"a sum, with a conflict", "a sum, too slow", "a sum, repaired", "the best stretch, wrong", "the best stretch, repaired"}
)

// addTutorial takes the programs from its page. The editor has one file, so a problem
// that a program imports goes at its end.
func (c *catalogue) addTutorial(page string) error {
	var sources []string
	problems := map[string]string{}
	for _, match := range programBlock.FindAllStringSubmatch(page, -1) {
		source, name, body := match[1], match[2], match[3]
		if !strings.Contains(source, "func Main(") {
			problems[name] = body
			continue
		}
		if imported := problemImport.FindStringSubmatch(source); imported != nil {
			source = strings.Replace(source, imported[0], "", 1) + problems[imported[1]]
		}
		sources = append(sources, source)
	}
	if len(sources) != len(tutorialNames) {
		return fmt.Errorf("the tutorial has %d programs, and the playground has names for %d", len(sources), len(tutorialNames))
	}
	for i, source := range sources {
		c.Examples = append(c.Examples, example{"Tutorial", tutorialNames[i], source})
	}
	return nil
}
