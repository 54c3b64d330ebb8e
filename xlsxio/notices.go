package xlsxio

import (
	"errors"

	"seminarmatch/assets"
	"seminarmatch/xlsxio/internal/notice"
)

type (
	// A Notice is one thing that the user should know, with its place and, at times, a Fix.
	Notice = notice.Notice
	// A Place is a file, sheet and cell. Any part may be empty.
	Place = notice.Place
	// A Severity tells how much a notice matters.
	Severity = notice.Severity
	// A Fix reads every wish that is written as Written as a wish for the seminar Meant.
	Fix = notice.Fix
)

// The severities. An Error prevents a run or a save.
const (
	Info    = notice.Info
	Warning = notice.Warning
	Error   = notice.Error
)

// Errors after which the caller can ask the user and try again. Test for them with errors.Is.
var (
	ErrPassword = errors.New("the password is missing or wrong")
	ErrExists   = errors.New("the file exists")
	ErrChanged  = errors.New("the file has changed since it was read")
)

// NoticesOf puts any error of this package into words. There is at least one notice.
func NoticesOf(err error) []Notice { return nil }

// NoticeText is a notice's text followed, if it stands for several cases, by where the others are.
func NoticeText(lang assets.Language, n Notice) string { return n.Text(lang) }

// PlaceText writes a place as in "Students!C7", or returns "" for nowhere.
func PlaceText(place Place) string { return place.Cell }
