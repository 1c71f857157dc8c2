// Package work checks a student's own steps against those of a construction. What is right for each
// construction is in its explain.Key; here are the tables that she types, and the feedback.
package work

import (
	"cmp"
	_ "embed"
	"errors"
	"slices"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/syntax/sheet"
	"myhill/lang/internal/topic/core"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

//go:embed cribs/work.fa
var page string

var (
	herWork = eval.ValueParam("answer")
	steps   = eval.KindParam[value.Working]("L", "steps(…) of a construction")
)

// Topic returns the chapter on checking work.
func Topic() eval.Topic {
	return eval.Topic{
		Kinds: []eval.Kind{{Keyword: "table", Sample: "{ … }", Read: func(s *scan.Scanner) (eval.Block, error) {
			lines, err := sheet.Parse(s)
			return func(*eval.Evaluator) (value.Value, error) { return Table(lines), nil }, err
		}}},
		Sections: []eval.Section{{Title: core.Homework, Builtins: []eval.Builtin{{
			Name: "check", Params: []eval.Parameter{herWork, steps},
			Summary: "With `steps(e)` as the key, it checks your own working of `e`, " +
				"and names the first wrong cell and why. " +
				"`steps(e, blank=true)` gives source to fill in.",
			Example: "dfa M { start p; accept q; p -> q : a; q -> r : a; r -> r : " +
				"a }\ncheck([{{p, r}, {q}}, {{p}, {q}, {r}}], steps(minimize(M)))",
			Run: check,
		}}}},
		Cribs: []eval.Crib{{Name: "work", Source: page}},
	}
}

func check(c *eval.Call) (value.Value, error) {
	construction, given := steps.Of(c).Last(), unchained(herWork.Of(c))
	sheets := sheetsOf(construction)
	if construction == nil || construction.Key.Check == nil && len(sheets) == 0 {
		return nil, c.At(steps).Errorf("this shows no table and no rounds to check").
			WithFix("Give steps a construction, as in steps(minimize(M)). If it is large, raise limits(steps=…) first.")
	}
	if given.Kind() == "none" {
		return feedback(c, value.Because(false, "the question is not answered yet"), nil), nil
	}
	var slips []explain.Slip
	err := explain.ErrOtherWork
	tables := tablesIn(given)
	if tables != nil && len(sheets) > 0 {
		slips, err = checkTables(c.Ctx, tables, sheets)
	} else if construction.Key.Check != nil {
		slips, err = checkByKey(c.Ctx, c.Writer(), construction.Key, given)
	}
	if errors.Is(err, explain.ErrOtherWork) {
		return nil, c.At(herWork).Errorf("the work for this is %s, and this is %s",
			cmp.Or(construction.Key.Form, "a table or a list of tables"), describe(given)).
			WithFix("steps(…, blank=true) gives source to fill in.")
	}
	if errors.Is(err, explain.ErrUnproved) {
		c.Caveat.Add(value.Only("on the words that were tried"))
		return feedback(c, value.Because(true,
			"no slip was found, though it is not proved that each step keeps the language"), nil), nil
	}
	if err != nil {
		return nil, c.At(herWork).Wrap(err)
	}
	if len(slips) == 0 && len(tables) == 1 && len(sheets) > 1 {
		return feedback(c, value.Because(true, "the last table is right; no earlier one was given"), nil), nil
	}
	if len(slips) == 0 {
		return feedback(c, value.Because(true, "every step is right"), nil), nil
	}
	first := max(0, slices.IndexFunc(slips, func(s explain.Slip) bool { return !s.Follows }))
	return feedback(c, value.Because(false, "the first slip is in %v: %v", slips[first].Where, slips[first].Why),
		slices.Delete(slips, first, first+1)), nil
}

// sheetsOf returns the tables of a construction that can be typed. One that is all prose cannot.
func sheetsOf(construction *explain.Steps) []explain.Sheet {
	if construction == nil {
		return nil
	}
	return slices.DeleteFunc(construction.Sheets(), func(s explain.Sheet) bool { return len(sheet.Columns(s)) == 0 })
}

// feedback shows the verdict, and counts the other slips without giving them away.
func feedback(c *eval.Call, verdict value.Truth, others []explain.Slip) value.Truth {
	if !c.Shows {
		return verdict
	}
	c.Show(explain.Verdict(verdict.Holds, verdict.Reason))
	own := len(slices.DeleteFunc(slices.Clone(others), func(s explain.Slip) bool { return s.Follows }))
	if follow := len(others) - own; follow > 0 {
		c.Show(doc.P("%v only %v from an earlier slip, and %v not counted.",
			spell.Count(follow, "later difference"), explain.ByNumber(follow, "follows", "follow"),
			explain.ByNumber(follow, "is", "are")))
	}
	if own > 0 {
		c.Show(doc.P("There %v %v after it.", explain.ByNumber(own, "is", "are"), spell.Count(own, "more slip")))
	}
	return verdict
}
