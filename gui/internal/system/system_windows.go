package system

import (
	"fmt"
	"runtime"
	"strings"
	"unicode/utf16"
	"unsafe"

	"golang.org/x/sys/windows"
)

var (
	comdlg32        = windows.NewLazySystemDLL("comdlg32.dll")
	getOpenFileName = comdlg32.NewProc("GetOpenFileNameW")
	getSaveFileName = comdlg32.NewProc("GetSaveFileNameW")
	dialogError     = comdlg32.NewProc("CommDlgExtendedError")

	shell32      = windows.NewLazySystemDLL("shell32.dll")
	createIDList = shell32.NewProc("ILCreateFromPathW")
	freeIDList   = shell32.NewProc("ILFree")
	selectItem   = shell32.NewProc("SHOpenFolderAndSelectItems")
)

// openFileName is OPENFILENAMEW of commdlg.h.
type openFileName struct {
	size                         uint32
	owner, instance              uintptr
	filter, customFilter         *uint16
	maxCustomFilter, filterIndex uint32
	file                         *uint16
	maxFile                      uint32
	fileTitle                    *uint16
	maxFileTitle                 uint32
	initialDir, title            *uint16
	flags                        uint32
	fileOffset, fileExtension    uint16
	defaultExtension             *uint16
	customData, hook             uintptr
	templateName                 *uint16
	_                            uintptr
	_, _                         uint32
}

const (
	overwritePrompt = 0x2
	hideReadOnly    = 0x4
	noChangeDir     = 0x8
	pathMustExist   = 0x800
	fileMustExist   = 0x1000
	noTestCreate    = 0x10000
	explorerStyle   = 0x80000
)

// wide ends a text with a zero, and unlike windows.UTF16PtrFromString allows zeros inside it.
func wide(text string) *uint16 { return &utf16.Encode([]rune(text + "\x00"))[0] }

// withCOM prepares this thread for the shell and returns what undoes that.
func withCOM() (done func()) {
	runtime.LockOSThread()
	err := windows.CoInitializeEx(0, windows.COINIT_APARTMENTTHREADED|windows.COINIT_DISABLE_OLE1DDE)
	return func() {
		if err == nil {
			windows.CoUninitialize()
		}
		runtime.UnlockOSThread()
	}
}

func chooseFile(r FileRequest) (string, error) {
	defer withCOM()()
	path := make([]uint16, windows.MAX_LONG_PATH)
	copy(path[:len(path)-1], utf16.Encode([]rune(r.Name)))
	filter := r.Kind + "\x00*." + strings.Join(r.Extensions, ";*.") + "\x00"
	dialog := openFileName{
		owner: r.Owner, file: &path[0], maxFile: uint32(len(path)), filterIndex: 1,
		initialDir: wide(r.Folder), title: wide(r.Title), defaultExtension: wide(r.Extensions[0]),
		flags: explorerStyle | hideReadOnly | noChangeDir | pathMustExist,
	}
	dialog.size = uint32(unsafe.Sizeof(dialog))
	show := getOpenFileName
	if r.Saving() {
		show, dialog.filter = getSaveFileName, wide(filter)
		dialog.flags |= overwritePrompt | noTestCreate
	} else {
		dialog.filter = wide(filter + r.AllFiles + "\x00*.*\x00")
		dialog.flags |= fileMustExist
	}
	if chosen, _, _ := show.Call(uintptr(unsafe.Pointer(&dialog))); uint32(chosen) != 0 {
		return windows.UTF16ToString(path), nil
	}
	if code, _, _ := dialogError.Call(); uint32(code) != 0 {
		return "", fmt.Errorf("%w: error %#x", ErrNoDialog, uint32(code))
	}
	return "", nil
}

func open(path string) error {
	defer withCOM()()
	return windows.ShellExecute(0, nil, wide(path), nil, nil, windows.SW_SHOWNORMAL)
}

func showInFolder(path string) error {
	defer withCOM()()
	item, _, _ := createIDList.Call(uintptr(unsafe.Pointer(wide(path))))
	if item == 0 {
		return windows.ERROR_FILE_NOT_FOUND
	}
	result, _, _ := selectItem.Call(item, 0, 0, 0)
	_, _, _ = freeIDList.Call(item) // it returns nothing
	if int32(result) < 0 {
		return windows.Errno(result)
	}
	return nil
}

func alert(title, text string) {
	_, _ = windows.MessageBox(0, wide(text), wide(title), windows.MB_OK|windows.MB_ICONERROR|windows.MB_SETFOREGROUND) // there is no one left to tell
}
