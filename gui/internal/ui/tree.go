package ui

import (
	"fyne.io/fyne/v2"
)

// A holder is a widget that is made of other objects.
type holder interface{ content() Object }

func children(object Object) []Object {
	switch object := object.(type) {
	case *fyne.Container:
		return object.Objects
	case holder:
		return []Object{object.content()}
	}
	return nil
}

// Walk visits an object and all that it holds, in reading order.
func Walk(root Object, visit func(Object)) {
	visit(root)
	for _, child := range children(root) {
		Walk(child, visit)
	}
}

// Relayout places everything under root again, also where no size has changed.
func Relayout(root Object) {
	Walk(root, func(object Object) {
		switch object := object.(type) {
		case *Page:
			object.fit()
		case *fyne.Container:
			if object.Layout != nil {
				object.Layout.Layout(object.Objects, object.Size())
			}
		}
	})
}

// Front returns what has the user's attention on a canvas: the top dialog, or else the content.
func Front(canvas fyne.Canvas) Object {
	if top := canvas.Overlays().Top(); top != nil {
		return top
	}
	return canvas.Content()
}

func canvasOf(object Object) fyne.Canvas { return fyne.CurrentApp().Driver().CanvasForObject(object) }

// pageOf finds the innermost page that holds an object, and how far down in it the object is.
func pageOf(object Object) (page *Page, top float32) {
	canvas := canvasOf(object)
	if canvas == nil {
		return nil, 0
	}
	var search func(node Object, within *Page, y float32)
	search = func(node Object, within *Page, y float32) {
		y += node.Position().Y
		if node == object {
			page, top = within, y
		}
		if inner, ok := node.(*Page); ok {
			within, y = inner, 0
		}
		for _, child := range children(node) {
			search(child, within, y)
		}
	}
	search(Front(canvas), nil, 0)
	return page, top
}

// Reveal scrolls an object into view.
func Reveal(object Object) {
	if page, top := pageOf(object); page != nil {
		page.reveal(top, object.Size().Height)
	}
}

// passOn hands a key that a control has no use for to the window. Fyne would drop it.
func passOn(object Object, event *fyne.KeyEvent) {
	if canvas := canvasOf(object); canvas != nil && canvas.OnTypedKey() != nil {
		canvas.OnTypedKey()(event)
	}
}

// IsEnter reports whether a key is either of the Enter keys.
func IsEnter(event *fyne.KeyEvent) bool {
	return event.Name == fyne.KeyReturn || event.Name == fyne.KeyEnter
}

// A Control can have the keyboard's focus, and is known by its name when a screen is built anew.
type Control interface {
	Object
	fyne.Focusable
	Name() string
}

// Find returns the first control of that name under root, or nil.
func Find(root Object, name string) (found Control) {
	Walk(root, func(object Object) {
		if control, ok := object.(Control); ok && found == nil && control.Name() == name {
			found = control
		}
	})
	return found
}
