package core

import (
	"path/filepath"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/value"
)

var (
	lenient   = eval.FlagParam("lenient").KeywordOnly()
	toExport  = eval.ExpressionParam("x")
	overwrite = eval.FlagParam("overwrite").KeywordOnly()
	slides    = eval.FlagParam("slides").KeywordOnly()
	paper     = eval.ChoiceParam("paper", "a4", "letter").Optional().KeywordOnly()
)

func fileBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "load", Params: []eval.Parameter{filePath, lenient},
		Summary: "The machine, grammar or regex in a file: JFLAP's (`.jff`, " +
			"`.jflap`), a table (`.csv`, `.tsv`) or AT&T text (`.att`). " +
			"`lenient` reads a JFLAP label such as `a,b` as its author probably meant it, not as JFLAP does.",
		Example: "export(dfa(/(ab)*/), \"m.jff\")\nM = load(\"m.jff\")",
		Run:     load,
	}, {
		Name: "export", Params: []eval.Parameter{toExport, filePath, overwrite, slides, paper},
		Summary: "Writes a machine, a grammar, a regex, a table or steps as `.pdf`, " +
			"`.svg`, `.png`, `.tex`, `.html` or `.txt`; " +
			"and what has them as `.dot`, `.jff`, `.att`, `.csv`, `.tsv` or `.fa`. " +
			"Of a verdict, such as `run(M, w)`, it writes what the call shows. " +
			"`slides` makes beamer frames or 16:9 pages. " +
			"It replaces a file that you wrote or edited only if `overwrite` is true.",
		Example: "M = dfa(/(0+1)*11/)\nexport(M, \"m.pdf\")\nexport(table(M), \"table.tex\")",
		Run:     exportArgument,
	}}
}

// load looks in the working folder first, and then beside the script.
func load(c *eval.Call) (value.Value, error) {
	path := filePath.Of(c)
	if beside := filepath.Join(c.Folder(), path); !filepath.IsAbs(path) && !eval.Exists(path) && eval.Exists(beside) {
		path = beside
	}
	v, err := c.Load(path, lenient.Of(c), c.At(filePath))
	return v, c.At(filePath).Wrap(err)
}

// Convert loads one file and exports it as another.
func Convert(e *eval.Evaluator, from, to string, overwrite bool) error {
	v, err := e.Load(from, false)
	if err != nil {
		return err
	}
	return exportValue(e, v, "", eval.File{Path: to, Overwrite: overwrite})
}
