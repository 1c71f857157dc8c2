package exercises

import (
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

var (
	toRun      = eval.ValueParam("M")
	wordsToRun = eval.WordsParam("w")
)

func runOnList() eval.Builtin {
	return eval.Builtin{
		Name: "run", Params: []eval.Parameter{toRun, wordsToRun}, Pictorial: true,
		When: func(c *eval.Call) bool {
			if _, inBraces := c.Expr(wordsToRun).(*syntax.Set); inBraces {
				return true
			}
			switch c.Peek(wordsToRun).(type) {
			case value.List, language.FiniteSet:
				return true
			}
			return false
		},
		Summary: "For a list or a finite set of words: one table of verdicts, on a machine or a language of any kind. " +
			"Its value is the list of them.",
		Example: `run(/a*b/, ["ab", "ba", ""])`,
		Run:     runEach,
	}
}

func runEach(c *eval.Call) (value.Value, error) {
	subject, words := toRun.Of(c), wordsToRun.Of(c)
	_, hasRuns := subject.(value.Machine)
	if !hasRuns {
		l, err := c.NeedLanguage(c.Expr(toRun), subject)
		if err == nil && language.IsRegular(l) { // compiled once, and not for each word
			var m language.Automaton
			m.Machine, err = language.ToMachine(c.Ctx, l)
			subject = m
		}
		if err != nil {
			return nil, c.At(toRun).Wrap(err)
		}
	}
	w, all := c.Writer(), c.Caveat
	defer func() { c.Caveat = all }()
	table := doc.Table{Head: explain.Headings("Word", "Verdict"), Stub: 1, Left: true}
	if hasRuns {
		table.Head = explain.Headings("Word", "Verdict", "Why")
	}
	verdicts := make([]value.Value, len(words))
	for i, word := range words {
		c.Caveat = value.Caveat{}
		v, err := c.Again(false, subject, word)
		if err != nil {
			return nil, err
		}
		verdicts[i] = v
		all.Add(c.Caveat)
		if c.Shows && i < mostRows {
			verdict, why := told(w, subject, v, c.Caveat)
			cells := []doc.Text{w.Brief(word.Symbols), verdict, why}
			table.Rows = append(table.Rows, doc.RowOf(cells[:len(table.Head[0].Cells)]...))
		}
	}
	if len(table.Rows) > 0 {
		c.Show(table)
	}
	if c.Shows && len(words) > mostRows {
		c.Note("The table has the first %v of the %v words.", mostRows, len(words))
	}
	return value.ListOf(verdicts...), nil
}

const mostRows = 500

// told returns the cells for what run gave on one word.
func told(w explain.Writer, subject, v value.Value, caveat value.Caveat) (verdict, why doc.Text) {
	t, decided := v.(value.Truth)
	switch {
	case !decided:
		return doc.Prose("still running"),
			doc.Fill("it may yet halt; %v lets it go on", explain.Limit("run", 10*w.Limits.Run))
	case !value.IsLanguage(subject): // it writes, and accepts nothing
		return doc.Prose(map[bool]string{true: "read", false: "stuck"}[t.Holds]), t.Reason
	case caveat.Applies():
		return doc.Fill("%v, as far as it was checked", explain.Fate(t.Holds)), t.Reason
	}
	return doc.Prose(explain.Fate(t.Holds)), t.Reason
}
