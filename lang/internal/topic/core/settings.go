package core

import (
	"math"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/lang/regex"
	"myhill/render/doc"
)

var (
	unionSign = eval.ChoiceParam("union", "+", "∪", "|").Optional().KeywordOnly()
	emptySign = eval.ChoiceParam("empty", "ε", "λ", "Λ", "ϵ").Optional().KeywordOnly()
)

// limitSetting is one argument of limits(…).
type limitSetting struct {
	name    string
	value   *int
	least   int // below it, limits(…) itself could not be typed
	most    int // above it, numbers or the stack would overflow
	meaning string
}

func (s limitSetting) param() eval.Param[int] {
	return eval.NaturalParam(s.name).Optional().KeywordOnly()
}

func limitSettings(l *limit.Limits) []limitSetting {
	const huge = math.MaxInt32
	return []limitSetting{
		{"states", &l.States, 1, huge - 1, "states of one machine"},
		{"moves", &l.Moves, 1, huge - 1, "moves of one machine, or entries of one table"},
		{"length", &l.Length, 1, 1 << 29, "symbols of one regex or word"},
		{"items", &l.Items, 1, huge, "items of one list or finite set"},
		{"bytes", &l.Bytes, 1, math.MaxInt >> 10, "size of one file read"},
		{"depth", &l.Depth, 2, 20_000, "nesting of brackets, and of include"},
		{"search", &l.Search, 1, huge, "words tried for a verdict on a set that is not compiled"},
		{"run", &l.Run, 1, math.MaxInt >> 10, "steps of a Turing machine on one word"},
		{"steps", &l.Steps, 0, huge, "states up to which steps and tables are shown"},
		{"diagram", &l.Diagram, 0, huge, "states up to which a diagram is shown unasked"},
		{"draw", &l.Draw, 0, huge, "states up to which draw and export make a diagram"},
	}
}

func settingBuiltins() []eval.Builtin {
	var limitParams []eval.Parameter
	for _, setting := range limitSettings(&limit.Limits{}) {
		limitParams = append(limitParams, setting.param())
	}
	return []eval.Builtin{{
		Name:   "notation",
		Params: []eval.Parameter{unionSign, emptySign},
		Summary: "Sets the signs that output uses for union and for the empty word, which are `+` and `ε` at first. " +
			"Input may always use any.",
		Example: "notation(union=\"∪\", empty=\"λ\")\n/a + ε/",
		Run:     setNotation,
	}, {
		Name:    "limits",
		Params:  limitParams,
		Summary: "Shows the limits on work and on what is displayed, and changes those that are given.",
		Example: "limits(steps=100)",
		Run:     setLimits,
	}}
}

func setNotation(c *eval.Call) (value.Value, error) {
	if c.Has(unionSign) {
		c.Notation.Union = unionSign.Of(c)
	}
	if c.Has(emptySign) {
		c.Notation.Empty = emptySign.Of(c)
	}
	sample := regex.Apply(regex.OpUnion, regex.Symbol("a"), regex.Epsilon())
	c.Note("Union and the empty word are written as in %v.", c.Writer().Regex(sample))
	return nil, nil
}

func setLimits(c *eval.Call) (value.Value, error) {
	limits := c.Limits
	table := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("limit"), doc.Prose("now"), doc.Prose("what it counts"))},
		Left: true, Stub: 1}
	for _, setting := range limitSettings(&limits) {
		given := c.Has(setting.param())
		if given {
			*setting.value = setting.param().Of(c)
		}
		if *setting.value < setting.least || *setting.value > setting.most {
			return nil, c.At(setting.param()).Errorf("the limit %s must be from %d to %d",
				setting.name, setting.least, setting.most)
		}
		if given || len(c.Args) == 0 {
			table.Rows = append(table.Rows,
				doc.RowOf(doc.Code(setting.name), explain.Number(*setting.value), doc.Prose(setting.meaning)))
		}
	}
	c.Limits = limits
	return value.Document{table}, nil
}
