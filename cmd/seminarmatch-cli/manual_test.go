package main

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"seminarmatch/cmd/seminarmatch-cli/internal/cli"
)

var (
	codeBlock  = regexp.MustCompile("(?s)```(sh|console)\n(.*?)```")
	shellWord  = regexp.MustCompile(`"[^"]*"|'[^']*'|\S+`)
	exitRemark = regexp.MustCompile(`# exits with (\d)`)
)

// TestManual runs the commands of each page in a folder that holds testdata/manual and the example as class.xlsx.
// A command must succeed, unless a remark "# exits with N" says otherwise. In a console block,
// each line shown below it must be in its output; "…" stands for lines that are left out.
func TestManual(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md")
	readme, _ := filepath.Glob("../../README.md")
	commands := 0
	for _, page := range append(pages, readme...) {
		text := strings.ReplaceAll(string(read(t, page)), "\r\n", "\n")
		t.Run(filepath.Base(page), func(t *testing.T) {
			folder := t.TempDir()
			if err := os.CopyFS(folder, os.DirFS("testdata/manual")); err != nil {
				t.Fatal(err)
			}
			t.Chdir(folder)
			if !strings.Contains(text, program+" example class.xlsx") {
				call(t, 0, "example", "class.xlsx")
			}
			for _, block := range codeBlock.FindAllStringSubmatch(text, -1) {
				commands += runBlock(t, block[2], block[1] == "console")
			}
		})
	}
	if commands == 0 {
		t.Error("the manual shows no commands")
	}
}

func runBlock(t *testing.T, block string, showsOutput bool) (commands int) {
	var output bytes.Buffer
	ours := false
	for line := range strings.Lines(block) {
		line = strings.TrimSpace(line)
		command, prompted := strings.CutPrefix(line, "$ ")
		if showsOutput && !prompted {
			if ours && line != "…" && !strings.Contains(output.String(), line) {
				t.Errorf("the manual shows\n%s\nbut the output is\n%s", line, &output)
			}
			continue
		}
		if ours = strings.HasPrefix(command, program+" "); !ours {
			continue
		}
		want := 0
		if remark := exitRemark.FindStringSubmatch(command); remark != nil {
			want, _ = strconv.Atoi(remark[1])
		}
		output.Reset()
		if got := cli.Run(arguments(command), &output, &output); got != want {
			t.Errorf("%s: exit status %d\n%s", command, got, &output)
		}
		commands++
	}
	return commands
}

// arguments splits a command as a shell would, up to any pipe, redirection or remark.
func arguments(command string) []string {
	args := []string{"--lang", "en"}
	for _, word := range shellWord.FindAllString(command, -1)[1:] {
		if strings.ContainsAny(word[:1], "|>#") {
			break
		}
		args = append(args, strings.Trim(word, `"'`))
	}
	return args
}

func TestReferenceNamesEveryCommandAndFlag(t *testing.T) {
	reference := string(read(t, "../../docs/command-line.md"))
	listed := func(args ...string) (names []string) {
		var help bytes.Buffer
		cli.Run(append(args, "--help", "--lang", "en"), &help, &help)
		for _, match := range regexp.MustCompile(`(?m)^  ([a-z-]+)`).FindAllStringSubmatch(help.String(), -1) {
			names = append(names, match[1])
		}
		return slices.DeleteFunc(names, func(name string) bool { return name == program })
	}
	for _, command := range listed() {
		for _, name := range append(listed(command), command) {
			if !regexp.MustCompile("`" + name + "[ `]").MatchString(reference) {
				t.Errorf("%s is not in the reference", name)
			}
		}
	}
}
