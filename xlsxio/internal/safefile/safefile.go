// Package safefile reads a file, and replaces or creates one so that no fault can harm it.
// The errors of Replace and Create are *notice.Failure, with the codes below; after any of them
// the original is as it was.
package safefile

import "errors"

// The codes of the failures.
const (
	CodeInUse          = "save-in-use" // open in Excel, LibreOffice or another program
	CodeChanged        = "save-changed"
	CodeReadOnly       = "save-read-only"
	CodeFolderReadOnly = "save-folder-read-only"
	CodeNoFolder       = "save-no-folder"
	CodeDiskFull       = "save-disk-full"
	CodeExists         = "save-exists"
	CodeFailed         = "save-failed"
)

// A Snapshot is a file's content at one moment.
type Snapshot struct {
	Path string // absolute
	Data []byte
}

// Read takes a snapshot. Its errors are those of package os. A caller who has
// the content already may fill in a Snapshot themselves.
func Read(path string) (*Snapshot, error) { return nil, errors.ErrUnsupported }

// Changed reports whether the file is gone or its content differs from the snapshot.
func (s *Snapshot) Changed() bool { return false }

// Saved tells how a save went.
type Saved struct {
	*Snapshot        // of the new content, for the next Replace
	Backup    string // the path of the former content; empty for a new file
}

// Replace puts data in the place of the file, unless that has changed since the snapshot or is in use.
// To overwrite another file with the user's consent, Read it and Replace it.
func (s *Snapshot) Replace(data []byte) (Saved, error) { return Saved{}, errors.ErrUnsupported }

// Create writes a new file. If there is one already, it fails with CodeExists.
func Create(path string, data []byte) (Saved, error) { return Saved{}, errors.ErrUnsupported }

// UnusedPath returns path if nothing has that name, or else the first free of "name (2).ext", "name (3).ext", ...
func UnusedPath(path string) string { return path }
