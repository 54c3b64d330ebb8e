package cli

import (
	"context"

	"github.com/spf13/cobra"

	"seminarmatch/solver"
	"seminarmatch/xlsxio"
)

type mechanismJSON struct {
	ID           string `json:"id"`
	Name         string `json:"name"`
	Technical    string `json:"technical"`
	Favours      string `json:"favours"`
	Costs        string `json:"costs"`
	Tactics      string `json:"tactics"`
	TacticsProof bool   `json:"tactics_proof"`
}

func (c *call) mechanismsCommand() *cobra.Command {
	return c.command("mechanisms", func(context.Context, []string) error {
		var report struct {
			Mechanisms []mechanismJSON `json:"mechanisms"`
			noticesJSON
		}
		for _, mechanism := range solver.Mechanisms() {
			m := xlsxio.Describe(c.lang, mechanism.ID)
			report.Mechanisms = append(report.Mechanisms, mechanismJSON{mechanism.ID, m.Name, m.Technical, m.Favours, m.Costs, m.Tactics, mechanism.TacticsProof})
			if !c.json {
				c.sayAside(mechanism.ID + ": " + m.Name + " – " + m.Technical)
				c.say("  "+m.Favours, "  "+m.Costs, "  "+m.Tactics)
			}
		}
		return c.finish(&report, nil)
	})
}
