package view

import (
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"seminarmatch/assets"
	"seminarmatch/gui/internal/ui"
)

var icon = fyne.NewStaticResource("icon.png", assets.Icon())

// startScreen invites a file.
type startScreen struct{ *Window }

func (s startScreen) build() ui.Object {
	brand := ui.Row(ui.Wide, ui.Picture(icon, 56),
		ui.Grow(ui.Column(0, ui.Figure.Line(assets.App().Name), ui.Quiet.Text(s.text("start.motto")))))
	invitation := ui.DropZone(ui.Column(ui.Gap,
		ui.Heading.Centred().Text(s.text("start.drop")),
		ui.Centre(0, ui.Primary(ui.Action{Label: s.text("start.open"), Icon: theme.FolderOpenIcon(), Do: s.open})),
		ui.Small.Centred().Text(s.text("start.formats"))))
	others := ui.Grid(190, ui.Gap,
		s.way(s.action("start.example", s.session.OpenExample), s.text("start.example-note")),
		s.way(s.action("start.template", s.newTemplate), s.text("start.template-note")),
		s.way(s.action("start.empty", s.session.OpenEmpty), s.text("start.empty-note")))
	return ui.Centre(700, ui.Column(ui.Wide, brand, invitation, others, s.recentFiles(), ui.Small.Centred().Text(s.text("start.offline"))))
}

func (startScreen) way(action ui.Action, note string) ui.Object {
	return ui.Card(action, false, ui.Column(2, ui.Strong.In(ui.Accent).Text(action.Label), ui.Small.Text(note)))
}

func (s startScreen) recentFiles() ui.Object {
	const mostShown = 4
	recent := s.env.Preferences.Recent
	if len(recent) == 0 {
		return nil
	}
	lines := []ui.Object{ui.Pad(10, 2, ui.Label.Line(s.text("menu.recent")))}
	for _, path := range recent[:min(len(recent), mostShown)] {
		name := filepath.Base(path)
		line := ui.Row(10, ui.Icon(theme.DocumentIcon(), ui.Faint), ui.Grow(ui.Body.Line(name)), ui.Grow(ui.Small.Right().Line(filepath.Dir(path))))
		lines = append(lines, ui.Item(ui.Action{Label: name, Do: func() { s.session.Open(path) }}, false, line))
	}
	return ui.Column(0, lines...)
}
