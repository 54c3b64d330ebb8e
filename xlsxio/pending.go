// Package xlsxio opens a class from a workbook, assigns it and saves the result into the workbook.
//
// A Document and a Result never change: an edit returns a new one. So they may be used from any
// goroutine, and to undo an edit is to go back to the earlier value. Students and seminars are
// numbered as in package solver. NoticesOf puts every error into words.
package xlsxio

import (
	"context"
	"errors"

	"seminarmatch/assets"
	"seminarmatch/solver"
	"seminarmatch/xlsxio/internal/layout"
)

// A Document is a class as read from a file, with the user's edits and settings.
type Document struct{}

// OpenOptions are what the user says about a file beforehand. What is left zero comes from the
// settings stored in the file, or is detected.
type OpenOptions struct {
	Password string
	Seminars string // the path of a second file that lists the seminars
}

// Open reads a file. A document whose content has errors still opens: see Notices and Ready.
func Open(ctx context.Context, path string, options OpenOptions) (*Document, error) {
	return nil, errors.ErrUnsupported
}

// New returns an empty class that has no file yet.
func New() *Document { return &Document{} }

// Example returns an invented class that has no file yet.
func Example(ctx context.Context, lang assets.Language) (*Document, error) {
	return nil, errors.ErrUnsupported
}

// WriteTemplate creates an empty workbook in the plain layout. It fails with ErrExists unless told to overwrite.
func WriteTemplate(path string, lang assets.Language, overwrite bool) error {
	return errors.ErrUnsupported
}

// Path is that of the document's file, or "" if it has none.
func (d *Document) Path() string { return "" }

// ChangedOnDisk reports whether another program has changed the file since it was read or saved.
func (d *Document) ChangedOnDisk() bool { return false }

// Reload reads the file again, and keeps the password, corrections, edits and settings, saved or not.
func (d *Document) Reload(ctx context.Context) (*Document, error) { return nil, errors.ErrUnsupported }

// Notices are those about the input under the current settings, errors first.
func (d *Document) Notices() []Notice { return nil }

// Ready reports whether no notice is an error, so that Run can succeed.
func (d *Document) Ready() bool { return false }

// Settings choose how a class is assigned. They are saved with it.
type Settings struct {
	Mechanism string // an ID of solver.Mechanisms
	Seed      uint64 // drawn once for each document; at most MaxSeed
	FillUp    bool   // put students without a seat into free ones that they did not wish
	Keep      bool   // the saved assignment is published: change as little of it as possible
}

// MaxSeed is the greatest seed; up to it, numbers are exact in Excel and JSON.
const MaxSeed = 999_999_999_999_999

// DrawSeed draws a seed that is short enough to read out.
func DrawSeed() uint64 { return 1 }

// Settings returns the current settings.
func (d *Document) Settings() Settings { return Settings{} }

// WithSettings returns the document with other settings.
func (d *Document) WithSettings(ctx context.Context, settings Settings) (*Document, error) {
	return nil, errors.ErrUnsupported
}

// Refusal says why a mechanism cannot run on this class and which can, or returns "".
func (d *Document) Refusal(lang assets.Language, mechanism string) string { return "" }

// A Method describes a mechanism in plain words.
type Method struct {
	Name      string // "Best overall"
	Technical string // what the literature calls it
	Favours   string
	Costs     string
	Tactics   string // whether tactical lists pay
}

// Describe describes one of solver.Mechanisms.
func Describe(lang assets.Language, mechanism string) Method { return Method{Name: mechanism} }

type (
	// A Reading says how a file is understood. Whatever is left zero in it is detected: to change the
	// sheet or the header row, set a Table with only those; to change a role, use Table.With.
	Reading = layout.Reading
	// A Table says where a list stands and what its columns hold.
	Table = layout.Table
	// A Column gives one column its role.
	Column = layout.Column
	// A Role is what a column holds.
	Role = layout.Role
	// A Scale tells which numbers are the better ones.
	Scale = layout.Scale
	// An Orientation tells which way a table runs.
	Orientation = layout.Orientation
)

// Values for a Reading.
const (
	Ranks      = layout.Ranks
	Scores     = layout.Scores
	Upright    = layout.Upright
	Transposed = layout.Transposed
	NoHeader   = layout.NoHeader
)

// WishRoles lists the roles that a column of Reading.Wishes can have.
func WishRoles() []Role { return layout.WishRoles() }

// SeminarRoles lists the roles that a column of Reading.Seminars can have.
func SeminarRoles() []Role { return layout.SeminarRoles() }

// RoleName is a role's name on screen.
func RoleName(lang assets.Language, role Role) string { return string(role) }

// Reading tells how the file was understood. It is zero for a document from New.
func (d *Document) Reading() Reading { return Reading{} }

// DescribeReading tells in a few sentences how the file was understood.
func (d *Document) DescribeReading(lang assets.Language) []string { return nil }

// Sheets names the sheets of the main file or the second one that may be input. Plain text has one, named "".
func (d *Document) Sheets(secondFile bool) []string { return nil }

