package main

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"seminarmatch/cmd/seminarmatch-cli/internal/cli"
)

// corpus copies a folder of real files, which are not part of the project, and makes that the working folder.
func corpus(t *testing.T, folder string) {
	t.Helper()
	root := os.Getenv("SEMINARMATCH_CORPUS")
	if root == "" {
		t.Skip("SEMINARMATCH_CORPUS is not set")
	}
	work := t.TempDir()
	if err := os.CopyFS(work, os.DirFS(filepath.Join(root, folder))); err != nil {
		t.Fatal(err)
	}
	t.Chdir(work)
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func decode[Value any](t *testing.T, data []byte) (value Value) {
	t.Helper()
	if err := json.Unmarshal(data, &value); err != nil {
		t.Fatal(err)
	}
	return value
}

type notice struct{ Code string }

type output struct {
	Notices    []notice
	Written    string
	Assignment []struct{ Student, Seminar string }
	Metrics    map[string]json.RawMessage
	Properties map[string]bool
	Students   []json.RawMessage
	Seminars   []json.RawMessage
}

func call(t *testing.T, status int, args ...string) output {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if got := cli.Run(append(args, "--json", "--lang", "en"), &stdout, &stderr); got != status {
		t.Fatalf("%v: exit status %d, want %d\n%s", args, got, status, &stderr)
	}
	return decode[output](t, stdout.Bytes())
}

// answers are a class's size, and by mechanism its metrics or null for no popular matching.
type answers map[string]json.RawMessage

func (a answers) check(t *testing.T, input ...string) {
	t.Helper()
	class := call(t, 0, append([]string{"inspect"}, input...)...)
	if len(class.Students) != decode[int](t, a["students"]) || len(class.Seminars) != decode[int](t, a["seminars"]) {
		t.Errorf("read %d students and %d seminars", len(class.Students), len(class.Seminars))
	}
	for mechanism, answer := range a {
		if mechanism == "students" || mechanism == "seminars" {
			continue
		}
		metrics, status := decode[map[string]json.RawMessage](t, answer), 0
		if metrics == nil {
			status = 3
		}
		got := call(t, status, append([]string{"solve", "--dry-run", "--mechanism", mechanism}, input...)...)
		for name, value := range metrics {
			if want := strings.Join(strings.Fields(string(value)), ""); string(got.Metrics[name]) != want {
				t.Errorf("%s: %s is %s, want %s", mechanism, name, got.Metrics[name], want)
			}
		}
	}
}

func TestRealData(t *testing.T) {
	corpus(t, "data")
	for file, expected := range decode[map[string]answers](t, read(t, "expected.json")) {
		t.Run(file, func(t *testing.T) { expected.check(t, file) })
	}
	for _, mechanism := range []string{"stable", "stable-seminars"} {
		if !call(t, 0, "solve", "wpi-2017-two-sided.xlsx", "--dry-run", "--mechanism", mechanism).Properties["stable"] {
			t.Errorf("%s leaves a blocking pair", mechanism)
		}
	}
}

// twice solves the input, and then the workbook that was written without any flag. It returns that workbook.
func twice(t *testing.T, input ...string) string {
	t.Helper()
	first := call(t, 0, append([]string{"solve"}, input...)...)
	for _, command := range []string{"check", "solve"} {
		again := call(t, 0, command, first.Written)
		if diff := cmp.Diff(first.Assignment, again.Assignment); diff != "" {
			t.Errorf("%s gives other seats:\n%s", command, diff)
		}
		if slices.Contains(again.Notices, notice{"input-changed"}) {
			t.Errorf("%s finds the input changed", command)
		}
	}
	return first.Written
}

func TestLayouts(t *testing.T) {
	corpus(t, "layouts")
	expected := decode[struct {
		Answers answers `json:"every file"`
		Flags   map[string][]string
	}](t, read(t, "expected.json"))
	for file, flags := range expected.Flags {
		t.Run(file, func(t *testing.T) {
			input := append([]string{file}, flags...)
			expected.Answers.check(t, input...)
			expected.Answers.check(t, twice(t, input...))
		})
	}
}

func parts(t *testing.T, data []byte) map[string]string {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	byName := map[string]string{}
	for _, part := range archive.File {
		var content []byte
		reader, err := part.Open()
		if err == nil {
			content, err = io.ReadAll(reader)
		}
		if err != nil {
			t.Fatal(err)
		}
		byName[part.Name] = string(content)
	}
	return byName
}

func TestWorkbooksFullOfExcelFeaturesAreNotHarmed(t *testing.T) {
	corpus(t, "roundtrip")
	appendedTo := []string{"[Content_Types].xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml"}
	locked := []string{"macros-protected.xlsm", "strict.xlsx"}
	files, _ := filepath.Glob("*.xls?")
	if len(files) == 0 {
		t.Fatal("no workbooks")
	}
	for _, file := range files {
		t.Run(file, func(t *testing.T) {
			before := read(t, file)
			if written := twice(t, file); (written != file) != slices.Contains(locked, file) {
				t.Errorf("wrote %s", written)
			} else if written != file && !bytes.Equal(before, read(t, file)) {
				t.Error("the locked workbook was changed")
			}
			after := parts(t, read(t, file))
			for name, content := range parts(t, before) {
				if after[name] != content && !slices.Contains(appendedTo, name) {
					t.Errorf("%s was changed", name)
				}
			}
		})
	}
}
