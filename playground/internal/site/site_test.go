package main

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/playground/internal/service"
	"github.com/pramlab/pramlab/runs"
)

func TestTheTutorialsProgramsDoWhatItSays(t *testing.T) {
	c, err := newCatalogue(os.DirFS("../../.."))
	if err != nil {
		t.Fatal(err)
	}
	var got []runs.Status
	for _, e := range c.Examples {
		if e.Group != "Tutorial" {
			continue
		}
		r := service.Serve(t.Context(), service.Request{Action: service.Run, Source: e.Source}, func(string) {})
		if r.Outcome == nil {
			t.Fatalf("%s: %s", e.Name, r.Error)
		}
		got = append(got, r.Outcome.Status)
	}
	if want := []runs.Status{runs.Conflicted, runs.OK, runs.OK, runs.Wrong, runs.OK}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOnlyAnEarlierSiteIsReplaced(t *testing.T) {
	dir := t.TempDir()
	for _, step := range []struct {
		add     string
		refused bool
	}{{"notes.txt", false}, {pageFile, true}, {engineFile, false}} {
		if err := os.WriteFile(filepath.Join(dir, step.add), nil, 0o666); err != nil {
			t.Fatal(err)
		}
		if err := checkFolder(dir); (err != nil) != step.refused {
			t.Errorf("with %s: %v", step.add, err)
		}
	}
}
