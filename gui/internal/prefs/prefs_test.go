package prefs

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"seminarmatch/assets"
	"seminarmatch/gui/internal/guitest"
)

func fileWith(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "preferences.json")
	guitest.Must(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func TestFormat1IsRead(t *testing.T) {
	p := Load(fileWith(t, `{"format": 1, "language": "de", "appearance": "dark", "recent": ["a.xlsx"]}`))
	if p.Language != assets.German || p.Appearance != Dark || !slices.Equal(p.Recent, []string{"a.xlsx"}) {
		t.Errorf("got %+v", p)
	}
}

func TestRecentFilesAreFewAndTheLatestFirst(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "preferences.json")
	p := Load(path)
	for i := range 10 {
		p.Remember(strconv.Itoa(i))
	}
	p.Remember("5")
	p.Forget("8")
	guitest.Must(t, p.Save())
	if got, want := Load(path).Recent, []string{"5", "9", "7", "6", "4", "3", "2"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestDamagedFileIsReplacedButANewerOneIsKept(t *testing.T) {
	for content, kept := range map[string]bool{`{"format": 1, "language": "de", "rec`: false, `{"format": 2, "language": "de", "recent": 7}`: true} {
		path := fileWith(t, content)
		p := Load(path)
		guitest.Must(t, p.Save())
		after, err := os.ReadFile(path)
		guitest.Must(t, err)
		if p.Language != "" || (string(after) == content) != kept {
			t.Errorf("%s: language %q, and the file is now %s", content, p.Language, after)
		}
	}
}
