package marking

import (
	"cmp"
	"strings"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/render/doc"
)

var (
	toSeal   = eval.ValueParam("L")
	answer   = eval.ValueParam("answer")
	plainKey = eval.ValueParam("L")
	sealed   = eval.TextParam("sealed").KeywordOnly()
	byOutput = eval.FlagParam("output").KeywordOnly()
)

// isKey reports whether an answer can be checked against v.
func isKey(v value.Value) bool {
	_, isMachine := v.(value.Machine)
	_, isScripted := v.(value.Scripted)
	return isMachine || isScripted && value.IsLanguage(v)
}

func seal(c *eval.Call) (value.Value, error) {
	key := toSeal.Of(c)
	if !isKey(key) {
		return nil, c.At(toSeal).Errorf("seal needs a language or a machine here, and this is %s", value.Describe(key)).
			WithFix("Seal what you would give to check(answer, …). For one word, seal the set of it: {abb}.")
	}
	if set, ok := key.(language.BuiltSet); ok && set.IsCompiled() { // its source may name variables, and a DFA's does not
		d, err := language.MinimalDFA(c.Ctx, set)
		if err != nil {
			return nil, err
		}
		key = language.Of(d)
	}
	source, err := key.(value.Scripted).Script(c.Ctx, explain.Writer{Limits: c.Limits})
	if err != nil {
		return nil, err
	}
	text := enclose(strings.TrimSpace(source))
	if err := standsAlone(c, key, text); err != nil {
		return nil, c.At(toSeal).Wrap(err)
	}
	c.Note("This seals %v over %v. Check an answer with %v.", value.Describe(toSeal.Of(c)),
		explain.Alphabet(key.(value.Reader).Alphabet()), doc.Code(`check(answer, sealed="…")`))
	return value.Text(text), nil
}

// standsAlone refuses a key that means something else away from this notebook's names, as a set's source may.
func standsAlone(c *eval.Call, key value.Value, text string) error {
	const quickSearch = 2000
	const fix = "Write the set out with no names of your own in it, or seal a grammar or a machine for it."
	opened, err := open(c.Evaluator, text)
	if c.Ctx.Err() != nil || eval.IsOverLimit(err) {
		return cmp.Or(c.Ctx.Err(), err)
	} else if err != nil {
		return scan.Failure(fix, "this key does not stand by itself: %v", err)
	}
	set, ok := key.(language.BuiltSet)
	if !ok {
		return nil
	}
	limits := c.Limits
	limits.Search = min(limits.Search, quickSearch)
	a, b, err := language.Both(c.Ctx, set, opened.(value.Language), language.ToSet)
	if err != nil {
		return err
	}
	_, differ, _, err := sets.FirstDifference(limit.With(c.Ctx, limits), a, b)
	if differ {
		return scan.Failure(fix, "this key does not stand by itself: away from your names, it has other words")
	}
	return err
}

// open returns a sealed key. Anyone may have made the text, so it is read with no names and no files.
// No error points into its source.
func open(e *eval.Evaluator, text string) (value.Value, error) {
	source, err := disclose(text)
	if err != nil {
		return nil, err
	}
	apart := eval.NewSession(e.Library)
	apart.Limits, apart.Files = e.Limits, map[string][]byte{}
	var key eval.Staged
	statements, err := e.Library.Parse(e.Ctx, &scan.File{Text: source})
	if len(statements) == 1 {
		key, err = apart.Evaluator(e.Ctx, eval.Mute{}).Stage(e.Ctx, statements[0].Value, false)
	}
	if placed, ok := err.(*scan.Error); ok {
		return nil, &scan.Error{Message: placed.Message, Cause: placed.Cause}
	} else if err == nil && !isKey(key.Value) {
		err = scan.Failure("Make it with seal(L).", "this sealed key holds no language or machine")
	}
	return key.Value, err
}

// checkSealed calls check again with the opened key, so that each kind's own check answers.
func checkSealed(c *eval.Call) (value.Value, error) {
	key, err := open(c.Evaluator, sealed.Of(c))
	if err != nil {
		return nil, c.At(sealed).Wrap(err)
	}
	arguments := []eval.Given{{Value: answer.Of(c), At: c.At(answer)}, {Value: key, At: c.At(sealed)}}
	if byOutput.Of(c) {
		if kind := answer.Of(c).Kind(); key.Kind() != "tm" || kind != "tm" && kind != "none" {
			return nil, c.At(answer).Errorf("only two Turing machines have outputs to compare").
				WithFix("Leave out output=true to compare the languages.")
		}
		arguments = append(arguments, eval.Given{Keyword: "output", Value: value.Truth{Holds: true}, At: c.At(byOutput)})
	}
	verdict, err := c.StageCall("check", c.Shows, arguments...)
	c.Show(verdict.Shown...)
	c.Caveat.Add(verdict.Caveat)
	return verdict.Value, err
}
