package gui

import (
	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"

	"seminarmatch/gui/internal/view"
)

// present shows the window at a size that the screen has room for, and reports whether there is one.
// Without OpenGL 2.1 Fyne only logs the fault, and would then run on unseen.
func present(window fyne.Window) bool {
	window.SetMaster()
	window.Resize(fittingSize(1))
	window.CenterOnScreen()
	window.Show()
	if view.NativeHandle(window) == 0 {
		return false
	}
	if scale := window.Canvas().Scale(); scale != 1 { // which Fyne knows only now
		window.Resize(fittingSize(scale))
		window.CenterOnScreen()
	}
	return true
}

// fittingSize asks GLFW for the room on the screen, since Fyne does not tell.
func fittingSize(scale float32) fyne.Size {
	const titleBar, border = 40, 16
	size := fyne.NewSize(1180, 800)
	if monitor := glfw.GetPrimaryMonitor(); monitor != nil {
		_, _, width, height := monitor.GetWorkarea()
		size = size.Min(fyne.NewSize(float32(width)/scale-border, float32(height)/scale-titleBar))
	}
	return size
}
