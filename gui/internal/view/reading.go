package view

import (
	"slices"
	"strconv"
	"strings"

	"seminarmatch/assets"
	"seminarmatch/gui/internal/state"
	"seminarmatch/gui/internal/ui"
	"seminarmatch/xlsxio"
)

const previewRows = 30

// readingForm shows how the file was understood. Each correction takes effect at once.
type readingForm struct {
	*Window
	ofSeminars bool // which of the two tables is shown

	previewed previewKey
	cells     [][]string
	preview   *ui.Table
}

type previewKey struct {
	class      *state.Class
	ofSeminars bool
}

func newReadingForm(w *Window) *readingForm {
	f := &readingForm{Window: w, preview: ui.NewTable(w.text("reading.preview"))}
	f.preview.Empty, f.preview.Height = w.text("table.empty"), 190
	return f
}

func (f *readingForm) table() xlsxio.Table {
	reading := f.session.Class().Reading()
	return pick(f.ofSeminars, reading.Seminars, reading.Wishes)
}

// set reads the file with another table. The shape follows from the table, and so is detected afresh.
func (f *readingForm) set(table xlsxio.Table) {
	reading := f.session.Class().Reading()
	if f.ofSeminars {
		reading.Seminars = table
	} else {
		reading.Wishes, reading.Shape = table, ""
	}
	f.session.Edit(xlsxio.SetReading(reading))
}

func (f *readingForm) build() ui.Object {
	class, table := f.session.Class(), f.table()
	shown := table.Found() || !f.ofSeminars
	if key := (previewKey{class, f.ofSeminars}); key != f.previewed && shown {
		f.previewed = key
		f.session.Preview(table, previewRows, f.showPreview)
	}
	which := ui.Select(f.text("reading.list"), []string{f.text("reading.wishes"), f.text("data.seminars")}, pick(f.ofSeminars, 1, 0), func(i int) {
		f.ofSeminars, f.cells = i == 1, nil
		f.Changed()
	})
	controls := []ui.Object{ui.Field(which.Name(), which), f.sheetField()}
	var details ui.Object
	if shown {
		controls = append(controls, f.headerField(), f.orientationField(), f.scaleField())
		details = ui.Column(ui.Gap, f.preview, ui.Heading.Text(f.text(pick(table.Orientation == xlsxio.Transposed, "reading.rows", "reading.columns"))), f.roleFields())
	}
	return ui.Column(ui.Gap, ui.Body.Text(strings.Join(class.DescribeReading(f.lang), " ")), ui.Grid(160, ui.Gap, controls...), f.fileTools(), details)
}

func (f *readingForm) fileTools() ui.Object {
	if !f.ofSeminars {
		return nil
	}
	tools := []ui.Object{ui.Secondary(f.action("capacities.from-file", f.chooseSeminarFile))}
	if f.table().SecondFile {
		tools = append(tools, ui.Secondary(f.action("reading.drop-file", func() { f.session.UseSeminarFile("") })))
	}
	return ui.Flow(ui.Near, tools...)
}

func (f *readingForm) showPreview(cells [][]string) {
	f.cells = cells
	header := f.table().HeaderRow
	numbers := textColumn("", func(row int) string { return f.lineName(row+1, false) })
	numbers.Tone = func(row int) ui.Colour { return pick(row+1 == header, ui.Good, "") }
	columns := []ui.TableColumn{numbers}
	for number := 1; number <= f.width(); number++ {
		columns = append(columns, textColumn(f.lineName(number, true), func(row int) string { return cellOf(cells, row, number) }))
	}
	f.preview.Set(len(cells), columns...)
	f.Changed()
}

func (f *readingForm) width() (width int) {
	for _, row := range f.cells {
		width = max(width, len(row))
	}
	return width
}

func cellOf(cells [][]string, row, number int) string {
	if row < 0 || row >= len(cells) || number > len(cells[row]) {
		return ""
	}
	return cells[row][number-1]
}

// lineName is the letter or number by which Excel knows a column or row of the table.
func (f *readingForm) lineName(number int, column bool) string {
	if column != (f.table().Orientation == xlsxio.Transposed) {
		return xlsxio.ColumnName(number)
	}
	return strconv.Itoa(number)
}

func (f *readingForm) selectField(id string, options []string, chosen int, choose func(int)) ui.Object {
	return ui.Field(f.text(id), ui.Select(f.text(id), options, chosen, choose))
}

func (f *readingForm) sheetField() ui.Object {
	table := f.table()
	sheets := f.session.Class().Sheets(table.SecondFile)
	if len(sheets) == 0 || sheets[0] == "" {
		return nil
	}
	return f.selectField("reading.sheet", sheets, slices.Index(sheets, table.Sheet), func(i int) {
		f.set(xlsxio.Table{Sheet: sheets[i], SecondFile: table.SecondFile})
	})
}

