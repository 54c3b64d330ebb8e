package assets

import (
	"strconv"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// An Arg fills the place {{.Name}} in a text, written as the reader's language writes it.
type Arg struct {
	name   string
	count  int
	format func(Language) string
}

const (
	countName  = "Count"
	mostListed = 8
)

// String is text that stands as it is.
func String(name, value string) Arg {
	return Arg{name: name, format: func(Language) string { return value }}
}

// Number is a whole number with its thousands set apart.
func Number(name string, value int) Arg {
	return Arg{name: name, count: value, format: func(lang Language) string { return lang.Number(value) }}
}

// Count is the number {{.Count}}, which also chooses between singular and plural.
func Count(value int) Arg { return Number(countName, value) }

// Decimal is a number with a fixed count of decimal places.
func Decimal(name string, value float64, places int) Arg {
	return Arg{name: name, format: func(lang Language) string { return lang.Decimal(value, places) }}
}

// Ordinal is "2nd" in English and "2." in German.
func Ordinal(name string, value int) Arg {
	return Arg{name: name, format: func(lang Language) string { return lang.Ordinal(value) }}
}

// Nested is another text of the catalogue.
func Nested(name string, inner Message) Arg { return Arg{name: name, format: inner.In} }

// List is "A, B and C"; a long one ends with the count of the rest.
func List(name string, items []string) Arg {
	return Arg{name: name, format: func(lang Language) string {
		last := len(items) - 1
		switch {
		case last < 1:
			return strings.Join(items, "")
		case len(items) > mostListed+1:
			return lang.Text("list.more", String("Items", strings.Join(items[:mostListed], ", ")), Count(len(items)-mostListed))
		}
		return lang.Text("list.and", String("Items", strings.Join(items[:last], ", ")), String("Last", items[last]))
	}}
}

// Number writes a whole number with its thousands set apart.
func (lang Language) Number(value int) string {
	if -1000 < value && value < 1000 {
		return strconv.Itoa(value)
	}
	return lang.printer().Sprintf("%d", value)
}

// Decimal writes a number with a fixed count of decimal places.
func (lang Language) Decimal(value float64, places int) string {
	return lang.printer().Sprintf("%."+strconv.Itoa(places)+"f", value)
}

// Ordinal writes "2nd" in English and "2." in German.
func (lang Language) Ordinal(value int) string {
	suffix := "th"
	if lang == German {
		suffix = "."
	} else if ones := value % 10; ones >= 1 && ones <= 3 && value%100/10 != 1 {
		suffix = []string{"st", "nd", "rd"}[ones-1]
	}
	return strconv.Itoa(value) + suffix
}

func (lang Language) printer() *message.Printer {
	if lang == German {
		return message.NewPrinter(language.German)
	}
	return message.NewPrinter(language.English)
}
