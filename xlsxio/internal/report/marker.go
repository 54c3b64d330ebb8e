package report

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"seminarmatch/assets"
)

// A role is what a sheet of ours is for. Its letter is stored in workbooks.
type role byte

const (
	assignmentRole role = 'A'
	listsRole      role = 'L'
	unplacedRole   role = 'U'
	changesRole    role = 'C'
	metricsRole    role = 'M'
	warningsRole   role = 'W'
	comparisonRole role = 'V'
	helpRole       role = 'H'
	storeRole      role = 'S'
)

var roleNames = map[role]string{
	assignmentRole: "assignment", listsRole: "lists", unplacedRole: "unplaced", changesRole: "changes",
	metricsRole: "metrics", warningsRole: "warnings", comparisonRole: "comparison", helpRole: "help",
}

// name is what the sheet is called, unless the user has a sheet of that name or renames ours.
func (r role) name(lang assets.Language) string { return lang.Text("sheet.name." + roleNames[r]) }

// isTable tells the sheets that have a filter. To sort them is no edit.
func (r role) isTable() bool {
	return r == assignmentRole || r == unplacedRole || r == changesRole || r == warningsRole
}

// A marker stands in the printed footer of each sheet of ours, as in "SeminarMatch #A3": the Assignment
// sheet of the third save. There it stays with the sheet when that is renamed or moved, every program
// keeps it, and it does not come along when cells are copied. Defined names and code names fail on one
// of these counts.
type marker struct {
	role role // 0 for a sheet without one
	save int
}

const programName = "SeminarMatch" // stored in workbooks, so it cannot follow a change of the program's name

func (m marker) String() string { return fmt.Sprintf("%s #%c%d", programName, m.role, m.save) }

var markerPattern = regexp.MustCompile(programName + ` #([A-Z])(\d{1,9})`)

func parseMarker(text string) marker {
	match := markerPattern.FindStringSubmatch(text)
	if match == nil {
		return marker{}
	}
	save, _ := strconv.Atoi(match[2]) // the pattern admits only digits
	return marker{role(match[1][0]), save}
}

func (w *Workbook) readMarkers() []marker {
	markers := make([]marker, len(w.file().Sheets))
	for index := range markers {
		if footer, err := w.file().Footer(index); err == nil { // a sheet that cannot be read is left alone
			markers[index] = parseMarker(footer)
		}
	}
	return markers
}

// findStore returns the index of the hidden sheet, or -1.
func (w *Workbook) findStore() int {
	found, markers := -1, w.markers()
	for index, m := range markers {
		if m.role == storeRole && (found < 0 || m.save > markers[found].save) {
			found = index
		}
	}
	if found >= 0 {
		return found
	}
	// Some programs drop all footers.
	for index, s := range w.file().Sheets {
		if !strings.HasPrefix(s.Name, programName) {
			continue
		}
		if cells, err := w.cells(); err == nil {
			if table, err := cells.Table(context.Background(), s.Name); err == nil && table.Text(0, 0) == storeSignature {
				return index
			}
		}
	}
	return -1
}

// locate returns the index that a sheet of ours has now, or -1 if it is gone.
// Copies that the user made have the marker too; the one with the stored name is ours.
func (w *Workbook) locate(own *ownSheet) int {
	named, markers := w.file().Index(own.name), w.markers()
	if named >= 0 && markers[named] == own.marker {
		return named
	}
	if marked := slices.Index(markers, own.marker); marked >= 0 {
		return marked
	}
	if named >= 0 && markers[named].role == 0 { // its footer may have been changed
		if _, firstRow, err := w.digest(context.Background(), named, own.role.isTable()); err == nil && firstRow == own.firstRow {
			return named
		}
	}
	return -1
}
