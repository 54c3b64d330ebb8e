// Package system asks the operating system for what Fyne does not offer safely: file dialogs,
// opening files in other programs, and a message without a window. Paths are only ever passed
// as arguments, never through a shell.
package system

import (
	"errors"
	"path/filepath"
)

// ErrNoDialog means that the system has no file dialog to offer.
var ErrNoDialog = errors.New("no system file dialog")

// A FileRequest describes a file dialog.
type FileRequest struct {
	Title      string
	Folder     string
	Name       string   // proposed for a new file; empty to open one
	Kind       string   // the name of the files that are offered, as in "Workbooks"
	Extensions []string // without the dot
	AllFiles   string   // the name of the filter that hides nothing
	Owner      uintptr  // the window's native handle
}

// Saving reports whether a new file is asked for.
func (r FileRequest) Saving() bool { return r.Name != "" }

// ChooseFile shows the system's file dialog and waits. It returns "" if the user cancels,
// and touches no file. The dialog has asked before it returns an existing file to save to.
func ChooseFile(request FileRequest) (string, error) { return chooseFile(request) }

// Open opens a file or folder in the program that the user has for it.
func Open(path string) error { return withAbsolute(path, open) }

// ShowInFolder opens the folder of a file, with the file selected where the system can do that.
func ShowInFolder(path string) error { return withAbsolute(path, showInFolder) }

// withAbsolute also keeps a name that starts with a dash from being read as an option.
func withAbsolute(path string, use func(string) error) error {
	path, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	return use(path)
}

// Alert shows a message where the program has no window for it. It waits only on Windows,
// where standard error leads nowhere.
func Alert(title, text string) { alert(title, text) }
