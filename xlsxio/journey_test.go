package xlsxio

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"seminarmatch/assets"
	"seminarmatch/solver"
)

// randomClass types in a small class with awkward names, and with each rule now and then.
func randomClass(t *testing.T, random *rand.Rand) *Document {
	now := func(oneIn int) bool { return random.IntN(oneIn) == 0 }
	names := []string{"Logic", "007", "1-2", "Art; Design", "Ökonomie", "3", "<b>", "Graphs (4)", "TRUE"}
	random.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	names = names[:2+random.IntN(4)]
	minimums, lecturers, seats, priorities := now(4), now(4), now(4), now(4)
	var edits []Edit
	for _, name := range names {
		seminar := Seminar{ID: name, Capacity: random.IntN(4)}
		if minimums {
			seminar.Minimum, seminar.MustRun = random.IntN(seminar.Capacity+1), now(8)
		}
		if lecturers && now(2) {
			seminar.Lecturer = "Stone"
			edits = append(edits, PutLecturer(Lecturer{"Stone", random.IntN(4)}))
		}
		if seats {
			seminar.Slot = fmt.Sprint(random.IntN(3))
		}
		edits = append(edits, PutSeminar("", seminar))
	}
	for i := range 1 + random.IntN(9) {
		student := Student{ID: fmt.Sprintf("%03d", i)}
		for _, seminar := range random.Perm(len(names))[:random.IntN(len(names)+1)] {
			if last := len(student.Wishes) - 1; last >= 0 && now(5) {
				student.Wishes[last] = append(student.Wishes[last], names[seminar])
			} else {
				student.Wishes = append(student.Wishes, []string{names[seminar]})
			}
		}
		if now(10) {
			student.Fixed = []string{names[0]}
		} else if now(10) {
			student.Excluded = names[:2]
		}
		if seats {
			student.Seats = random.IntN(3)
		}
		if priorities {
			student.Priority = random.IntN(3)
		}
		edits = append(edits, PutStudent("", student))
	}
	mechanisms := solver.Mechanisms()
	return with(t, edited(t, New(), edits...), func(s *Settings) {
		*s = Settings{Mechanism: mechanisms[random.IntN(len(mechanisms))].ID, Seed: random.Uint64N(MaxSeed), FillUp: now(3)}
	})
}

// TestAnyClassSurvivesTheRoundTrip types a class in, saves it, reopens it, checks it and assigns again with Keep.
func TestAnyClassSurvivesTheRoundTrip(t *testing.T) {
	for seed := range uint64(80) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			d := randomClass(t, rand.New(rand.NewPCG(seed, 0)))
			lang := []assets.Language{english, assets.German}[seed%2]
			result, err := d.Run(t.Context(), RunOptions{})
			if want(t, "runs if ready", err == nil, d.Ready()); err != nil || result.Obstacle != nil {
				return
			}
			saved := must(d.Save(t.Context(), SaveOptions{Language: lang, Result: result, Path: filepath.Join(t.TempDir(), "class.xlsx")}))
			again := open(t, saved.Path)
			if len(saved.Notices) > 0 || !result.Fits(again) || !again.Ready() {
				t.Fatalf("%v\nbecame\n%v\nwith %v", classOf(d), classOf(again), codes(slices.Concat(saved.Notices, again.Notices())))
			}
			checked := must(again.Check(t.Context()))
			want(t, "summary", checked.Summary(lang), result.Summary(lang))
			want(t, "notices", codes(checked.Notices()), codes(result.Notices()))

			// A change that no mechanism can feel makes Check judge the seats afresh.
			judged := must(edited(t, again, PutSeminar("", Seminar{ID: "Closed"})).Check(t.Context()))
			want(t, "broken rules", judged.Verdict.Broken, nil)
			want(t, "figures", judged.Metrics.Profile, result.Metrics.Profile)

			before := seats(result)
			if kept := keep(t, again); !maps.Equal(seats(kept), before) {
				for _, change := range kept.Changes(lang) {
					if slices.ContainsFunc(change.Before, func(seminar string) bool { return !slices.Contains(change.After, seminar) }) {
						t.Errorf("%+v under %+v in %v", change, d.Settings(), classOf(d))
					}
				}
			}
		})
	}
}

func TestCopyThatReadsBackDifferentlyIsReported(t *testing.T) {
	d := edited(t, New(), PutSeminar("", Seminar{ID: "A"}), PutSeminar("", Seminar{ID: "B"}), PutSeminar("", Seminar{ID: "A = B"}),
		PutStudent("", Student{ID: "1", Wishes: [][]string{{"A", "B"}}}))
	wantNotice(t, must(d.Save(t.Context(), SaveOptions{Path: filepath.Join(t.TempDir(), "class.xlsx")})).Notices, "copy-differs")
}