// Preview returns the first rows of the table's sheet as they stand, turned if the table is transposed.
func (d *Document) Preview(ctx context.Context, table Table, rows int) ([][]string, error) {
	return nil, errors.ErrUnsupported
}

// A Question is a point that only the user can decide. The error notice with its Code asks it.
type Question struct {
	Code    string
	Answers []Answer
}

// An Answer settles a Question by an Edit.
type Answer struct {
	Label assets.Message
	Edit  Edit
}

// Questions returns what is still to be decided.
func (d *Document) Questions() []Question { return nil }

// NoCapacity is the capacity of a seminar that states none.
const NoCapacity = -1

// A Student is one person who needs a seat. Seminars are named by their IDs.
type Student struct {
	ID, Name        string
	Wishes          [][]string // tiers of equally good seminars, best first; unknown ones as written
	Fixed, Excluded []string
	Priority, Seats int // 0 is blank
}

// A Seminar is one group with a limited number of seats.
type Seminar struct {
	ID, Title         string
	Capacity, Minimum int
	MustRun           bool
	Lecturer, Slot    string
}

// A Lecturer has a limit over all of their seminars.
type Lecturer struct {
	Name     string
	Capacity int
}

// Students is the number of students.
func (d *Document) Students() int { return 0 }

// Student returns one of the students.
func (d *Document) Student(index int) Student { return Student{} }

// Seminars is the number of seminars.
func (d *Document) Seminars() int { return 0 }

// Seminar returns one of the seminars.
func (d *Document) Seminar(index int) Seminar { return Seminar{} }

// Lecturers returns the lecturers who have a limit.
func (d *Document) Lecturers() []Lecturer { return nil }

// Demand counts, by seminar, the students who put it first and all who wish it.
func (d *Document) Demand() (first, all []int) { return nil, nil }

// Locate finds the student or the seminar that a notice's place belongs to. Either may be solver.None.
func (d *Document) Locate(place Place) (student, seminar int) { return solver.None, solver.None }

// An Edit is a change to the class, or to how it is read. The user's sheets are not touched by it.
type Edit struct{}

// Edit returns the document with the edits made, in order. It fails for an edit that makes no
// sense, such as an ID that is empty or in use.
func (d *Document) Edit(ctx context.Context, edits ...Edit) (*Document, error) {
	return nil, errors.ErrUnsupported
}

// PutStudent replaces the student with that ID or, for "", adds one. A wish may be
// anything that a cell could hold: a seminar's title, or "Logic = Graphs".
func PutStudent(id string, student Student) Edit { return Edit{} }

// RemoveStudent takes a student out of the class.
func RemoveStudent(id string) Edit { return Edit{} }

// PutSeminar replaces the seminar with that ID or, for "", adds one. Wishes follow a new ID.
func PutSeminar(id string, seminar Seminar) Edit { return Edit{} }

// RemoveSeminar takes a seminar away. Wishes for it remain, as wishes for an unknown seminar.
func RemoveSeminar(id string) Edit { return Edit{} }

// PutLecturer sets a lecturer's limit; NoCapacity lifts it.
func PutLecturer(lecturer Lecturer) Edit { return Edit{} }

// AddSeats raises a seminar's capacity.
func AddSeats(seminar string, seats int) Edit { return Edit{} }

// FixSeat gives a student a fixed seat in the seminar to, in place of any fixed seat in from, and lifts
// an exclusion from it. Either seminar may be "".
func FixSeat(student, from, to string) Edit { return Edit{} }

// SetCapacity gives a capacity to all seminars that state none.
func SetCapacity(capacity int) Edit { return Edit{} }

// AcceptSpelling applies a notice's Fix to all its cells.
func AcceptSpelling(fix Fix) Edit { return Edit{} }

// SetReading reads the file in another way.
func SetReading(reading Reading) Edit { return Edit{} }

// SetSeminarFile reads the seminars from a second file or, for "", no longer does.
func SetSeminarFile(path, password string) Edit { return Edit{} }

// SetSharedID decides whether answers with one ID and different names are from one student, whose latest counts.
func SetSharedID(oneStudent bool) Edit { return Edit{} }

// DropEdits takes back all changes to students, seminars and lecturers, saved ones too.
func DropEdits() Edit { return Edit{} }

// RunOptions are for long work. See solver.Options.
type RunOptions struct {
	Progress func(solver.Progress)
	Stop     <-chan struct{}
}

// Run assigns the class. That no popular matching exists is no error: the result has an Obstacle.
func (d *Document) Run(ctx context.Context, options RunOptions) (*Result, error) {
	return nil, errors.ErrUnsupported
}

// HasAssignment reports whether the file holds a saved assignment.
func (d *Document) HasAssignment() bool { return false }

// Check judges the saved assignment as it stands, hand edits included.
func (d *Document) Check(ctx context.Context) (*Result, error) { return nil, errors.ErrUnsupported }

