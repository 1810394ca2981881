package text

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

// A cleaner unifies line ends, drops byte-order marks (which joined files have
// in the middle), and refuses what is not text. While the encoding is undecided,
// the first character beyond ASCII decides between UTF-8 and Windows-1252.
type cleaner struct {
	transform.NopResetter
	encoding   string
	transcoded bool // a decoder came first, and left U+FFFD where it failed
	lineEnds   int
}

func (c *cleaner) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	defer func() { c.lineEnds += bytes.Count(dst[:written], []byte{'\n'}) }()
	for {
		plain := copy(dst[written:], src[read:read+plainPrefix(src[read:])])
		written, read = written+plain, read+plain
		if read == len(src) {
			return written, read, nil
		}
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		if len(src)-read < utf8.UTFMax && !atEOF {
			return written, read, transform.ErrShortSrc
		}
		r, size, err := c.special(src[read:])
		if err != nil {
			return written, read, err
		}
		if read += size; r != '\ufeff' {
			written += utf8.EncodeRune(dst[written:], r)
		}
	}
}

// special decodes a character that plainPrefix stops at.
func (c *cleaner) special(src []byte) (r rune, size int, err error) {
	switch src[0] {
	case 0:
		return 0, 0, errors.New("a zero byte: this is binary data, not text")
	case '\r':
		// A second conversion to CRLF leaves two CRs.
		for _, end := range [...]string{"\r\n", "\r\r\n"} {
			if bytes.HasPrefix(src, []byte(end)) {
				return '\n', len(end), nil
			}
		}
		return '\n', 1, nil
	}

	r, size = utf8.DecodeRune(src)
	valid := size > 1
	switch {
	case c.encoding == "" && valid:
		c.encoding = utf8Name
	case c.encoding == "":
		c.encoding = legacyName
	}
	switch {
	case c.transcoded && r == utf8.RuneError:
		return 0, 0, fmt.Errorf("the text is not valid %s; %w", c.encoding, ErrEncoding)
	case c.encoding == legacyName:
		return legacy(src[0], valid)
	case !valid:
		return 0, 0, fmt.Errorf("byte 0x%02X is not UTF-8, unlike the text before it; %w", src[0], ErrEncoding)
	}
	return r, size, nil
}

// legacy decodes a byte of Windows-1252, which may also start a valid UTF-8 sequence.
func legacy(b byte, startsUTF8 bool) (r rune, size int, err error) {
	// These start UTF-8's Western letters and punctuation; other sequences arise by chance.
	if startsUTF8 && (b == 0xc2 || b == 0xc3 || b == 0xe2) {
		return 0, 0, fmt.Errorf("this line is in UTF-8, but an earlier one is not; %w", ErrEncoding)
	}
	if r = charmap.Windows1252.DecodeByte(b); r == utf8.RuneError || r < 0xa0 {
		return 0, 0, fmt.Errorf("byte 0x%02X is neither UTF-8 nor %s; %w", b, legacyName, ErrEncoding)
	}
	return r, 1, nil
}

// plainPrefix returns how many leading bytes are ASCII other than NUL and CR.
func plainPrefix(src []byte) (n int) {
	const ones, highBits = 0x0101010101010101, 0x8080808080808080
	for ; n+8 <= len(src); n += 8 {
		// Among ASCII bytes, subtracting 1 sets a high bit only if one is zero.
		word := binary.LittleEndian.Uint64(src[n:])
		if (word|(word-ones)|((word^('\r'*ones))-ones))&highBits != 0 {
			break
		}
	}
	for n < len(src) && src[n] != 0 && src[n] != '\r' && src[n] < utf8.RuneSelf {
		n++
	}
	return n
}
