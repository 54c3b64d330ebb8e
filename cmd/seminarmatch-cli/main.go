// Command seminarmatch-cli does the window's jobs for scripts. docs/command-line.md is its reference.
package main

import (
	"os"

	"seminarmatch/cmd/seminarmatch-cli/internal/cli"
)

func main() { os.Exit(cli.Run(os.Args[1:], os.Stdout, os.Stderr)) }
