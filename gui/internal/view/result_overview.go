package view

import (
	"cmp"
	"slices"

	"seminarmatch/assets"
	"seminarmatch/gui/internal/ui"
	"seminarmatch/solver"
	"seminarmatch/xlsxio"
)

func (s *resultScreen) overview() ui.Object {
	profile := ui.Section(s.text("result.profile"), ui.Grow(ui.Columns(s.profileBars())))
	return ui.Column(ui.Gap,
		ui.Grid(320, ui.Gap, profile, s.loads()),
		ui.Grid(320, ui.Gap, s.properties(), ui.Column(ui.Gap, s.gains(), ui.Grow(s.summary()))))
}

// rankBars makes a bar for each rank of a profile, up to most; the last takes all worse ranks.
func (w *Window) rankBars(profile []float64, most int) []ui.Bar {
	bars := make([]ui.Bar, most)
	for rank, count := range profile {
		bars[min(rank, most-1)].Value += count
	}
	for i := range bars {
		bars[i].Label = w.lang.Ordinal(i+1) + pick(i == most-1 && len(profile) > most, "+", "")
		bars[i].Figure = w.lang.Decimal(bars[i].Value, 0)
	}
	return bars
}

func (s *resultScreen) profileBars() []ui.Bar {
	const mostRanks = 7
	metrics := s.result.Metrics
	profile := make([]float64, len(metrics.Profile))
	for rank, count := range metrics.Profile {
		profile[rank] = float64(count)
	}
	bars := s.rankBars(profile, min(max(len(profile), 1), mostRanks))
	bar := func(id string, count int, tone ui.Colour) ui.Bar {
		return ui.Bar{Label: s.text(id), Figure: s.lang.Number(count), Value: float64(count), Tone: tone}
	}
	if metrics.NotWished > 0 {
		bars = append(bars, bar("result.bar-other", metrics.NotWished, ui.Faint))
	}
	return append(bars, bar("result.bar-none", metrics.Students-metrics.Placed, ui.Excess))
}

// loads draws each seminar's load or, if there are too many, that of the emptiest and the overfull.
func (s *resultScreen) loads() ui.Object {
	const mostShown = 12
	document := s.result.Document()
	bars := make([]ui.Bar, document.Seminars())
	for i, load := range s.result.Metrics.Load {
		seminar := document.Seminar(i)
		bars[i] = ui.Bar{
			Label: seminarName(seminar), Figure: s.lang.Number(load) + " / " + s.lang.Number(seminar.Capacity),
			Value: float64(load), Limit: float64(seminar.Capacity), Tone: pick(load > seminar.Capacity, ui.Bad, ""),
		}
	}
	if len(bars) <= mostShown {
		return ui.Section(s.text("result.load"), ui.Meters(bars))
	}
	remarkable := func(b ui.Bar) float64 { return pick(b.Value > b.Limit, b.Value+1e9, b.Limit-b.Value) }
	slices.SortStableFunc(bars, func(a, b ui.Bar) int { return cmp.Compare(remarkable(b), remarkable(a)) })
	all := ui.Action{Label: s.text("result.all-seminars", assets.Number("Seminars", len(bars))), Do: func() {
		s.tab = bySeminarTab
		s.Changed()
	}}
	return ui.Section(s.text("result.load-emptiest"), ui.Meters(bars[:mostShown-4]), ui.Row(0, ui.Link(all)))
}

// properties lists what the verifier found, first what holds.
func (s *resultScreen) properties() ui.Object {
	var hold, fail []ui.Object
	for _, property := range s.result.Properties(s.lang) {
		if property.Answer == solver.Yes {
			hold = append(hold, ui.Marked(ui.Good, ui.Column(0, ui.Strong.Text(property.Name), ui.Small.Text(property.Meaning))))
		} else {
			fail = append(fail, s.missedProperty(property))
		}
	}
	if len(fail) > 0 {
		hold = append(hold, ui.Line(), ui.Label.Text(s.text("result.not-held")), ui.Column(0, fail...))
	}
	if len(hold) == 0 {
		hold = append(hold, ui.Quiet.Text(s.text("result.no-properties")))
	}
	return ui.Section(s.text("result.checked"), hold...)
}

func (s *resultScreen) missedProperty(property xlsxio.Property) ui.Object {
	explain := func() {
		s.tell(s.text("result.missed", assets.String("Property", property.Name)),
			ui.Column(ui.Gap, ui.Quiet.Text(s.text("result.would-mean", assets.String("Meaning", property.Meaning))), ui.Body.Text(property.Witness)))
	}
	return ui.Row(ui.Near, ui.Grow(ui.Quiet.Text(property.Name)), ui.Link(s.action("result.why-not", explain)))
}

func (s *resultScreen) gains() ui.Object {
	const mostShown = 3
	var lines []ui.Object
	for _, gain := range s.result.Gains[:min(len(s.result.Gains), mostShown)] {
		if helps(gain) {
			text := ui.Column(0, ui.Strong.Text(s.seminarName(gain.Seminar)), ui.Small.Text(s.result.GainText(s.lang, gain)))
			lines = append(lines, ui.Row(ui.Gap, ui.Grow(text), ui.Secondary(s.oneMoreSeat(gain))))
		}
	}
	if len(lines) == 0 {
		return nil
	}
	return ui.Section(s.text("result.gains"), lines...)
}

func (s *resultScreen) summary() ui.Object {
	lines := []ui.Object{sentences(s.result.Summary(s.lang))}
	for _, notice := range s.result.Notices() {
		if notice.Severity == xlsxio.Info {
			lines = append(lines, ui.Marked(ui.Accent, ui.Body.Text(xlsxio.NoticeText(s.lang, notice))))
		}
	}
	return ui.Section(s.text("result.summary"), lines...)
}
