package assets

import (
	_ "embed"
	"sync"

	"github.com/BurntSushi/toml"
)

// Embedding cannot reach the root's FyneApp.toml, so this is a copy.
//
//go:generate cp ../FyneApp.toml FyneApp.toml
//go:embed FyneApp.toml
var appFile string

// Details identify the program.
type Details struct {
	Name, ID, Version string
	Build             int
}

// App returns the details stated in FyneApp.toml.
func App() Details { return details() }

var details = sync.OnceValue(func() Details {
	var file struct{ Details Details }
	if _, err := toml.Decode(appFile, &file); err != nil {
		panic(err) // the file is built in, and a test reads it
	}
	return file.Details
})
