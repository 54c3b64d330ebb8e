//go:build unix

package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"syscall"
	"testing"

	"seminarmatch/cmd/seminarmatch-cli/internal/cli"
)

// writeHardClass writes a class with so many tight minimums that the search does not end by itself.
func writeHardClass(t *testing.T) (input []string) {
	const students, seminars = 3000, 300
	random := rand.New(rand.NewPCG(1, 1))
	wishes, list := []byte("Student ID,Choice 1,Choice 2,Choice 3\n"), []byte("Seminar,Capacity,Minimum\n")
	for i := range students {
		order := random.Perm(seminars)
		wishes = fmt.Appendf(wishes, "S%d,T%d,T%d,T%d\n", i, order[0], order[1], order[2])
	}
	for i := range seminars {
		list = fmt.Appendf(list, "T%d,%d,%d\n", i, 14+random.IntN(5), 12+random.IntN(3))
	}
	t.Chdir(t.TempDir())
	for name, content := range map[string][]byte{"wishes.csv": wishes, "seminars.csv": list} {
		if err := os.WriteFile(name, content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return []string{"wishes.csv", "--seminars", "seminars.csv", "--lang", "en"}
}

// impatient presses Ctrl-C when it is first offered.
type impatient struct {
	shown   strings.Builder
	pressed bool
}

func (u *impatient) Write(text []byte) (int, error) {
	if u.shown.Write(text); u.pressed || !bytes.Contains(text, []byte("Ctrl-C")) {
		return len(text), nil
	}
	u.pressed = true
	return len(text), syscall.Kill(os.Getpid(), syscall.SIGINT)
}

func TestCtrlCEndsASearchWithItsGap(t *testing.T) {
	var stdout bytes.Buffer
	var user impatient
	status := cli.Run(append([]string{"solve", "--json"}, writeHardClass(t)...), &stdout, &user)
	got := decode[struct {
		Written string
		Search  struct {
			Proven bool
			Placed int `json:"gap_placed"`
			Cost   int `json:"gap_cost"`
		}
	}](t, stdout.Bytes())
	if status != 0 || !user.pressed || got.Search.Proven || got.Search.Placed+got.Search.Cost == 0 {
		t.Fatalf("exit status %d with %+v after\n%s", status, got, &user.shown)
	}
	call(t, 0, "check", got.Written)
}

func TestStoppedComparisonSaysSo(t *testing.T) {
	var output bytes.Buffer
	status := cli.Run(append([]string{"compare", "--time-limit", "1ms"}, writeHardClass(t)...), &output, &output)
	if status != 0 || !strings.Contains(output.String(), "cannot be compared fairly") {
		t.Errorf("exit status %d after\n%s", status, &output)
	}
}
