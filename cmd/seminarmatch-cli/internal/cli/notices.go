package cli

import (
	"fmt"
	"strconv"
	"strings"

	"seminarmatch/assets"
	"seminarmatch/xlsxio"
)

type noticeJSON struct {
	Code       string          `json:"code"`
	Severity   xlsxio.Severity `json:"severity"`
	File       string          `json:"file,omitempty"`
	Sheet      string          `json:"sheet"`
	Cell       string          `json:"cell"`
	Message    string          `json:"message"`
	Count      int             `json:"count,omitempty"`
	Suggestion string          `json:"suggestion,omitempty"`
}

// noticesJSON is the part that all reports have.
type noticesJSON struct {
	Notices []noticeJSON `json:"notices"`
}

func (n *noticesJSON) setNotices(notices []noticeJSON) { n.Notices = notices }

// hints names, by a notice's code, the text that tells which flag helps.
var hints = map[string]string{
	"password-needed": "password", "password-wrong": "password", "save-exists": "overwrite",
	"missing-capacity": "capacity", "no-popular-matching": "near-popular", "shared-id": "shared-id",
	"assignment-lacks-student": "keep", "seminars-from-copy": "seminars", "edits-applied": "drop-edits",
}

// tell prints notices to standard error, and keeps them for the JSON. The document may be nil.
func (c *call) tell(doc *xlsxio.Document, notices ...xlsxio.Notice) {
	for _, n := range notices {
		told := noticeJSON{Code: n.Code, Severity: n.Severity, File: n.File, Sheet: n.Sheet, Cell: n.Cell, Count: n.Count,
			Message: xlsxio.NoticeText(c.lang, n)}
		if n.Fix != nil {
			told.Suggestion = n.Fix.Meant
		}
		if hint := c.hint(doc, n); hint != "" {
			told.Message += " " + hint
		}
		c.notices = append(c.notices, told)

		line := c.text("severity."+string(n.Severity)) + ": "
		if place := xlsxio.PlaceText(n.Place); place != "" {
			line += place + ": "
		}
		fmt.Fprintln(c.errOut, oneLine(line+told.Message))
	}
}

// fail tells of an error that only the command line knows.
func (c *call) fail(code string, args ...assets.Arg) error {
	c.tell(nil, xlsxio.Notice{Code: code, Severity: xlsxio.Error, Args: args})
	return exitFailed
}

func (c *call) hint(doc *xlsxio.Document, n xlsxio.Notice) string {
	if key, known := hints[n.Code]; known {
		return c.text("hint." + key)
	}
	if n.Fix != nil {
		return c.text("hint.spelling")
	}
	if doc == nil || n.Severity != xlsxio.Error {
		return ""
	}
	for _, question := range doc.Questions() {
		if question.Code == n.Code {
			return c.text("hint.answers", assets.String("Flags", strings.Join(c.answerFlags(question), "; ")))
		}
	}
	return ""
}

// answerFlags names the flag for each answer to a question about the reading.
func (c *call) answerFlags(question xlsxio.Question) []string {
	flags := make([]string, len(question.Answers))
	for i, answer := range question.Answers {
		switch question.Code {
		case "ambiguous-sheet":
			flags[i] = "--sheet " + strconv.Quote(answer.Reading.Wishes.Sheet)
		case "ambiguous-seminars":
			flags[i] = "--seminar-sheet " + strconv.Quote(answer.Reading.Seminars.Sheet)
		case "ambiguous-scale":
			flags[i] = "--lower-is-better"
			if answer.Reading.Scale == xlsxio.Scores {
				flags[i] = "--higher-is-better"
			}
		default:
			flags[i] = fmt.Sprintf("--ranking %d (%s)", i+1, answer.Label.In(c.lang))
		}
	}
	return flags
}
