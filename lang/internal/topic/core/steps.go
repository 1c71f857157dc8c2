package core

import (
	"path/filepath"
	"slices"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

var (
	worked      = eval.ExpressionParam("e")
	roundNumber = eval.NaturalParam("k").Optional()
	filePath    = eval.PathParam("file")
)

func scriptBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "steps", Params: []eval.Parameter{worked, roundNumber},
		Summary: "All that `e` would show as a statement, as a value to export; or only its round `k`, for one slide.",
		Example: "M = determinize(/(a+b)*ab/);\nsteps(minimize(M), 1)\nexport(steps(minimize(M)), \"worked.tex\")",
		Run:     captureSteps,
	}, {
		Name: "include", Params: []eval.Parameter{filePath},
		Summary: "Runs a script, and keeps its names. From within a script, the file is looked for beside that script first.",
		Example: "export(dfa(/a*b/), \"m.fa\")\ninclude(\"m.fa\")",
		Run:     include,
	}}
}

func captureSteps(c *eval.Call) (value.Value, error) {
	captured, err := c.Capture(worked.Of(c))
	if err != nil {
		return nil, err
	}
	if c.Has(roundNumber) {
		return roundOf(c, captured.Output, roundNumber.Of(c))
	}
	if name, ok := worked.Of(c).(*syntax.Name); ok && value.IsLanguage(captured.Value) {
		c.Warn(name.Errorf("%s keeps a value, and not the steps that made it", spell.Clip(name.Name)).
			WithFix("Give steps the construction itself, as in steps(minimize(M))."))
	}
	return value.Document(captured.Whole), nil
}

// roundOf returns round k of the last construction in output.
func roundOf(c *eval.Call, output []explain.Steps, k int) (value.Value, error) {
	var rounds []int
	var d doc.Doc
	for _, steps := range slices.Backward(output) {
		for _, section := range steps.Sections {
			if section.Round != explain.NoRound {
				rounds = append(rounds, section.Round)
			}
			if section.Round == k {
				d = append(d, section.Doc()...)
			}
		}
		// A round that ends the steps leaves its diagram to the value, which a slide does not have.
		if last := len(steps.Sections) - 1; steps.Result != nil && last >= 0 && steps.Sections[last].Round == k {
			d = append(d, steps.Result)
		}
		if len(steps.Title) > 0 {
			break
		}
	}
	switch {
	case len(rounds) == 0:
		return nil, c.At(worked).Errorf("this shows no rounds").WithFix("steps(…) with no number gives all that it shows.")
	case d == nil:
		return nil, c.At(roundNumber).Errorf("there is no round %d", k).WithFix("The rounds are %d to %d.", slices.Min(rounds), slices.Max(rounds))
	}
	return value.Document(d), nil
}

func include(c *eval.Call) (value.Value, error) {
	path := filePath.Of(c)
	if beside := filepath.Join(c.Folder(), path); !filepath.IsAbs(path) && eval.Exists(beside) {
		path = beside
	}
	return nil, c.Include(path, c.At(filePath), c.Shows)
}
