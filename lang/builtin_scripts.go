package lang

import (
	"cmp"
	"path/filepath"
	"slices"

	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/render/doc"
)

func scriptBuiltins() []builtin {
	return []builtin{{
		name:    "steps",
		params:  []param{needs("e", anExpression), optional("k", aNatural)},
		summary: "All that `e` would show as a statement, as a value to export; or only its round `k`, for one slide.",
		example: "M = determinize(/(a+b)*ab/);\nsteps(minimize(M), 1)\nexport(steps(minimize(M)), \"worked.tex\")",
		run:     captureSteps,
	}, {
		name:    "include",
		params:  []param{needs("file", aPath)},
		summary: "Runs a script, and keeps its names. From within a script, the file is looked for beside that script first.",
		example: "export(dfa(/a*b/), \"m.fa\")\ninclude(\"m.fa\")",
		run:     include,
	}}
}

func captureSteps(c *call) (value, error) {
	inner := *c.evaluator
	inner.output, inner.tells = nil, true
	v, err := inner.evalOnStage(c.expr("e"), true)
	if err != nil {
		return nil, err
	}
	if c.has("k") {
		return c.round(inner.output, c.natural("k"))
	}
	if name, ok := c.expr("e").(*syntax.Name); ok && isLanguage(v) {
		c.warn(name.Errorf("%s keeps a value, and not the steps that made it", spell.Clip(name.Name)).
			WithFix("Give steps the construction itself, as in steps(minimize(M))."))
	}
	if v != nil {
		inner.show(inner.present(c.expr("e"), v, nil)...)
	}
	return document(joinSteps(inner.output)), nil
}

// round returns round k of the last construction in output.
func (c *call) round(output []explain.Steps, k int) (value, error) {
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
		return nil, c.at("e").Errorf("this shows no rounds").WithFix("steps(…) with no number gives all that it shows.")
	case d == nil:
		return nil, c.at("k").Errorf("there is no round %d", k).WithFix("The rounds are %d to %d.", slices.Min(rounds), slices.Max(rounds))
	}
	return document(d), nil
}

func include(c *call) (value, error) {
	path := c.text("file")
	if beside := filepath.Join(filepath.Dir(c.file.Name), path); !filepath.IsAbs(path) && exists(beside) {
		path = beside
	}
	depth := 1
	for outer := &c.script; outer != nil; outer, depth = outer.includer, depth+1 {
		if sameFile(outer.file.Name, path) {
			return nil, failure("Take out one of the includes.", "%s includes itself", spell.Clip(path))
		}
	}
	f, err := openFile(path)
	if err != nil {
		return nil, c.at("file").Wrap(err)
	}
	source, err := ReadScript(c.ctx, f)
	if err = cmp.Or(err, f.Close(), c.limits.CheckDepth(depth), c.flush()); err != nil {
		return nil, c.at("file").Wrap(err)
	}
	included := c.script
	included.includer, included.quiet = &c.script, !c.shows
	return nil, included.run(c.ctx, &scan.File{Name: path, Text: source})
}
