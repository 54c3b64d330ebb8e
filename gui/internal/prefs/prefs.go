// Package prefs keeps the user's preferences between runs.
package prefs

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"

	"seminarmatch/assets"
)

const (
	format     = 1
	mostRecent = 8
)

// An Appearance is light, dark, or (if empty) as the system has it.
type Appearance string

// The appearances that can be chosen.
const (
	Light Appearance = "light"
	Dark  Appearance = "dark"
)

// Preferences are what the program remembers. Nothing from inside a workbook is among them.
type Preferences struct {
	Format     int             `json:"format"`
	Language   assets.Language `json:"language,omitempty"` // empty for the system's
	Appearance Appearance      `json:"appearance,omitempty"`
	Recent     []string        `json:"recent,omitempty"` // paths, the latest first

	path string // empty if they are not to be written
}

// Load reads the preferences at path. A missing or damaged file gives the defaults; so does
// that of a newer version, which is then never written over.
func Load(path string) *Preferences {
	var stored Preferences
	content, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(content, &stored)
	}
	if stored.Format > format {
		return &Preferences{Format: format}
	}
	if err != nil {
		stored = Preferences{}
	}
	stored.Format, stored.path = format, path
	return &stored
}

// Remember puts a file first among the recent ones.
func (p *Preferences) Remember(file string) {
	p.Forget(file)
	p.Recent = append([]string{file}, p.Recent[:min(len(p.Recent), mostRecent-1)]...)
}

// Forget takes a file off the recent ones.
func (p *Preferences) Forget(file string) {
	p.Recent = slices.DeleteFunc(p.Recent, func(recent string) bool { return recent == file })
}

// Save writes the preferences, whole or not at all.
func (p *Preferences) Save() error {
	if p.path == "" {
		return nil
	}
	content, err := json.MarshalIndent(p, "", "  ")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(p.path), 0o700); err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(p.path), "preferences-*.tmp")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	_, err = file.Write(content)
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), p.path)
}
