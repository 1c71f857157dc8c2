package regular

import (
	"cmp"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

var (
	toRename = eval.MachineParam("M")
	newNames = eval.ExpressionParam("names").Optional()
	renameBy = eval.ChoiceParam("by", "search", "words").KeywordOnly()
)

func renameBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "rename", Params: []eval.Parameter{toRename, newNames, renameBy},
		Summary: "Renames the states: `q0, q1, …` in the order of a breadth-first search; or as `names` lists them, " +
			"in the order of the table; or, with `by=\"words\"`, after the first word that reaches each.",
		Example: "M = dfa(/(a+b)*ab/)\nrename(M, [A, B, C])\nrename(M, by=\"words\")",
		Run:     rename,
	}}
}

func rename(c *eval.Call) (value.Value, error) {
	m, ok := toRename.Of(c).(value.Renamable)
	if !ok {
		return nil, c.At(toRename).Errorf("the states of %s cannot be renamed", value.Describe(toRename.Of(c)))
	}
	order := explain.AllStates(m) // the old states, in their new order
	var names *fa.Names
	var err error
	switch {
	case c.Has(newNames) && c.Has(renameBy):
		return nil, scan.Failure("Leave one of them out.", "rename takes a list of names or by=, not both")
	case c.Has(newNames):
		names, err = listedNames(c, m.Len())
	case renameBy.Of(c) == "words":
		names, err = wordNames(c, m)
	default:
		order = m.SearchOrder()
	}
	if err != nil {
		return nil, err
	}
	renamed := m.Reordered(order, names)
	if c.Shows && m.Len() <= c.Limits.Steps {
		before := slices.Insert(explain.States(m, order), 0, doc.Prose("old name"))
		after := slices.Insert(explain.States(renamed, explain.AllStates(renamed)), 0, doc.Prose("new name"))
		c.Show(doc.Table{Rows: []doc.Row{doc.RowOf(before...), doc.RowOf(after...)}, Stub: 1})
	}

	// A look goes by names, so it is renamed too, unless nobody will see it.
	old, look := m.Looks(), m.Looks()
	look.Places, look.Highlight = map[string]doc.Point{}, nil
	if m.Len() > max(c.Limits.Draw, c.Limits.Steps) {
		return renamed.WithLook(look), nil
	}
	for q, was := range order {
		name := renamed.Name(fa.State(q))
		if at, ok := old.Places[m.Name(was)]; ok {
			look.Places[name] = at
		}
		if slices.Contains(old.Highlight, m.Name(was)) {
			look.Highlight = append(look.Highlight, name)
		}
	}
	return renamed.WithLook(look), nil
}

func listedNames(c *eval.Call, count int) (*fa.Names, error) {
	var names []string
	if typed, ok := c.Expr(newNames).(*syntax.List); ok {
		for _, item := range typed.Items {
			name, _ := syntax.Spelling(item)
			names = append(names, name)
		}
	} else {
		v, err := c.Eval(c.Expr(newNames))
		if err != nil {
			return nil, err
		}
		l, _ := v.(value.List)
		for _, item := range l.Items {
			name, _ := item.(value.Text)
			names = append(names, string(name))
		}
	}
	at := c.At(newNames)
	if len(names) == 0 || slices.Contains(names, "") {
		return nil, at.Errorf("this is not a list of names").WithFix("Write it like this: rename(M, [A, B, C])")
	}
	if len(names) != count {
		return nil, at.Errorf("the machine has %s, and the list has %s",
			spell.Count(count, "state"), spell.Count(len(names), "name")).
			WithFix("Give one name for each state, in the order of table(M).")
	}
	taken := map[string]bool{}
	for _, name := range names {
		if taken[name] {
			return nil, at.Errorf("the name %s is given twice", spell.Clip(name)).
				WithFix("Each state needs a name of its own.")
		}
		taken[name] = true
	}
	return fa.ListedNames(names), nil
}

// wordNames names each reachable state [w], after its first word.
func wordNames(c *eval.Call, given value.Machine) (*fa.Names, error) {
	m, ok := given.(language.Automaton)
	if !ok {
		return nil, scan.Failure("Give it a list of names instead.",
			"only a DFA's states are named by words, and this is %s", value.Describe(given))
	}
	d, err := deterministic(c, m, "only a DFA's states are named by words", `Use rename(determinize(N), by="words").`)
	if err != nil {
		return nil, err
	}
	access, empty := fa.AccessWords(d), c.Notation.EmptySign()
	longest := access.Word(access.Order[len(access.Order)-1])
	return fa.DerivedNames(d.Len(), func(q fa.State) string {
		if !access.Reaches(q) {
			return d.Name(q)
		}
		return "[" + cmp.Or(d.Alphabet.Spell(access.Word(q)), empty) + "]"
	}), c.Limits.CheckMachine(d.Len(), d.Len()*len(longest))
}
