package core

import (
	"math/big"
	"path/filepath"
	"slices"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

var (
	worked      = eval.ExpressionParam("e")
	roundNumber = eval.EvaluatedParam("k", roundOrLast).Optional()
	brief       = eval.FlagParam("brief").KeywordOnly()
	blank       = eval.FlagParam("blank").KeywordOnly()
	filePath    = eval.PathParam("file")
)

func scriptBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "steps", Params: []eval.Parameter{worked, roundNumber, brief, blank},
		Summary: "All that `e` would show as a statement, as a value to export; " +
			"or only its round `k`, where -1 is the closing section. " +
			"`brief` gives an answer key, and `blank` the tables to fill in.",
		Example: "M = determinize(/(a+b)*ab/);\nsteps(minimize(M), 1)\nexport(steps(minimize(M)), \"worked.tex\")",
		Run:     captureSteps,
	}, {
		Name: "include", Params: []eval.Parameter{filePath},
		Summary: "Runs a script, and keeps its names. " +
			"From within a script, the file is looked for beside that script first.",
		Example: "export(dfa(/a*b/), \"m.fa\")\ninclude(\"m.fa\")",
		Run:     include,
	}}
}

// closing is the k of the section that ends a construction.
const closing = -1

func roundOrLast(_ *eval.Call, _ syntax.Expr, v value.Value) (int, error) {
	n, ok := v.(value.Number)
	if !ok || n.Sign() < 0 && n.Cmp(big.NewInt(closing)) != 0 {
		return 0, scan.Failure("Give the number of a round, or -1 for the closing section.", "this is no round")
	}
	return n.Clamped(), nil
}

func captureSteps(c *eval.Call) (value.Value, error) {
	if forms := slices.DeleteFunc([]bool{c.Has(roundNumber), brief.Of(c), blank.Of(c)}, func(b bool) bool {
		return !b
	}); len(forms) > 1 {
		return nil, scan.Failure("Leave out all but one.", "steps gives one round, or a brief form, or a blank one")
	}
	captured, err := c.Capture(worked.Of(c))
	if err != nil {
		return nil, err
	}
	if name, ok := worked.Of(c).(*syntax.Name); ok && value.IsLanguage(captured.Value) && !c.Has(roundNumber) {
		c.Warn(name.Errorf("%s keeps a value, and not the steps that made it", spell.Clip(name.Name)).
			WithFix("Give steps the construction itself, as in steps(minimize(M))."))
	}
	if c.Has(roundNumber) {
		return roundOf(c, captured.Output, roundNumber.Of(c))
	}
	h := newHandout(c.Evaluator, captured)
	switch {
	case blank.Of(c):
		if sheet, ok := h.blank(); ok {
			return sheet, nil
		}
		return nil, c.At(worked).Errorf("this shows no table to fill in").
			WithFix("Give steps a construction, as in steps(minimize(M), blank=true).")
	case brief.Of(c):
		return h.brief(), nil
	}
	working := h.full()
	working.Result = captured.Value
	return working, nil
}

// roundOf returns round k of the last construction in output.
func roundOf(c *eval.Call, output []explain.Steps, k int) (value.Value, error) {
	var sections []explain.Section
	var result *doc.Graph
	for _, steps := range slices.Backward(output) {
		sections, result = slices.Concat(steps.Rounded().Alone().Sections, sections), steps.Result
		if len(steps.Title) > 0 {
			break
		}
	}
	var rounds []int
	end := 0 // of the rounds
	for i, section := range sections {
		if section.Round != explain.NoRound {
			rounds, end = append(rounds, section.Round), i+1
		}
	}
	switch {
	case len(rounds) == 0:
		return nil, c.At(worked).Errorf("this shows no rounds").
			WithFix("steps(…) with no number gives all that it shows.")
	case k > slices.Max(rounds): // as a lecture may ask, once its machine is changed
		return value.Document{doc.NoteP("There is no round %v: the last is round %v.", k, slices.Max(rounds))}, nil
	case k == closing && end == len(sections):
		k = rounds[len(rounds)-1]
	case k != closing && !slices.Contains(rounds, k):
		return nil, c.At(roundNumber).Errorf("there is no round %d", k).
			WithFix("The rounds are %d to %d.", slices.Min(rounds), slices.Max(rounds))
	}
	var d doc.Doc
	for i, section := range sections {
		if section.Round != k || k == closing && i < end {
			continue
		}
		// What ends the steps leaves its diagram to the value, which a slide does not have.
		if d = append(d, section.Doc()...); result != nil && i == len(sections)-1 {
			d = append(d, result)
		}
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
