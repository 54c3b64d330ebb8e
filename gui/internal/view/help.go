package view

import (
	"runtime"
	"strings"

	"seminarmatch/assets"
	"seminarmatch/gui/internal/ui"
	"seminarmatch/xlsxio"
)

// advice pairs what an office may want with the mechanism that gives it.
var advice = []struct{ wish, mechanism string }{
	{"help.want-default", "min-cost"},
	{"help.want-first", "greedy"},
	{"help.want-no-bad", "generous"},
	{"help.want-honest", "lottery"},
	{"help.want-majority", "popular"},
	{"help.want-order", "serial"},
	{"help.want-ranking", "stable"},
}

func (w *Window) showMethodHelp() {
	lines := []ui.Object{ui.Body.Text(w.text("help.methods-intro"))}
	for _, a := range advice {
		name := ui.Strong.Text(xlsxio.Describe(w.lang, a.mechanism).Name)
		lines = append(lines, ui.Line(), ui.Row(ui.Wide, ui.Grow(ui.Body.Text(w.text(a.wish))), ui.Sized(220, 0, name)))
	}
	lines = append(lines, ui.Line(),
		ui.Strong.Text(w.text("help.luck")), ui.Body.Text(w.text("help.luck-text")),
		ui.Strong.Text(w.text("help.checked")), ui.Body.Text(w.text("help.checked-text")))
	dialog := ui.NewDialog(w.native.Canvas(), 760)
	dialog.Set(w.text("help.methods"), ui.Column(ui.Near, lines...), w.action("dialog.close", dialog.Close))
}

func (w *Window) showKeys() {
	control := pick(runtime.GOOS == "darwin", "Cmd", w.text("help.control"))
	var lines []ui.Object
	for line := range strings.Lines(w.text("help.keys-list", assets.String("Ctrl", control))) {
		keys, meaning, _ := strings.Cut(strings.TrimSpace(line), " | ")
		lines = append(lines, ui.Beside(ui.Gap, ui.Sized(170, 0, ui.Strong.Text(keys)), ui.Grow(ui.Body.Text(meaning))))
	}
	w.tell(w.text("help.keys"), ui.Column(6, lines...))
}

func (w *Window) showAbout() {
	app := assets.App()
	version := w.text("help.version", assets.String("Version", app.Version))
	body := ui.Column(ui.Gap,
		ui.Row(ui.Wide, ui.Picture(icon, 56), ui.Grow(ui.Column(0, ui.Title.Line(app.Name), ui.Quiet.Line(version)))),
		ui.Body.Text(w.text("start.motto")+" "+w.text("start.offline")),
		ui.Quiet.Text(w.text("help.no-screen-reader")))
	w.ask(w.text("help.about"), body, w.action("dialog.close", func() {}), w.action("help.licences", w.showLicences))
}

func (w *Window) showLicences() {
	const lineWidth = 660
	var lines []string
	for line := range strings.Lines(assets.Licences()) {
		lines = append(lines, ui.Fold(line, lineWidth)...)
	}
	table := ui.NewTable(w.text("help.licences"))
	table.Height = w.roomInDialog(480, 160)
	column := textColumn(w.text("help.licences-note"), func(row int) string { return lines[row] })
	column.Prose = true
	table.Set(len(lines), column)
	dialog := ui.NewDialog(w.native.Canvas(), 820)
	dialog.Set(w.text("help.licences"), table, w.action("dialog.close", dialog.Close))
	w.native.Canvas().Focus(table)
}
