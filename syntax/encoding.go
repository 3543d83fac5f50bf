package syntax

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// A textEncoding is how a file stores its text. The zero value is plain UTF-8.
type textEncoding struct {
	mark  string
	utf16 encoding.Encoding
	ansi  bool // Windows-1252
	gzip  bool
}

const utf8Mark = "\xEF\xBB\xBF"

// Decode reads the content of a file: UTF-8 with or without a byte-order mark,
// UTF-16 with one, and anything else as Windows-1252. In a text that is mostly
// UTF-8, only the stray bytes are read that way.
func Decode(content string) *Text {
	stored := detect(content)
	content = content[len(stored.mark):]
	switch {
	case stored.utf16 != nil:
		content, _ = stored.utf16.NewDecoder().String(content) // it replaces what is damaged, and cannot fail
	case stored.ansi:
		stored.ansi = stored.mark == "" && !mostlyUTF8(content)
		content = decodeANSI(content, !stored.ansi)
	}
	text := NewText(content)
	text.encoding = stored
	return text
}

func detect(content string) textEncoding {
	switch {
	case strings.HasPrefix(content, "\xFF\xFE"):
		return textEncoding{mark: "\xFF\xFE", utf16: unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}
	case strings.HasPrefix(content, "\xFE\xFF"):
		return textEncoding{mark: "\xFE\xFF", utf16: unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}
	case strings.HasPrefix(content, utf8Mark):
		return textEncoding{mark: utf8Mark, ansi: !utf8.ValidString(content)}
	}
	return textEncoding{ansi: !utf8.ValidString(content)}
}

// mostlyUTF8 reports whether content has more well-formed characters beyond ASCII than stray bytes.
func mostlyUTF8(content string) bool {
	lead := 0
	for _, r := range content {
		if r == utf8.RuneError {
			lead--
		} else if r >= utf8.RuneSelf {
			lead++
		}
	}
	return lead > 0
}

// decodeANSI reads Windows-1252. With keepUTF8 it does so only for stray bytes.
// The five bytes that the code page leaves out stand for themselves, so they survive a rewrite.
func decodeANSI(content string, keepUTF8 bool) string {
	var text strings.Builder
	text.Grow(len(content))
	for content != "" {
		r, size := utf8.DecodeRuneInString(content)
		if size == 1 || !keepUTF8 {
			if r, size = charmap.Windows1252.DecodeByte(content[0]), 1; r == utf8.RuneError {
				r = rune(content[0])
			}
		}
		text.WriteRune(r)
		content = content[size:]
	}
	return text.String()
}

// Encode returns t in the encoding that it was decoded from. It fails if an edit
// has brought in a character that this encoding does not have.
func (t *Text) Encode() (string, error) {
	content, err := t.String(), error(nil)
	switch {
	case t.encoding.utf16 != nil:
		content, err = t.encoding.utf16.NewEncoder().String(content)
	case t.encoding.ansi:
		content, err = encodeANSI(content)
	}
	if content = t.encoding.mark + content; t.encoding.gzip && err == nil {
		return pack(content)
	}
	return content, err
}

// Gzipped returns t as the text of a gzipped file, which Encode packs again.
func (t *Text) Gzipped() *Text {
	packed := *t
	packed.encoding.gzip = true
	return &packed
}

func pack(content string) (string, error) {
	var packed strings.Builder
	stream := gzip.NewWriter(&packed)
	_, err := io.WriteString(stream, content)
	err = errors.Join(err, stream.Close())
	return packed.String(), err
}

func encodeANSI(text string) (string, error) {
	content := make([]byte, 0, len(text))
	for _, r := range text {
		b, ok := charmap.Windows1252.EncodeRune(r)
		if !ok {
			if b = byte(r); r > 0xFF || charmap.Windows1252.DecodeByte(b) != utf8.RuneError {
				return "", fmt.Errorf("the file is in Windows-1252, which has no %q; save it as UTF-8", r)
			}
		}
		content = append(content, b)
	}
	return string(content), nil
}
