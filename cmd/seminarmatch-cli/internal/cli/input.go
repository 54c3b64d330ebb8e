package cli

import (
	"cmp"
	"context"
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/term"

	"seminarmatch/assets"
	"seminarmatch/xlsxio"
)

const (
	passwordVariable = "SEMINARMATCH_PASSWORD"
	mostCapacity     = 1_000_000
)

// An input holds the flags that say how a file is read.
type input struct {
	*call
	flags *pflag.FlagSet

	seminarFile, passwordFile, sharedID string
	capacity, ranking                   int
	higher, lower, transposed           bool
	acceptSpellings, detect, dropEdits  bool
	spellings                           []string
	wishes, seminars                    tableFlags
}

func (c *call) inputFlags(command *cobra.Command) *input {
	in := &input{call: c, flags: pflag.NewFlagSet("", pflag.ContinueOnError)}
	flags := in.flags
	flags.SortFlags = false
	flags.StringVar(&in.seminarFile, "seminars", "", c.flag("seminars"))
	flags.IntVar(&in.capacity, "capacity", 0, c.flag("capacity"))
	flags.BoolVar(&in.higher, "higher-is-better", false, c.flag("higher-is-better"))
	flags.BoolVar(&in.lower, "lower-is-better", false, c.flag("lower-is-better"))
	in.wishes.define(in, "", xlsxio.WishRoles())
	flags.BoolVar(&in.transposed, "transposed", false, c.flag("transposed"))
	in.seminars.define(in, "seminar-", xlsxio.SeminarRoles())
	flags.IntVar(&in.ranking, "ranking", 0, c.flag("ranking"))
	flags.StringVar(&in.sharedID, "shared-id", "", c.flag("shared-id"))
	flags.BoolVar(&in.acceptSpellings, "accept-spellings", false, c.flag("accept-spellings"))
	flags.StringArrayVar(&in.spellings, "spelling", nil, c.flag("spelling"))
	flags.BoolVar(&in.detect, "detect", false, c.flag("detect"))
	flags.BoolVar(&in.dropEdits, "drop-edits", false, c.flag("drop-edits"))
	flags.StringVar(&in.passwordFile, "password-file", "", c.flag("password-file"))
	flags.VisitAll(func(flag *pflag.Flag) { flag.Annotations = map[string][]string{group: {"reading"}} })
	command.Flags().AddFlagSet(flags)
	return in
}

func (in *input) check() error {
	if in.flags.Changed("shared-id") && in.sharedID != "separate" && in.sharedID != "latest" {
		return in.wrongValue("shared-id", in.sharedID, "separate", "latest")
	}
	if i := slices.IndexFunc(in.spellings, func(spelling string) bool { return !strings.Contains(spelling, "=") }); i >= 0 {
		return in.wrongCall("value", assets.String("Flag", "--spelling"), assets.Quoted("Value", in.spellings[i]))
	}
	return cmp.Or(in.exclusive(in.flags, "higher-is-better", "lower-is-better"),
		in.within(in.flags, "capacity", int64(in.capacity), 0, mostCapacity), in.wishes.check(), in.seminars.check())
}

// open reads the file as the flags say. Each step may depend on how the one before has understood it.
func (in *input) open(ctx context.Context, path string) (*xlsxio.Document, error) {
	if err := in.check(); err != nil {
		return nil, err
	}
	doc, err := in.unlock(ctx, path)
	for _, step := range []func(*xlsxio.Document) ([]xlsxio.Edit, error){in.general, in.tables, in.columns, in.chosenRanking, in.suggestions} {
		var edits []xlsxio.Edit
		if err == nil {
			edits, err = step(doc)
		}
		if err == nil && len(edits) > 0 {
			doc, err = doc.Edit(ctx, edits...)
		}
	}
	return doc, err
}

