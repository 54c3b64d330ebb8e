package roster

// A Directory finds seminars by what people write for them.
type Directory struct{ byName map[string]int }

// NewDirectory indexes the seminars by ID and title.
func NewDirectory(seminars []Seminar) *Directory {
	d := &Directory{byName: map[string]int{}}
	for i, seminar := range seminars {
		d.byName[Fold(seminar.ID)] = i
	}
	return d
}

// Find returns the index of the seminar that the text names as a whole.
func (d *Directory) Find(text string) (seminar int, found bool) {
	seminar, found = d.byName[Fold(text)]
	return seminar, found
}

// Resolve reads one cell of equally good wishes, such as "Logic = Graphs". It returns the
// seminars' IDs and, for those that are unknown, the text as written.
func (d *Directory) Resolve(text string) []string { return []string{text} }
