package view

import (
	"slices"

	"seminarmatch/gui/internal/ui"
	"seminarmatch/xlsxio"
)

func toneOf(severity xlsxio.Severity) ui.Colour {
	switch severity {
	case xlsxio.Error:
		return ui.Bad
	case xlsxio.Warning:
		return ui.Caution
	}
	return ui.Accent
}

// urgentNotices leaves out those that only inform.
func urgentNotices(notices []xlsxio.Notice) []xlsxio.Notice {
	return slices.DeleteFunc(slices.Clone(notices), func(n xlsxio.Notice) bool { return n.Severity == xlsxio.Info })
}

func (w *Window) noticeBanner(notice xlsxio.Notice, actions ...ui.Action) ui.Object {
	var place ui.Object
	if text := xlsxio.PlaceText(notice.Place); text != "" {
		place = ui.Small.Text(text)
	}
	return ui.Callout(toneOf(notice.Severity), ui.Column(0, ui.Body.Text(xlsxio.NoticeText(w.lang, notice)), place), actions...)
}

// noticeList shows the first few notices.
func (w *Window) noticeList(notices []xlsxio.Notice) ui.Object {
	const mostShown = 12
	var banners []ui.Object
	for _, notice := range notices[:min(len(notices), mostShown)] {
		banners = append(banners, w.noticeBanner(notice))
	}
	return ui.Column(ui.Near, append(banners, w.andMore(len(notices)-mostShown))...)
}
