// Package assets holds what is built into the programs: texts, icon, version and licences.
package assets

import (
	"embed"
	"fmt"
	"io/fs"
	"strings"
	"sync"
	"testing"

	"github.com/BurntSushi/toml"
	"github.com/nicksnyder/go-i18n/v2/i18n"
	"golang.org/x/text/language"
)

//go:embed texts
var texts embed.FS

// A Language selects one half of the catalogue. Any other value reads as English.
type Language string

// The languages of the catalogue.
const (
	English Language = "en"
	German  Language = "de"
)

// A Message is a text of the catalogue with its arguments, not yet in any language.
type Message struct {
	ID   string
	Args []Arg
}

// NewMessage pairs a text with its arguments.
func NewMessage(id string, args ...Arg) Message { return Message{ID: id, Args: args} }

// In returns the message in a language.
func (m Message) In(lang Language) string { return lang.Text(m.ID, m.Args...) }

// Text returns a text of the catalogue with its arguments filled in.
func (lang Language) Text(id string, args ...Arg) string {
	values := make(map[string]string, len(args))
	config := i18n.LocalizeConfig{MessageID: id, TemplateData: values}
	for _, arg := range args {
		values[arg.name] = arg.format(lang)
		if arg.name == countName {
			config.PluralCount = arg.count
		}
	}
	text, err := lang.localizer().Localize(&config)
	if err != nil && config.PluralCount != nil {
		config.PluralCount = nil // a text needs no singular if its wording does not depend on the count
		text, err = lang.localizer().Localize(&config)
	}
	// A missing text or argument must fail a test, but never a user's run.
	if testing.Testing() && (err != nil || strings.Contains(text, "<no value>")) {
		panic(fmt.Sprintf("text %q in %s: %q: %v", id, lang, text, err))
	}
	if text == "" {
		return id
	}
	return text
}

var (
	english = sync.OnceValue(func() *i18n.Localizer { return load(English) })
	german  = sync.OnceValue(func() *i18n.Localizer { return load(German) })
)

func (lang Language) localizer() *i18n.Localizer {
	if lang == German {
		return german()
	}
	return english()
}

func load(lang Language) *i18n.Localizer {
	tag := language.Make(string(lang))
	bundle := i18n.NewBundle(tag)
	messages, err := readMessages(lang)
	if err == nil {
		err = bundle.AddMessages(tag, messages...)
	}
	if err != nil {
		panic(err) // the files are built in, and a test reads them all
	}
	return i18n.NewLocalizer(bundle, string(lang))
}

func readMessages(lang Language) ([]*i18n.Message, error) {
	paths, err := fs.Glob(texts, "texts/"+string(lang)+"/*.toml")
	if err != nil {
		return nil, err
	}
	var messages []*i18n.Message
	for _, path := range paths {
		content, err := texts.ReadFile(path)
		if err != nil {
			return nil, err
		}
		file, err := i18n.ParseMessageFileBytes(content, path, map[string]i18n.UnmarshalFunc{"toml": toml.Unmarshal})
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		messages = append(messages, file.Messages...)
	}
	return messages, nil
}
