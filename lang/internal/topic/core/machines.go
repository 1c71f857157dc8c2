package core

import (
	"fmt"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// The built-ins that look at a machine of any kind.

var (
	machineM    = eval.MachineParam("M")
	highlighted = eval.StatesParam("highlight").Optional()
	placesGrid  = eval.TextParam("at").Optional()
	downwards   = eval.FlagParam("down")
	engine      = eval.ChoiceParam("layout", append([]string{ownLayout}, doc.Engines()...)...)
	byColumns   = eval.FlagParam("columns")
	sized       = eval.ValueParam("M")
)

// ownLayout is the choice that leaves the engine to Myhill, which then tidies its picture.
const ownLayout = "auto"

const machineExample = "dfa M { start p; accept q; p -> q : a; p -> p : b; q -> p : a; q -> q : b }\n"

func machineBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "draw", Params: []eval.Parameter{machineM, highlighted, placesGrid, downwards, engine},
		Summary: "Draws a machine. `at` places its states on a grid, with `;` between rows and `.` for a gap; " +
			"`down` runs it from top to bottom; `layout` gives the picture of that Graphviz engine, untidied. " +
			"The value is a copy that keeps this look, in exports too.",
		Example: "dfa M { start p; accept r; p -> q : a; q -> r : b; r -> p : a }\n" +
			"draw(M, at=\"p . q; . r .\", highlight=[q])",
		Run: draw,
	}, {
		Name: "table", Params: []eval.Parameter{machineM, byColumns},
		Summary: "The transition table, with a row for each state, or with `columns=true` a column. " +
			"Its value is the table, for `export`.",
		Example: machineExample + "table(M)\ntable(M, columns=true)",
		Run:     transitionTable,
	}, {
		Name: "formal", Params: []eval.Parameter{machineM},
		Summary: "A machine as a tuple, with every value of δ. Its value is what it shows, for `export`.",
		Example: machineExample + "formal(M)",
		Run:     formalDefinition,
	}, {
		Name: "states", Params: []eval.Parameter{machineM},
		Summary: "The set of all states of a machine.",
		Example: machineExample + "states(M)",
		Run: func(c *eval.Call) (value.Value, error) {
			m := machineM.Of(c)
			return value.StateSet{Machine: m, States: explain.AllStates(m)}, nil
		},
	}, {
		Name: "accepting", Params: []eval.Parameter{machineM},
		Summary: "The set of accepting states of a machine.",
		Example: machineExample + "accepting(M)",
		Run: func(c *eval.Call) (value.Value, error) {
			m := machineM.Of(c)
			return value.StateSet{Machine: m, States: m.Accepting()}, nil
		},
	}}
}

func draw(c *eval.Call) (_ value.Value, err error) {
	m := machineM.Of(c)
	if m.Len() > c.Limits.Draw {
		return nil, &limit.Error{Name: "draw", Value: c.Limits.Draw, Unit: "states in a diagram"}
	}
	look := m.Looks()
	look.Asked = true
	if c.Has(downwards) {
		if look.Down = downwards.Of(c); look.Down {
			look.Places = nil
		}
	}
	if c.Has(highlighted) {
		look.Highlight = value.StateSetOf(m, highlighted.Of(c)).Names()
	}
	if c.Has(engine) {
		look.Places, look.Engine = nil, ""
		if engine.Of(c) != ownLayout {
			look.Engine = engine.Of(c)
		}
	}
	if c.Has(placesGrid) {
		if c.Has(engine) && look.Engine != "" {
			clash := scan.Failure("Leave out one of them.", "at and layout both say where the states go")
			return nil, c.At(engine).Wrap(clash)
		}
		look.Engine = ""
		look.Places, err = c.StatesOf(m).Grid(placesGrid.Of(c), c.At(placesGrid))
	}
	return m.WithLook(look), err
}

func transitionTable(c *eval.Call) (value.Value, error) {
	table, err := tableToRead(c)
	if err != nil {
		return nil, err
	}
	if byColumns.Of(c) {
		table = explain.Transpose(table)
	}
	return value.Document{table}, nil
}

func formalDefinition(c *eval.Call) (value.Value, error) {
	if _, err := tableToRead(c); err != nil { // δ has as many values as the table has cells
		return nil, err
	}
	m := machineM.Of(c)
	name := m.Letter()
	if x, ok := c.Expr(machineM).(*syntax.Name); ok {
		name = x.Name
	}
	return value.Document(m.Formal(c.Writer(), name)), nil
}

// tableToRead refuses a table too large to read. Like a diagram, one that is asked for may be
// larger than one that comes unasked.
func tableToRead(c *eval.Call) (doc.Table, error) {
	m := machineM.Of(c)
	if most := max(c.Limits.Steps, c.Limits.Draw); m.Len() > most {
		fix := fmt.Sprintf(`limits(steps=%d) shows it all the same, and export(…, "m.fa") saves it.`, m.Len())
		return doc.Table{},
			scan.Failure(fix, "the machine has %s, and a table is shown up to %d", spell.Count(m.Len(), "state"), most)
	}
	return m.Table(c.Writer())
}

func size(c *eval.Call) (value.Value, error) {
	if m, ok := sized.Of(c).(value.Machine); ok {
		return value.Integer(m.Len()), nil
	}
	if _, err := c.NeedLanguage(c.Expr(sized), sized.Of(c)); err != nil {
		return nil, c.At(sized).Wrap(err)
	}
	return nil, c.NotAMachine(sized, sized.Of(c))
}
