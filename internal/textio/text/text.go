// Package text is the one place that turns the bytes of a user's file into
// text: UTF-8 without byte-order marks, in lines that end in LF.
package text

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// ErrEncoding marks the errors that another choice of encoding may cure.
var ErrEncoding = errors.New("save the file as UTF-8")

// A Reader decodes a stream. Its errors are final.
type Reader struct {
	io.Reader
	cleaner *cleaner
}

// NewReader decodes r. The encoding is the first of: what a byte-order mark
// says, the one named (unless that is ""), UTF-16 if every other byte is zero,
// what an XML declaration says, UTF-8, and Windows-1252.
func NewReader(r io.Reader, name string) (*Reader, error) {
	const sniffed = 512
	size := 64 << 10
	if inMemory, ok := r.(*bytes.Reader); ok {
		size = max(sniffed, min(size, inMemory.Len()))
	}
	raw := bufio.NewReaderSize(r, size)
	head, err := raw.Peek(sniffed)
	if err != nil && err != io.EOF {
		return nil, err
	}
	for _, kind := range binaryKinds {
		if bytes.HasPrefix(head[min(kind.offset, len(head)):], []byte(kind.magic)) {
			return nil, errors.New(kind.advice)
		}
	}
	chosen, err := choose(head, name)
	if err != nil {
		return nil, err
	}
	c := &cleaner{encoding: chosen.name, transcoded: chosen.encoding != nil}
	if !c.transcoded {
		return &Reader{transform.NewReader(raw, c), c}, nil
	}
	return &Reader{transform.NewReader(chosen.encoding.NewDecoder().Reader(raw), c), c}, nil
}

// Encoding names the encoding of what has been read so far.
func (r *Reader) Encoding() string {
	if r.cleaner.encoding == "" {
		return utf8Name
	}
	return r.cleaner.encoding
}

// Guessed reports whether the text was taken for Windows-1252 only because it is not UTF-8.
func (r *Reader) Guessed() bool { return r.cleaner.encoding == legacyName }

// Line returns the line, from 1, that decoding has reached: after an error, its line.
func (r *Reader) Line() int { return r.cleaner.lineEnds + 1 }

// Decode returns all the text of r. With an error, it returns the text before it.
func Decode(r io.Reader) ([]byte, error) {
	decoded, err := NewReader(r, "")
	if err != nil {
		return nil, err
	}
	return io.ReadAll(decoded)
}

var binaryKinds = []struct {
	offset        int
	magic, advice string
}{
	{0, "PK\x03\x04", "this is a zip archive or a workbook, not text; unpack it, or save it as CSV"},
	{0, "\xd0\xcf\x11\xe0", "this is an Excel or Word file, not text; save it as CSV or plain text"},
	{0, "\x1f\x8b", "this is gzip data, not text; unpack it"},
	{0, "\xfd7zXZ\x00", "this is xz data, not text; unpack it"},
	{0, "\x28\xb5\x2f\xfd", "this is zstd data, not text; unpack it"},
	{0, `{\rtf`, "this is rich text; save it as plain text"},
	{257, "ustar\x00", tarAdvice},
	{257, "ustar  \x00", tarAdvice},
}

const (
	tarAdvice = "this is a tar archive, not text; unpack it and name the file inside"

	utf8Name   = "UTF-8"
	legacyName = "Windows-1252"
)

// A charset without an encoding is UTF-8 or, without a name too, still undecided.
type charset struct {
	name     string
	encoding encoding.Encoding
}

var (
	utf16LE = charset{"UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}
	utf16BE = charset{"UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}

	// The mark of UTF-32LE starts like that of UTF-16LE, so it goes first.
	byteOrderMarks = []struct {
		mark string
		charset
	}{
		{"\xef\xbb\xbf", charset{name: utf8Name}},
		{"\xff\xfe\x00\x00", charset{"UTF-32LE", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}},
		{"\x00\x00\xfe\xff", charset{"UTF-32BE", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}},
		{"\xff\xfe", utf16LE},
		{"\xfe\xff", utf16BE},
	}

	xmlDeclaration = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)`)
)

func choose(head []byte, name string) (charset, error) {
	for _, marked := range byteOrderMarks {
		if bytes.HasPrefix(head, []byte(marked.mark)) {
			return marked.charset, nil
		}
	}
	if name != "" {
		return lookup(name)
	}
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(head)/8 && zeros[1] > 4*zeros[0]:
		return utf16LE, nil
	case zeros[0] > len(head)/8 && zeros[0] > 4*zeros[1]:
		return utf16BE, nil
	}
	// Editors change the encoding and leave the declaration, so one of Unicode proves nothing.
	if match := xmlDeclaration.FindSubmatch(head); match != nil && !bytes.HasPrefix(bytes.ToUpper(match[1]), []byte("UTF")) {
		return lookup(string(match[1]))
	}
	return charset{}, nil
}

func lookup(name string) (charset, error) {
	found, err := htmlindex.Get(name)
	switch {
	case err != nil:
		return charset{}, fmt.Errorf("unknown encoding %q; known ones include utf-8, utf-16le, windows-1252, iso-8859-2, macintosh and shift_jis", name)
	case found == unicode.UTF8:
		return charset{name: utf8Name}, nil
	}
	return charset{strings.ToLower(name), found}, nil
}
