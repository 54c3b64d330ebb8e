package gui

import (
	"strings"
	"testing"

	"seminarmatch/assets"
)

func TestCalls(t *testing.T) {
	for args, want := range map[string]call{
		"":                     {language: assets.German},
		"class.xlsx --lang en": {file: "class.xlsx", language: assets.English},
		"--example":            {example: true, language: assets.German},
		"--version":            {version: true, language: assets.German},
		"-- --odd.xlsx":        {file: "--odd.xlsx", language: assets.German},
	} {
		if got, err := parseCall(strings.Fields(args), assets.German); err != nil || got != want {
			t.Errorf("%q: got %+v and %v, want %+v", args, got, err, want)
		}
	}
	for _, args := range []string{"a b", "a --example", "--lang fr", "--lang", "--seed 1"} {
		if _, err := parseCall(strings.Fields(args), assets.German); err == nil {
			t.Errorf("%q was accepted", args)
		}
	}
}
