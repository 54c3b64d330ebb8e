package assets

import _ "embed"

// icon.png is icon.svg at 512 pixels.
//
//go:embed icon.png
var icon []byte

// Icon returns the program's icon as a PNG. The caller must not change it.
func Icon() []byte { return icon }
