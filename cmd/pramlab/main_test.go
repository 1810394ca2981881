package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"pramlab": main,
		// "exits N ARGS" succeeds if pramlab ARGS has the exit status N.
		"exits": func() {
			if status := pramlab(context.Background(), os.Args[2:], os.Stdout, os.Stderr); strconv.Itoa(int(status)) != os.Args[1] {
				fmt.Fprintln(os.Stderr, status)
				os.Exit(1)
			}
		},
	})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			// Scripts have no home, and would build Go's runtime afresh.
			cache, err := os.UserCacheDir()
			if err == nil {
				env.Setenv("XDG_CACHE_HOME", cache)
			}
			env.Setenv("GOCACHE", os.Getenv("GOCACHE"))
			env.Setenv("TOOLS", filepath.SplitList(env.Getenv("PATH"))[0])
			return nil
		},
	})
}

func TestEveryCommandHasExamples(t *testing.T) {
	for _, command := range []string{"help", "demo", "list", "show", "run", "audit", "verify", "trace", "profile", "sweep", "experiment", "plot", "info", "gen", "compile"} {
		var out strings.Builder
		args := []string{command, "--help"}
		if command == "help" {
			args = args[1:]
		}
		if status := pramlab(t.Context(), args, &out, &out); status != 0 || !strings.Contains(out.String(), "Examples:\n  pramlab ") {
			t.Errorf("pramlab %v: status %d, output\n%s", args, status, &out)
		}
	}
}
