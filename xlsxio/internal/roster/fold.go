package roster

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// Fold removes the differences that never tell two names apart: case, spacing and Unicode form.
func Fold(name string) string {
	if strings.ContainsFunc(name, func(r rune) bool { return r >= utf8.RuneSelf }) {
		name = cases.Fold().String(norm.NFKC.String(name))
	}
	return strings.Map(func(r rune) rune {
		switch {
		case 'A' <= r && r <= 'Z':
			return r + 'a' - 'A'
		case ' ' < r && r < utf8.RuneSelf:
			return r
		case unicode.IsSpace(r) || unicode.Is(unicode.Cf, r):
			return -1
		}
		return plainPunctuation(r)
	}, name)
}

// plainPunctuation undoes what autocorrection does to dashes and quotation marks.
func plainPunctuation(r rune) rune {
	switch r {
	case '‐', '‑', '‒', '–', '—', '−':
		return '-'
	case '‘', '’', '‚':
		return '\''
	case '“', '”', '„':
		return '"'
	}
	return r
}
