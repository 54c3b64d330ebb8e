package state

import (
	"context"
	"errors"

	"seminarmatch/xlsxio"
)

// Edit changes the class, as one step that can be undone.
func (s *Session) Edit(edits ...xlsxio.Edit) { s.Submit(s.failedEdit, edits...) }

func (s *Session) failedEdit(err error) {
	if err != nil {
		s.view.Failed(Failure{Task: Editing, Err: err})
	}
}

// Submit is Edit for a form, which hears the outcome and can stay open to show an error.
func (s *Session) Submit(outcome func(error), edits ...xlsxio.Edit) {
	s.withClass(func(old *Class) {
		s.start(Editing, "", func(ctx context.Context, _ xlsxio.RunOptions) (func(), error) {
			document, err := old.Edit(ctx, edits...)
			if err != nil {
				return func() { outcome(err) }, ctx.Err()
			}
			class := survey(document)
			return func() {
				s.advance(class, s.now.result, true)
				outcome(nil)
				s.changed()
			}, nil
		})
	})
}

// UseSeminarFile reads the seminars from a second file or, for "", no longer does.
func (s *Session) UseSeminarFile(path string) { s.useSeminarFile(path, "") }

func (s *Session) useSeminarFile(path, password string) {
	s.Submit(func(err error) {
		if errors.Is(err, xlsxio.ErrPassword) {
			s.view.AskPassword(path, password != "", func(answer string) { s.useSeminarFile(path, answer) })
		} else {
			s.failedEdit(err)
		}
	}, xlsxio.SetSeminarFile(path, password))
}

// Configure changes the settings. That alone is not work to be saved.
func (s *Session) Configure(change func(*xlsxio.Settings)) {
	s.withClass(func(old *Class) {
		settings := old.Settings()
		if change(&settings); settings == old.Settings() {
			return
		}
		s.start(Editing, "", func(ctx context.Context, _ xlsxio.RunOptions) (func(), error) {
			document, err := old.WithSettings(ctx, settings)
			return func() {
				s.advance(old.with(document), s.now.result, false)
				s.changed()
			}, err
		})
	})
}
