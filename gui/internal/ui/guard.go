package ui

// OnPanic is told, if set, of a panic in anything that the user set off, and the program goes on.
// Fyne offers no place to catch one, and unsaved work should outlive a fault in one handler.
var OnPanic func(cause any)

// Guard runs a handler under OnPanic.
func Guard(handler func()) {
	if OnPanic != nil {
		defer func() {
			if cause := recover(); cause != nil {
				OnPanic(cause)
			}
		}()
	}
	handler()
}