// Judge carries a result over to this version of the document, by IDs, and judges it. To keep
// a move by hand as a fixed seat, Move, then Edit with FixSeat, then Judge.
func (d *Document) Judge(ctx context.Context, result *Result) (*Result, error) {
	return nil, errors.ErrUnsupported
}

// A Result is an assignment with all that can be said about it. Its indices are those of its Document.
type Result struct{ *solver.Result }

// Document is the version of the document that the result was made for.
func (r *Result) Document() *Document { return nil }

// Fits reports whether the document's class and settings are still those that the result was made for.
func (r *Result) Fits(d *Document) bool { return false }

// SeatsOf returns a student's seats, best first.
func (r *Result) SeatsOf(student int) []solver.Seat { return nil }

// ByHand reports whether a student's seats differ from those that the mechanism gave.
func (r *Result) ByHand(student int) bool { return false }

// Move takes a student from one seminar to another, either of which may be solver.None, and judges the outcome.
func (r *Result) Move(ctx context.Context, student, from, to int) (*Result, error) {
	return nil, errors.ErrUnsupported
}

// Notices are those about the result: broken rules (errors), no popular matching, cancelled seminars.
func (r *Result) Notices() []Notice { return nil }

// Reason is what to tell a student about their seat. It is "" for those who got what they wanted most.
func (r *Result) Reason(lang assets.Language, student int) string { return "" }

// Summary tells the result in a few sentences: who is placed, how a search ended, what hand edits cost.
func (r *Result) Summary(lang assets.Language) []string { return nil }

// HandEdits tells what changes by hand cost against the mechanism's result, or returns "" if there are none.
func (r *Result) HandEdits(lang assets.Language) string { return "" }

// A Property is something that the verifier has tested.
type Property struct {
	ID      string // "maximum_size", "pareto_optimal", "minimum_cost", "rank_maximal", "popular", "stable", ...
	Answer  solver.Answer
	Name    string // "As many placed as possible"
	Meaning string
	Witness string // for No: the moves that would do better, in names
}

// Properties returns those that are defined for the result.
func (r *Result) Properties(lang assets.Language) []Property { return nil }

// GainText tells what one of the Gains would bring, without naming the seminar.
func (r *Result) GainText(lang assets.Language, gain solver.SeatGain) string { return "" }

// CancelledText tells why a seminar does not run, or returns "" if it does.
func (r *Result) CancelledText(lang assets.Language, seminar int) string { return "" }

// ObstacleText tells why no popular matching exists, and which extra seats would make one exist.
func (r *Result) ObstacleText(lang assets.Language) (why, cure string) { return "", "" }

// WaitingLists returns, by seminar, the students who would rather be there, in order.
func (r *Result) WaitingLists() [][]int32 { return nil }

// A Change is a student whose seats differ from the published ones.
type Change struct {
	Student, Name string
	Before, After []string // seminars
	Why           string
}

// Changes lists who changed in a run with Settings.Keep.
func (r *Result) Changes(lang assets.Language) []Change { return nil }

// SearchText tells how good the choice of seminars to cancel is, also for the Search of a solver.Progress.
func SearchText(lang assets.Language, search solver.Search) string { return "" }

// A Comparison holds all mechanisms' results on one class.
type Comparison struct {
	Standings []solver.Standing
}

// Compare runs every mechanism, with that many seeds where luck matters.
func (d *Document) Compare(ctx context.Context, runs int, options RunOptions) (*Comparison, error) {
	return nil, errors.ErrUnsupported
}

// Fits reports whether the document's class is still the one that was compared.
func (c *Comparison) Fits(d *Document) bool { return false }

// TradeOff tells in a few sentences what is traded for what on this class.
func (c *Comparison) TradeOff(lang assets.Language) []string { return nil }

// Absence tells why one of the Standings has no figures, or returns "" if it has.
func (c *Comparison) Absence(lang assets.Language, standing int) string { return "" }

// SaveOptions say what is saved, and where. Edits and settings are always saved.
type SaveOptions struct {
	Language   assets.Language
	Result     *Result     // may be nil; it must fit the document
	Comparison *Comparison // may be nil; it must fit the document

	// Path is that of a copy. If it is empty, the document's own file takes the sheets or, where
	// it cannot, a new workbook beside it. A document without a file needs one.
	Path      string
	Overwrite bool // without it, another file at Path gives ErrExists
}

// Saved tells how a save went.
type Saved struct {
	// Path is the file written. If it is not the document's own, Open it to go on working there;
	// the result fits that document too.
	Path    string
	Backup  string // the path of the file's former content, or ""
	Notices []Notice
}

// Target is the file that Save writes if it is given no Path: the document's own, a new one
// beside it, or "" for a document without a file.
func (d *Document) Target(lang assets.Language) string { return "" }

// Save writes the sheets. After a save into the document's own file, all versions of the document
// know the new content, so that each can be saved again. After an error nothing is lost.
func (d *Document) Save(ctx context.Context, options SaveOptions) (Saved, error) {
	return Saved{}, errors.ErrUnsupported
}
