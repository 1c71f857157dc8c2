package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"myhill/kernel/internal/spec"
)

func doctor(ctx context.Context, c *call) error {
	named := c.String("jupyter", "", "")
	if _, err := c.operands(); err != nil {
		return err
	}
	executable, err := os.Executable()
	if err != nil {
		return err
	}
	jupyters := []string{*named}
	if *named == "" {
		jupyters = spec.Jupyters(executable)
	}
	if len(jupyters) == 0 {
		return errors.New("there is no jupyter on PATH, or beside this program; activate its environment, " +
			"name it with --jupyter, or get one with: pip install jupyterlab")
	}
	fmt.Printf("This is %s %s, at %s.\n", spec.Name, spec.Version, executable)
	sound := true
	for _, jupyter := range jupyters {
		fmt.Printf("\n%s\n", jupyter)
		for _, finding := range spec.Examine(ctx, jupyter, executable) {
			if finding.Fix == "" {
				printUnder("ok", finding.Fact)
				continue
			}
			printUnder("problem", finding.Fact)
			printUnder("fix", finding.Fix)
			sound = false
		}
	}
	fmt.Println()
	if !sound {
		return errors.New("something is wrong; apply the fix above, then restart Jupyter")
	}
	_, err = fmt.Printf("All is well. If %q is still not offered, restart Jupyter.\n"+
		"If you start another Jupyter than the above, name it with --jupyter.\n", spec.DisplayName)
	return err
}

func printUnder(label, text string) {
	fmt.Printf("  %-8s %s\n", label, strings.ReplaceAll(text, "\n", "\n"+strings.Repeat(" ", 13)))
}
