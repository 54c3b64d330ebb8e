package view

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/theme"

	"seminarmatch/gui/internal/system"
	"seminarmatch/gui/internal/ui"
)

// A browser is the file dialog for systems that offer none. Unlike Fyne's, it touches no file.
type browser struct {
	*Window
	request system.FileRequest
	use     func(path string)

	dialog  *ui.Dialog
	table   *ui.Table
	name    *ui.Entry
	folder  string
	entries []string // of the folder; those of folders end in a separator
}

const separator = string(filepath.Separator)

func (w *Window) browse(request system.FileRequest, use func(path string)) {
	b := &browser{Window: w, request: request, use: use, dialog: ui.NewDialog(w.native.Canvas(), 640)}
	b.table, b.name = ui.NewTable(w.text("browser.contents")), ui.NewEntry(w.text("browser.name"), request.Name)
	b.table.Height = w.roomInDialog(320, 260)
	b.table.OnSelect, b.table.OnOpen = b.selected, func(row int) { b.accept(b.entries[row]) }
	b.enter(request.Folder)
	w.native.Canvas().Focus(b.name)
	b.name.SelectAll()
}

func (b *browser) enter(folder string) {
	listed, err := os.ReadDir(folder)
	b.table.Empty = b.text(pick(err == nil, "browser.empty", "browser.unreadable"))
	var folders, files []string
	for _, entry := range listed {
		name := entry.Name()
		switch {
		case strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$"):
		case isFolder(filepath.Join(folder, name)):
			folders = append(folders, name+separator)
		case slices.Contains(b.request.Extensions, strings.ToLower(strings.TrimPrefix(filepath.Ext(name), "."))):
			files = append(files, name)
		}
	}
	b.folder, b.entries = folder, slices.Concat(folders, files)
	b.table.Select(-1)
	b.table.Set(len(b.entries), textColumn(b.text("browser.contents"), func(row int) string { return b.entries[row] }))

	parent := filepath.Dir(folder)
	up := ui.Action{Label: b.text("browser.up"), Icon: theme.MoveUpIcon(), Do: when(parent != folder, func() { b.enter(parent) })}
	body := ui.Column(ui.Near, ui.Row(ui.Gap, ui.Secondary(up), ui.Grow(ui.Quiet.Text(folder))), b.table, ui.Field(b.name.Name(), b.name))
	confirm := b.action(pick(b.request.Saving(), "menu.save", "browser.open"), func() { b.accept(b.name.Text) })
	b.dialog.Set(b.request.Title, body, confirm, b.action("dialog.cancel", b.dialog.Close))
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func (b *browser) selected(row int) {
	if row >= 0 && (!b.request.Saving() || !strings.HasSuffix(b.entries[row], separator)) {
		b.name.SetText(b.entries[row])
	}
}

func (b *browser) accept(name string) {
	path := filepath.Clean(name)
	if !filepath.IsAbs(path) {
		path = filepath.Join(b.folder, path)
	}
	switch {
	case name == "":
	case isFolder(path):
		if name == b.name.Text {
			b.name.SetText(b.request.Name)
		}
		b.enter(path)
	case b.request.Saving():
		b.dialog.Close()
		b.confirmReplace(path, b.use)
	default:
		b.dialog.Close()
		b.use(path)
	}
}
