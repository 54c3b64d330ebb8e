// Package ui holds the window's building blocks: theme, layouts, text, buttons, tables and charts.
//
// Fyne's layouts cannot ask how high wrapped text is at a given width. These can, so nothing
// is clipped in any language or at any size: a MinSize here is the natural size, not a demand.
// Colours are looked up when an object is made; a change of theme is followed by building anew.
package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// A Colour names a colour of the theme.
type Colour = fyne.ThemeColorName

// The colours. Each of the tones has a pale wash to stand on.
const (
	Clear   Colour = "clear"
	Paper   Colour = theme.ColorNameBackground
	Surface Colour = "surface"
	Rule    Colour = theme.ColorNameSeparator
	Ink     Colour = theme.ColorNameForeground
	Faint   Colour = "faint"
	Track   Colour = "track"

	Accent  Colour = theme.ColorNamePrimary
	Good    Colour = theme.ColorNameSuccess
	Caution Colour = theme.ColorNameWarning
	Bad     Colour = theme.ColorNameError

	Excess Colour = "excess" // of a bar

	AccentWash  Colour = "accentWash"
	goodWash    Colour = "goodWash"
	cautionWash Colour = "cautionWash"
	badWash     Colour = "badWash"

	onAccent Colour = theme.ColorNameForegroundOnPrimary
	edge     Colour = theme.ColorNameInputBorder
	bar      Colour = "bar"
	veil     Colour = "veil"
)

var washes = map[Colour]Colour{Accent: AccentWash, Good: goodWash, Caution: cautionWash, Bad: badWash}

// palette holds each colour as 0xRRGGBBAA, light then dark.
var palette = map[Colour][2]uint32{
	Clear:   {0, 0},
	Paper:   {0xf4f6f9ff, 0x15191fff},
	Surface: {0xffffffff, 0x1e242cff},
	Rule:    {0xdde2e9ff, 0x323b47ff},
	Ink:     {0x1b2430ff, 0xe7ebf0ff},
	Faint:   {0x566273ff, 0xa3aebcff},
	Track:   {0xe9edf2ff, 0x2b333eff},

	Accent:  {0x1f5fa8ff, 0x7fb3f0ff},
	Good:    {0x1c7048ff, 0x6cc99aff},
	Caution: {0x8f5a00ff, 0xeab85cff},
	Bad:     {0xb3302aff, 0xf2918aff},

	Excess: {0xe0a030ff, 0xd9a441ff},

	AccentWash:  {0xe6effaff, 0x213247ff},
	goodWash:    {0xe5f4ebff, 0x1b3229ff},
	cautionWash: {0xfdf3ddff, 0x372e1bff},
	badWash:     {0xfceae8ff, 0x3c2425ff},

	onAccent: {0xffffffff, 0x0e1a29ff},
	edge:     {0xb6bfccff, 0x4d5968ff},
	bar:      {0x4f8acbff, 0x5b93d6ff},
	veil:     {0x1b243070, 0x000000a0},

	theme.ColorNameButton:              {0xffffffff, 0x1e242cff},
	theme.ColorNameDisabled:            {0x8791a0ff, 0x737e8dff},
	theme.ColorNameFocus:               {0x1f5fa830, 0x7fb3f040},
	theme.ColorNameHover:               {0x1b243010, 0xffffff14},
	theme.ColorNameHyperlink:           {0x1f5fa8ff, 0x7fb3f0ff},
	theme.ColorNameInputBackground:     {0xffffffff, 0x171c23ff},
	theme.ColorNameMenuBackground:      {0xffffffff, 0x262d37ff},
	theme.ColorNameOverlayBackground:   {0xffffffff, 0x262d37ff},
	theme.ColorNamePlaceHolder:         {0x6b7686ff, 0x8b96a5ff},
	theme.ColorNameScrollBar:           {0x56627390, 0xa3aebc90},
	theme.ColorNameScrollBarBackground: {0x56627314, 0xa3aebc14},
	theme.ColorNameSelection:           {0x1f5fa840, 0x7fb3f050},
	theme.ColorNameShadow:              {0x1b243024, 0x00000060},
}

// The steps of spacing, and the rounding of corners.
const (
	Tight  = 4
	Near   = 8
	Gap    = 12
	Wide   = 16
	Margin = 24

	radius = 6
)

// Theme is the program's look. Its zero value follows the system's choice of light or dark.
type Theme struct{ Light, Dark bool }

// Color implements fyne.Theme.
func (t Theme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	index, shown := 0, theme.VariantLight
	if t.Dark || !t.Light && variant == theme.VariantDark {
		index, shown = 1, theme.VariantDark
	}
	pair, ok := palette[name]
	if !ok {
		return theme.DefaultTheme().Color(name, shown)
	}
	rgba := pair[index]
	c := color.NRGBA{R: uint8(rgba >> 24), G: uint8(rgba >> 16), B: uint8(rgba >> 8), A: uint8(rgba)}
	if name == Ink {
		// Fyne draws a menu's shortcuts with the low byte of 95 % of this alpha, which for 0xffff is all but invisible.
		return color.RGBA64{R: uint16(c.R) * 0x101, G: uint16(c.G) * 0x101, B: uint16(c.B) * 0x101, A: 0xff90}
	}
	return c
}

// Font implements fyne.Theme.
func (Theme) Font(style fyne.TextStyle) fyne.Resource { return theme.DefaultTheme().Font(style) }

// Icon implements fyne.Theme.
func (Theme) Icon(name fyne.ThemeIconName) fyne.Resource { return theme.DefaultTheme().Icon(name) }

// Size implements fyne.Theme.
func (Theme) Size(name fyne.ThemeSizeName) float32 {
	switch name {
	case theme.SizeNameInnerPadding:
		return 7
	case theme.SizeNameInputRadius:
		return radius
	case theme.SizeNameScrollBarSmall:
		return 6
	}
	return theme.DefaultTheme().Size(name)
}
