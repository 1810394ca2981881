package text

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"
)

var cases = []struct{ raw, text, encoding, fault string }{
	{"", "", "UTF-8", ""},
	{"a\r\nb\rc\r\r\nd\n\re", "a\nb\nc\nd\n\ne", "UTF-8", ""},
	{"\ufeffé\n\ufeffb", "é\nb", "UTF-8", ""},
	{"\xe9 \x80 \xdf\x93", "é € ß“", "Windows-1252", ""},
	{"\xff\xfe\xe9\x00\r\x00\n\x00", "é\n", "UTF-16LE", ""},
	{"\xfe\xff\xd8\x3d\xde\x00", "😀", "UTF-16BE", ""},
	{"1\x00 \x002\x00", "1 2", "UTF-16LE", ""},
	{"\x001\x00 \x002", "1 2", "UTF-16BE", ""},
	{"\xff\xfe\x00\x00a\x00\x00\x00", "a", "UTF-32LE", ""},
	{"<?xml encoding='ISO-8859-2'?>\xa3", "<?xml encoding='ISO-8859-2'?>Ł", "iso-8859-2", ""},
	{"<?xml encoding='UTF-16'?>é", "<?xml encoding='UTF-16'?>é", "UTF-8", ""},

	{"é\n\xe9", "é\n", "UTF-8", "0xE9 is not UTF-8"},
	{"\xe9\né", "é\n", "Windows-1252", "an earlier one is not"},
	{"a\x81", "a", "Windows-1252", "neither"},
	{"\xff\xfea\x00b", "a", "UTF-16LE", "not valid UTF-16LE"},
	{"long enough to tell\n\x00", "long enough to tell\n", "UTF-8", "binary"},
}

func TestDecoding(t *testing.T) {
	for _, c := range cases {
		r, err := NewReader(strings.NewReader(c.raw), "")
		if err != nil {
			t.Fatal(err)
		}
		got, err := io.ReadAll(r)
		if string(got) != c.text || r.Encoding() != c.encoding || r.Line() != strings.Count(c.text, "\n")+1 {
			t.Errorf("%q: got %q in %s, up to line %d", c.raw, got, r.Encoding(), r.Line())
		}
		if (err == nil) != (c.fault == "") || err != nil && !strings.Contains(err.Error(), c.fault) {
			t.Errorf("%q: got error %v, want %q", c.raw, err, c.fault)
		}
	}
}

func TestCharactersMayStraddleBuffers(t *testing.T) {
	const repeats = 30000
	got, err := Decode(strings.NewReader(strings.Repeat("€é\r\n", repeats)))
	if err != nil || string(got) != strings.Repeat("€é\n", repeats) {
		t.Errorf("got %d bytes, error %v", len(got), err)
	}
}

func FuzzDecode(f *testing.F) {
	for _, c := range cases {
		f.Add([]byte(c.raw))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		whole, err := Decode(bytes.NewReader(raw))
		if !utf8.Valid(whole) || bytes.ContainsAny(whole, "\r\x00\ufeff") {
			t.Errorf("got %q", whole)
		}
		if pieces, other := Decode(iotest.OneByteReader(bytes.NewReader(raw))); !bytes.Equal(whole, pieces) || (err == nil) != (other == nil) {
			t.Errorf("got %q, %v at once, and %q, %v byte by byte", whole, err, pieces, other)
		}
	})
}
