package lang

import (
	"cmp"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/limit"
	"myhill/render/doc"
)

func drawingBuiltins() []builtin {
	return []builtin{{
		name:   "draw",
		params: []param{needs("M", aMachine), optional("highlight", someStates), optional("at", aText), flag("down")},
		summary: "Draws a machine. `at` places its states on a grid, with `;` between rows and `.` for a gap; `down` runs it from top to bottom. " +
			"The value is a copy that keeps this look, in exports too.",
		example: "dfa M { start p; accept r; p -> q : a; q -> r : b; r -> p : a }\ndraw(M, at=\"p . q; . r .\", highlight=[q])",
		run:     draw,
	}, {
		name:   "rename",
		params: []param{needs("M", aMachine), optional("names", anExpression), choice("by", "search", "words").keywordOnly()},
		summary: "Renames the states: `q0, q1, …` in the order of a breadth-first search; or as `names` lists them, in the order of the table; " +
			"or, with `by=\"words\"`, after the first word that reaches each.",
		example: "M = dfa(/(a+b)*ab/)\nrename(M, [A, B, C])\nrename(M, by=\"words\")",
		run:     rename,
	}}
}

func draw(c *call) (value, error) {
	m := c.machine("M")
	if m.Len() > c.limits.Draw {
		return nil, &limit.Error{Name: "draw", Value: c.limits.Draw, Unit: "states in a diagram"}
	}
	m.drawn = true
	if c.has("down") {
		m.look.Down = c.flag("down")
		if m.look.Down {
			m.look.Places = nil
		}
	}
	if c.has("highlight") {
		m.look.Highlight = stateSetOf(m.Machine, c.states("highlight")).names()
	}
	if !c.has("at") {
		return m, nil
	}
	var err error
	m.look.Places, err = c.statesOf(m.Machine).grid(c.text("at"), c.at("at"))
	return m, err
}

func rename(c *call) (value, error) {
	m := c.machine("M")
	order := make([]fa.State, m.Len()) // the old states, in their new order
	for q := range order {
		order[q] = fa.State(q)
	}
	var names *fa.Names
	var err error
	switch {
	case c.has("names") && c.has("by"):
		return nil, failure("Leave one of them out.", "rename takes a list of names or by=, not both")
	case c.has("names"):
		names, err = c.listedNames(m.Len())
	case c.text("by") == "words":
		names, err = c.wordNames(m)
	default:
		order = fa.BreadthFirst(m.Machine)
	}
	if err != nil {
		return nil, err
	}
	renamed := machineValue{fa.Reorder(m.Machine, order, names), explain.Look{Down: m.look.Down, Places: map[string]doc.Point{}}, m.drawn}
	if m.Len() > max(c.limits.Draw, c.limits.Steps) {
		return renamed, nil
	}
	before, after := []doc.Text{doc.Prose("old name")}, []doc.Text{doc.Prose("new name")}
	for q, old := range order {
		name := renamed.Name(fa.State(q))
		before, after = append(before, explain.State(m, old)), append(after, doc.Name(name))
		if at, ok := m.look.Places[m.Name(old)]; ok {
			renamed.look.Places[name] = at
		}
		if slices.Contains(m.look.Highlight, m.Name(old)) {
			renamed.look.Highlight = append(renamed.look.Highlight, name)
		}
	}
	if c.shows && m.Len() <= c.limits.Steps {
		c.show(doc.Table{Rows: []doc.Row{doc.RowOf(before...), doc.RowOf(after...)}, Stub: 1})
	}
	return renamed, nil
}

func (c *call) listedNames(count int) (*fa.Names, error) {
	var names []string
	if typed, ok := c.expr("names").(*syntax.List); ok {
		for _, item := range typed.Items {
			name, _ := spelling(item)
			names = append(names, name)
		}
	} else {
		v, err := c.eval(c.expr("names"))
		if err != nil {
			return nil, err
		}
		l, _ := v.(list)
		for _, item := range l.items {
			name, _ := item.(text)
			names = append(names, string(name))
		}
	}
	at := c.at("names")
	if len(names) == 0 || slices.Contains(names, "") {
		return nil, at.Errorf("this is not a list of names").WithFix("Write it like this: rename(M, [A, B, C])")
	}
	if len(names) != count {
		return nil, at.Errorf("the machine has %s, and the list has %s", spell.Count(count, "state"), spell.Count(len(names), "name")).
			WithFix("Give one name for each state, in the order of table(M).")
	}
	taken := map[string]bool{}
	for _, name := range names {
		if taken[name] {
			return nil, at.Errorf("the name %s is given twice", spell.Clip(name)).WithFix("Each state needs a name of its own.")
		}
		taken[name] = true
	}
	return fa.ListedNames(names), nil
}

// wordNames names each reachable state [w], after its first word.
func (c *call) wordNames(m machineValue) (*fa.Names, error) {
	d, err := c.deterministic(m, "only a DFA's states are named by words", `Use rename(determinize(N), by="words").`)
	if err != nil {
		return nil, err
	}
	access, empty := fa.AccessWords(d), c.notation.EmptySign()
	longest := access.Word(access.Order[len(access.Order)-1])
	return fa.DerivedNames(d.Len(), func(q fa.State) string {
		if !access.Reaches(q) {
			return d.Name(q)
		}
		return "[" + cmp.Or(d.Alphabet.Spell(access.Word(q)), empty) + "]"
	}), c.limits.CheckMachine(d.Len(), d.Len()*len(longest))
}