// unlock opens the file with the password from a file, the environment or, failing both, the terminal.
func (in *input) unlock(ctx context.Context, path string) (*xlsxio.Document, error) {
	options := xlsxio.OpenOptions{Seminars: in.seminarFile, Password: os.Getenv(passwordVariable)}
	if in.passwordFile != "" {
		content, err := os.ReadFile(in.passwordFile)
		if err != nil {
			return nil, in.fail("password-file-unreadable", assets.Quoted("File", in.passwordFile))
		}
		line, _, _ := strings.Cut(strings.TrimPrefix(string(content), "\uFEFF"), "\n")
		options.Password = strings.TrimSuffix(line, "\r")
	}
	doc, err := xlsxio.Open(ctx, path, options)
	if !errors.Is(err, xlsxio.ErrPassword) || options.Password != "" || !term.IsTerminal(int(os.Stdin.Fd())) {
		return doc, err
	}
	if options.Password, err = in.askPassword(ctx); err != nil {
		return nil, err
	}
	return xlsxio.Open(ctx, path, options)
}

func (in *input) general(*xlsxio.Document) (edits []xlsxio.Edit, _ error) {
	if in.detect {
		edits = append(edits, xlsxio.SetReading(xlsxio.Reading{}))
	}
	if in.dropEdits {
		edits = append(edits, xlsxio.DropEdits())
	}
	if in.flags.Changed("capacity") {
		edits = append(edits, xlsxio.SetCapacity(in.capacity))
	}
	if in.sharedID != "" {
		edits = append(edits, xlsxio.SetSharedID(in.sharedID == "latest"))
	}
	for _, spelling := range in.spellings {
		written, meant, _ := strings.Cut(spelling, "=")
		edits = append(edits, xlsxio.AcceptSpelling(xlsxio.Fix{Written: strings.TrimSpace(written), Meant: strings.TrimSpace(meant)}))
	}
	return edits, nil
}

func (in *input) tables(doc *xlsxio.Document) ([]xlsxio.Edit, error) {
	if !in.wishes.moved() && !in.seminars.moved() && !in.higher && !in.lower && !in.flags.Changed("transposed") {
		return nil, nil
	}
	reading := doc.Corrections()
	before := reading.Wishes
	if err := cmp.Or(in.wishes.place(doc, &reading.Wishes, false), in.seminars.place(doc, &reading.Seminars, doc.Sheets(true) != nil)); err != nil {
		return nil, err
	}
	if in.flags.Changed("transposed") {
		reading.Wishes = xlsxio.Table{Sheet: reading.Wishes.Sheet, Orientation: xlsxio.Upright, HeaderRow: in.wishes.header()}
		if in.transposed {
			reading.Wishes.Orientation = xlsxio.Transposed
		}
	}
	if reading.Wishes.Sheet != before.Sheet {
		reading.Scale = ""
	}
	if in.higher {
		reading.Scale = xlsxio.Scores
	} else if in.lower {
		reading.Scale = xlsxio.Ranks
	}
	return []xlsxio.Edit{xlsxio.SetReading(reading)}, nil
}

func (in *input) columns(doc *xlsxio.Document) ([]xlsxio.Edit, error) {
	if len(in.wishes.columns)+len(in.seminars.columns) == 0 {
		return nil, nil
	}
	reading, found := doc.Corrections(), doc.Reading()
	err := cmp.Or(in.wishes.assign(&reading.Wishes, found.Wishes), in.seminars.assign(&reading.Seminars, found.Seminars))
	return []xlsxio.Edit{xlsxio.SetReading(reading)}, err
}

func (in *input) chosenRanking(doc *xlsxio.Document) ([]xlsxio.Edit, error) {
	if !in.flags.Changed("ranking") {
		return nil, nil
	}
	questions := doc.Questions()
	i := slices.IndexFunc(questions, func(q xlsxio.Question) bool { return q.Code == "ambiguous-ranking" })
	if i < 0 {
		in.tell(nil, xlsxio.Notice{Code: "ranking-settled", Severity: xlsxio.Warning})
		return nil, nil
	}
	if err := in.within(in.flags, "ranking", int64(in.ranking), 1, int64(len(questions[i].Answers))); err != nil {
		return nil, err
	}
	return []xlsxio.Edit{questions[i].Answers[in.ranking-1].Edit}, nil
}

func (in *input) suggestions(doc *xlsxio.Document) ([]xlsxio.Edit, error) {
	var fixes []xlsxio.Fix
	for _, n := range doc.Notices() {
		if n.Fix != nil && in.acceptSpellings {
			fixes = append(fixes, *n.Fix)
		}
	}
	if fixes == nil {
		return nil, nil
	}
	return []xlsxio.Edit{xlsxio.AcceptSpelling(fixes...)}, nil
}
