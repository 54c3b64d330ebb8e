// Package listing searches, sorts and copies the rows of a table, without holding them.
package listing

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"
)

// A Column says how to get one value of each row.
type Column struct {
	Title string
	Text  func(row int) string
	// Number, if set, orders the rows in place of the text.
	Number func(row int) float64
	// Prose is costly to write, and so is neither searched nor sorted.
	Prose bool
}

// A Listing is the rows that match a search, in an order. Its zero value is empty.
type Listing struct {
	columns []Column
	query   string
	sortBy  string // the column's title, which outlasts new rows
	reverse bool

	sorted   []int    // all rows
	shown    []int    // those of them that match
	searched []string // by row; made at the first search
}

// Set exchanges the rows, and keeps the search and the order.
func (l *Listing) Set(rows int, columns []Column) {
	l.columns, l.searched, l.sorted = columns, nil, make([]int, rows)
	l.sort()
}

// Len counts the rows that are shown.
func (l *Listing) Len() int { return len(l.shown) }

// Row returns the row that is shown at a position.
func (l *Listing) Row(position int) int { return l.shown[position] }

// Position returns where a row is shown, or -1.
func (l *Listing) Position(row int) int { return slices.Index(l.shown, row) }

// Order returns the title of the column that the rows are sorted by, if any.
func (l *Listing) Order() (title string, reverse bool) { return l.sortBy, l.reverse }

// SortBy sorts by a column; asked again it reverses, and then returns to the rows' own order.
func (l *Listing) SortBy(column int) {
	switch title := l.columns[column].Title; {
	case l.columns[column].Prose:
		return
	case title != l.sortBy:
		l.sortBy, l.reverse = title, false
	case !l.reverse:
		l.reverse = true
	default:
		l.sortBy, l.reverse = "", false
	}
	l.sort()
}

// Search shows the rows that hold every word of the query, whatever its case and accents.
func (l *Listing) Search(query string) {
	l.query = query
	words := strings.Fields(fold(query))
	if len(words) == 0 {
		l.shown = l.sorted
		return
	}
	if l.searched == nil {
		l.searched = make([]string, len(l.sorted))
		for row := range l.searched {
			l.searched[row] = l.searchable(row)
		}
	}
	l.shown = slices.DeleteFunc(slices.Clone(l.sorted), func(row int) bool {
		return slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(l.searched[row], word) })
	})
}

func (l *Listing) searchable(row int) string {
	var text strings.Builder
	for _, column := range l.columns {
		if !column.Prose {
			text.WriteString(column.Text(row))
			text.WriteByte('\n')
		}
	}
	return fold(text.String())
}

func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII && unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, strings.ReplaceAll(norm.NFD.String(text), "ß", "ss"))
}

func (l *Listing) sort() {
	for row := range l.sorted {
		l.sorted[row] = row
	}
	if i := slices.IndexFunc(l.columns, func(c Column) bool { return c.Title == l.sortBy }); i >= 0 && l.sortBy != "" {
		compare := comparison(l.columns[i], len(l.sorted))
		slices.SortFunc(l.sorted, func(a, b int) int {
			order := compare(a, b)
			if l.reverse {
				order = -order
			}
			return cmp.Or(order, a-b)
		})
	}
	l.Search(l.query)
}

func comparison(column Column, rows int) func(a, b int) int {
	if column.Number != nil {
		numbers := make([]float64, rows)
		for row := range numbers {
			numbers[row] = column.Number(row)
		}
		return func(a, b int) int { return cmp.Compare(numbers[a], numbers[b]) }
	}
	collator, buffer := collate.New(language.Und, collate.Numeric), new(collate.Buffer)
	keys := make([][]byte, rows)
	for row := range keys {
		keys[row] = collator.KeyFromString(buffer, column.Text(row))
	}
	return func(a, b int) int { return bytes.Compare(keys[a], keys[b]) }
}

// Copy writes the titles and the rows that are shown in the form that spreadsheets paste.
func (l *Listing) Copy() string {
	var text strings.Builder
	l.writeLine(&text, func(column Column) string { return column.Title })
	for _, row := range l.shown {
		l.writeLine(&text, func(column Column) string { return column.Text(row) })
	}
	return text.String()
}

// CopyRow writes one row as Copy does.
func (l *Listing) CopyRow(row int) string {
	var text strings.Builder
	l.writeLine(&text, func(column Column) string { return column.Text(row) })
	return text.String()
}

func (l *Listing) writeLine(text *strings.Builder, value func(Column) string) {
	for i, column := range l.columns {
		if i > 0 {
			text.WriteByte('\t')
		}
		cell := value(column)
		if column.Number == nil && strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 {
			cell = "'" + cell // or the spreadsheet would run it as a formula
		}
		if strings.ContainsAny(cell, "\t\r\n\"") {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		text.WriteString(cell)
	}
	text.WriteByte('\n')
}
