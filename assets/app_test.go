package assets

import (
	"os"
	"regexp"
	"testing"
)

func TestDetailsComeFromTheRootFile(t *testing.T) {
	root, err := os.ReadFile("../FyneApp.toml")
	if err != nil {
		t.Fatal(err)
	}
	if string(root) != appFile {
		t.Error("assets/FyneApp.toml is out of date: run go generate ./assets")
	}
	if app := App(); app.Name != "SeminarMatch" || !regexp.MustCompile(`^\d+\.\d+\.\d+$`).MatchString(app.Version) {
		t.Errorf("got %+v", app)
	}
}
