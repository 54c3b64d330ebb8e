// Seminarmatch is the window with which office staff assign students to seminars.
//
// Usage:
//
//	seminarmatch [FILE] [--example] [--lang en|de] [--version]
package main

import (
	"os"

	"seminarmatch/gui"
)

func main() { os.Exit(gui.Run(os.Args[1:])) }
