package gui

import (
	"cmp"
	"errors"
	"io"
	"strings"

	"fyne.io/fyne/v2/lang"
	"github.com/spf13/pflag"

	"seminarmatch/assets"
)

// A call is what the command line asks for.
type call struct {
	file             string
	example, version bool
	language         assets.Language
}

// parseCall reads the arguments. The call has a language even with an error: the flag's,
// else the preferred one, else the system's.
func parseCall(args []string, preferred assets.Language) (call, error) {
	c := call{language: cmp.Or(preferred, systemLanguage())}
	flags := pflag.NewFlagSet("seminarmatch", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.BoolVar(&c.example, "example", false, "")
	flags.BoolVar(&c.version, "version", false, "")
	asked := flags.String("lang", "", "")
	err := flags.Parse(args)
	known := *asked == string(assets.English) || *asked == string(assets.German)
	if known {
		c.language = assets.Language(*asked)
	}
	c.file = flags.Arg(0)
	switch {
	case err != nil:
		return c, err
	case !known && flags.Changed("lang"):
		return c, errors.New(c.language.Text("gui.call.language"))
	case flags.NArg() > 1 || flags.NArg() == 1 && c.example:
		return c, errors.New(c.language.Text("gui.call.one-file"))
	}
	return c, nil
}

func systemLanguage() assets.Language {
	if strings.HasPrefix(lang.SystemLocale().LanguageString(), string(assets.German)) {
		return assets.German
	}
	return assets.English
}
