package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/xuri/excelize/v2"
)

const program = "seminarmatch-cli"

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){program: main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:   "testdata/script",
		Setup: func(env *testscript.Env) error { env.Setenv("LC_ALL", "en_GB.UTF-8"); return nil },
		Cmds:  map[string]func(*testscript.TestScript, bool, []string){"status": status, "field": field, "book": book, "cell": cell, "encrypt": encrypt},
	})
}

// status N ARGUMENT... runs the program, which must exit with N.
func status(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	if err := ts.Exec(program, args[1:]...); err != nil {
		exit, exited := errors.AsType[*exec.ExitError](err)
		if !exited {
			ts.Fatalf("%v", err)
		}
		got = exit.ExitCode()
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// field PATH JSON compares a part of standard output, which must be one JSON object. A path reads "assignment.0.rank".
func field(ts *testscript.TestScript, differs bool, args []string) {
	value := json.RawMessage(ts.ReadFile("stdout"))
	for step := range strings.SplitSeq(args[0], ".") {
		var object map[string]json.RawMessage
		var list []json.RawMessage
		if index, err := strconv.Atoi(step); err == nil {
			if ts.Check(json.Unmarshal(value, &list)); index >= len(list) {
				ts.Fatalf("%s has no item %d", value, index)
			}
			value = list[index]
		} else {
			ts.Check(json.Unmarshal(value, &object))
			value = object[step]
		}
	}
	if bytes.Equal(value, []byte(args[1])) == differs {
		ts.Fatalf("%s is %s", args[0], value)
	}
}

// book FILE SHEET... writes a workbook whose sheets hold the comma-separated files of the same names.
func book(ts *testscript.TestScript, _ bool, args []string) {
	workbook := excelize.NewFile()
	ts.Check(workbook.SetSheetName("Sheet1", args[1]))
	for _, sheet := range args[1:] {
		_, err := workbook.NewSheet(sheet)
		ts.Check(err)
		for row, line := range slices.Collect(strings.Lines(ts.ReadFile(sheet))) {
			ts.Check(workbook.SetSheetRow(sheet, fmt.Sprint("A", row+1), new(strings.Split(strings.TrimSpace(line), ","))))
		}
	}
	ts.Check(workbook.SaveAs(ts.MkAbs(args[0])))
}

// cell FILE SHEET CELL TEXT edits a workbook as a person would.
func cell(ts *testscript.TestScript, _ bool, args []string) {
	workbook, err := excelize.OpenFile(ts.MkAbs(args[0]))
	ts.Check(err)
	ts.Check(errors.Join(workbook.SetCellStr(args[1], args[2], args[3]), workbook.Save(), workbook.Close()))
}

// encrypt FILE PASSWORD gives a workbook a password to open.
func encrypt(ts *testscript.TestScript, _ bool, args []string) {
	workbook, err := excelize.OpenFile(ts.MkAbs(args[0]))
	ts.Check(err)
	ts.Check(errors.Join(workbook.Save(excelize.Options{Password: args[1]}), workbook.Close()))
}
