package cli

import (
	"cmp"
	"context"
	"path/filepath"

	"seminarmatch/assets"
	"seminarmatch/xlsxio"
)

type writtenJSON struct {
	Written *string `json:"written"`
	Backup  string  `json:"backup,omitempty"`
}

func (c *call) save(ctx context.Context, input string, doc *xlsxio.Document, options xlsxio.SaveOptions, report *writtenJSON) error {
	saved, err := doc.Save(ctx, options)
	if err != nil {
		return err
	}
	c.tell(nil, saved.Notices...)
	c.sayWritten(cmp.Or(options.Path, input), saved, report)
	return nil
}

func (c *call) sayWritten(given string, saved xlsxio.Saved, report *writtenJSON) {
	report.Written, report.Backup = new(spellLike(given, saved.Path)), spellLike(given, saved.Backup)
	file := assets.String("File", *report.Written)
	if len(saved.Sheets) == 0 {
		c.sayAside(c.text("written", file))
	} else {
		c.sayAside(c.text("written-sheets", file, assets.List("Sheets", saved.Sheets)))
	}
	if saved.Backup != "" && !c.json {
		c.say(c.text("backup", assets.String("File", report.Backup)))
	}
}

// sayAside prints a line for people, set apart from what stands before it.
func (c *call) sayAside(line string) {
	if c.json {
		return
	}
	if c.said {
		c.say("")
	}
	c.say(line)
}

// spellLike writes a path in or below the folder of a given one as the user wrote that folder.
func spellLike(given, path string) string {
	folder, _ := filepath.Split(given)
	absolute, err := filepath.Abs(folder)
	if err != nil {
		return path
	}
	if inside, err := filepath.Rel(absolute, path); err == nil && filepath.IsLocal(inside) {
		return folder + inside
	}
	return path
}
