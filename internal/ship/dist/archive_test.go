package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"testing"
)

func TestArchivesKeepNamesModesAndContent(t *testing.T) {
	files := []file{{"pramlab", 0o755, []byte("binary")}, {"docs/README.md", 0o644, []byte("manual")}}
	want := []string{"top/pramlab 755 binary", "top/docs/README.md 644 manual"}
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	var got []string
	note := func(name string, mode fs.FileMode, r io.Reader) {
		content, err := io.ReadAll(r)
		must(err)
		got = append(got, fmt.Sprintf("%s %o %s", name, mode, content))
	}

	var tarred, zipped bytes.Buffer
	must(writeTar(&tarred, "top", files))
	unpacked, err := gzip.NewReader(&tarred)
	must(err)
	members := tar.NewReader(unpacked)
	for header, err := members.Next(); err != io.EOF; header, err = members.Next() {
		must(err)
		note(header.Name, header.FileInfo().Mode(), members)
	}

	must(writeZip(&zipped, "top", files))
	archive, err := zip.NewReader(bytes.NewReader(zipped.Bytes()), int64(zipped.Len()))
	must(err)
	for _, member := range archive.File {
		r, err := member.Open()
		must(err)
		note(member.Name, member.Mode(), r)
	}
	if !slices.Equal(got, slices.Concat(want, want)) {
		t.Errorf("the two archives hold %q", got)
	}
}