func (f *readingForm) headerField() ui.Object {
	table := f.table()
	options := []string{f.text("reading.no-header")}
	for row, cells := range f.cells {
		options = append(options, f.lineName(row+1, false)+":  "+firstValues(cells))
	}
	return f.selectField("reading.header", options, pick(table.HeaderRow == xlsxio.NoHeader, 0, pick(table.HeaderRow > 0, table.HeaderRow, -1)), func(i int) {
		table.HeaderRow, table.Columns = pick(i == 0, xlsxio.NoHeader, i), nil
		f.set(table)
	})
}

func firstValues(cells []string) string {
	const most = 4
	values := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return strings.TrimSpace(cell) == "" })
	return strings.Join(values[:min(len(values), most)], ", ")
}

func (f *readingForm) orientationField() ui.Object {
	table := f.table()
	options := []string{f.text("reading.upright"), f.text("reading.transposed")}
	return f.selectField("reading.orientation", options, pick(table.Orientation == xlsxio.Transposed, 1, 0), func(i int) {
		f.set(xlsxio.Table{Sheet: table.Sheet, SecondFile: table.SecondFile, Orientation: pick(i == 1, xlsxio.Transposed, xlsxio.Upright)})
	})
}

func (f *readingForm) scaleField() ui.Object {
	reading := f.session.Class().Reading()
	if f.ofSeminars || reading.Scale == "" {
		return nil
	}
	scales := []xlsxio.Scale{xlsxio.Ranks, xlsxio.Scores}
	return f.selectField("reading.scale", []string{f.text("reading.ranks"), f.text("reading.scores")}, slices.Index(scales, reading.Scale), func(i int) {
		reading.Scale = scales[i]
		f.session.Edit(xlsxio.SetReading(reading))
	})
}

// roleFields offers each column's role. Of a wide matrix, whose columns all have the same, it shows the first.
func (f *readingForm) roleFields() ui.Object {
	const mostAlike = 24
	table := f.table()
	known := map[int]xlsxio.Column{}
	for _, column := range table.Columns {
		known[column.Number] = column
	}
	var fields []ui.Object
	seen, hidden := map[xlsxio.Role]int{}, 0
	for number := 1; number <= f.width(); number++ {
		column := known[number]
		column.Number = number
		if seen[column.Role]++; seen[column.Role] > mostAlike {
			hidden++
		} else {
			fields = append(fields, f.roleField(table, column))
		}
	}
	return ui.Column(ui.Near, ui.Grid(250, ui.Gap, fields...), f.andMore(hidden))
}

func (f *readingForm) roleField(table xlsxio.Table, column xlsxio.Column) ui.Object {
	roles := pick(f.ofSeminars, xlsxio.SeminarRoles(), xlsxio.WishRoles())
	names := make([]string, len(roles))
	for i, role := range roles {
		names[i] = xlsxio.RoleName(f.lang, role)
	}
	name := withName(f.lineName(column.Number, true), abridge(cellOf(f.cells, table.HeaderRow-1, column.Number)))
	role := ui.Select(name, names, slices.Index(roles, column.Role), func(i int) {
		column.Role, column.Rank = roles[i], 0
		f.set(table.With(column))
	})
	return ui.Column(ui.Tight, ui.Label.Line(name), ui.Row(ui.Tight, ui.Grow(role), f.rankField(table, column, name)))
}

// abridge keeps the end of a long header, which is where a survey's questions differ.
func abridge(header string) string {
	const start, end = 9, 22
	letters := []rune(header)
	if len(letters) <= start+end+1 {
		return header
	}
	return string(letters[:start]) + "…" + string(letters[len(letters)-end:])
}

// rankField offers the place of a column that holds one choice among the columns that do.
func (f *readingForm) rankField(table xlsxio.Table, column xlsxio.Column, name string) ui.Object {
	if column.Rank == 0 {
		return nil
	}
	var ranks []string
	for _, other := range table.Columns {
		for len(ranks) < other.Rank {
			ranks = append(ranks, f.lang.Ordinal(len(ranks)+1))
		}
	}
	return ui.Select(f.text("reading.rank", assets.String("Column", name)), ranks, column.Rank-1, func(i int) {
		changed := table
		for _, other := range table.Columns {
			if other.Rank == i+1 { // the two change places
				other.Rank = column.Rank
				changed = changed.With(other)
			}
		}
		column.Rank = i + 1
		f.set(changed.With(column))
	})
}
