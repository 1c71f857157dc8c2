// Package work checks a student's own steps against those of a construction. What is right for each
// construction is in its explain.Key; here are the tables that she types, and the feedback.
package work

import (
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
	working, given := steps.Of(c), unchained(herWork.Of(c))
	construction := working.Last()
	var sheets []explain.Sheet
	if construction != nil {
		sheets = sheet.Typed(construction.Sheets())
	}
	if construction == nil || formOf(working, sheets) == "" {
		return nil, c.At(steps).Errorf("this shows no table and no rounds to check").
			WithFix("Give steps a construction, as in steps(minimize(M)). If it is large, raise limits(steps=…) first.")
	}
	var slips []explain.Slip
	praise, err := "every step is right", explain.ErrOtherWork
	switch tables := tablesIn(given); {
	case given.Kind() == "none":
		return feedback(c, value.Because(false, "the question is not answered yet"), nil), nil
	case tables != nil && len(sheets) > 0:
		if slips, err = checkTables(c.Ctx, tables, sheets); len(tables) == 1 && len(sheets) > 1 {
			praise = "the last table is right; no earlier one was given"
		}
	case construction.Key.Check != nil:
		slips, err = checkByKey(c.Ctx, c.Writer(), construction.Key, given)
	case standsFor(given, working.Result):
		slips, err = checkResult(c, given, working.Result, sheets)
		praise = "that is what the construction gives"
	}
	switch {
	case errors.Is(err, explain.ErrOtherWork):
		return nil, c.At(herWork).Errorf("the work for this is %s, and this is %s", formOf(working, sheets), describe(given)).
			WithFix("steps(…, blank=true) gives source to fill in. To check only an answer, leave out steps.")
	case errors.Is(err, explain.ErrUnproved):
		c.Caveat.Add(value.Only("on the words that were tried"))
		praise = "no slip was found, though it is not proved that each step keeps the language"
	case err != nil:
		return nil, c.At(herWork).Wrap(err)
	}
	if len(slips) == 0 {
		return feedback(c, value.Because(true, "%v", praise), nil), nil
	}
	first := max(0, slices.IndexFunc(slips, func(s explain.Slip) bool { return !s.Follows }))
	return feedback(c, value.Because(false, "the first slip is in %v: %v", slips[first].Where, slips[first].Why),
		slices.Delete(slips, first, first+1)), nil
}

// formOf returns what the work for a construction is, or "" if none can be checked.
func formOf(working value.Working, sheets []explain.Sheet) string {
	if key := working.Last().Key; key.Check != nil {
		return key.Form
	}
	var forms []string
	if standsFor(working.Result, working.Result) {
		forms = append(forms, value.Describe(working.Result))
	}
	if len(sheets) > 0 {
		forms = append(forms, "a table", "a list of tables")
	}
	if forms == nil {
		return ""
	}
	return spell.List(forms, "or")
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
