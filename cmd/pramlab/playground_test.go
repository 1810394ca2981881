package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

func TestPlaygroundServesUntilItIsInterrupted(t *testing.T) {
	dir := t.TempDir()
	var complaint strings.Builder
	if status := pramlab(t.Context(), []string{"playground", dir}, io.Discard, &complaint); status != badUsage || !strings.Contains(complaint.String(), "lacks index.html") {
		t.Errorf("an empty folder gives status %d: %s", status, &complaint)
	}
	for _, name := range []string{"index.html", "engine.bin"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(name), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	said, stdout := io.Pipe()
	ended := make(chan exitStatus, 1)
	go func() {
		ended <- pramlab(ctx, []string{"playground", dir, "--port", "0"}, stdout, io.Discard)
		stdout.Close()
	}()
	line, _ := bufio.NewReader(said).ReadString('\n')
	if !strings.HasPrefix(line, "serving http://127.0.0.1:") {
		t.Fatalf("it says %q", line)
	}
	response, err := http.Get(strings.Fields(line)[1])
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if page, _ := io.ReadAll(response.Body); string(page) != "index.html" {
		t.Errorf("the page is %q", page)
	}
	if interrupt(); <-ended != 0 {
		t.Error("Ctrl-C is the usual end, and no failure")
	}
}

func TestPlaygroundServesOnlyItsSite(t *testing.T) {
	handler := siteHandler(fstest.MapFS{"index.html": {}, "main.js": {}, ".hidden": {}, "notes/private.txt": {}})
	for _, c := range []struct {
		host, path string
		want       int
	}{
		{"localhost:7726", "/", 200}, {"127.0.0.1:7726", "/main.js?1", 200}, {"elsewhere.test:7726", "/main.js", 403},
		{"localhost", "/.hidden", 404}, {"localhost", "/notes", 404}, {"localhost", "/notes/", 404},
		{"localhost", "/notes/private.txt", 404}, {"localhost", "/../main.js", 404}, {"localhost", "/missing", 404},
	} {
		request, answer := httptest.NewRequest("GET", c.path, nil), httptest.NewRecorder()
		request.Host = c.host
		if handler.ServeHTTP(answer, request); answer.Code != c.want {
			t.Errorf("%s%s gives %d, want %d", c.host, c.path, answer.Code, c.want)
		}
	}
}
