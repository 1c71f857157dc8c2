package work

import (
	"strings"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/syntax/sheet"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// Work that is the machine or the grammar itself, for a construction that is done in one go, such as pda(G).

// standsFor reports whether her work is of a kind to set beside a construction's result.
func standsFor(work, result value.Value) bool {
	isFinite := func(v value.Value) bool { return v.Kind() == "dfa" || v.Kind() == "nfa" }
	_, isMachine := result.(value.Machine)
	return (isMachine || result != nil && result.Kind() == "grammar") &&
		(work.Kind() == result.Kind() || isFinite(work) && isFinite(result))
}

// checkResult takes the result under any names. If it is another, and she kept the names, her table shows where.
func checkResult(c *eval.Call, work, result value.Value, sheets []explain.Sheet) ([]explain.Slip, error) {
	same, err := c.StageCall("isomorphic", false,
		eval.Given{Value: work, At: c.At(herWork)}, eval.Given{Value: result, At: c.At(steps)})
	if verdict, _ := same.Value.(value.Truth); err != nil || verdict.Holds {
		return nil, err
	}
	if m, ok := work.(value.Machine); ok && len(sheets) > 0 {
		if slips := slipsInTable(c, m, sheets[len(sheets)-1]); len(slips) > 0 {
			return slips, nil
		}
	}
	return []explain.Slip{explain.SlipAt(doc.Prose("the result"),
		"it is not what this construction gives, under any names")}, nil
}

// slipsInTable returns nothing unless the table of m has the headings of the sheet, and only rows of it.
func slipsInTable(c *eval.Call, m value.Machine, last explain.Sheet) []explain.Slip {
	table, err := m.Table(c.Writer())
	if err != nil || len(table.Head) == 0 {
		return nil
	}
	f := newFilling(last)
	if f.lay(strings.Split(strings.TrimRight(sheet.Grid(explain.SheetOf(nil, table), true), "\n"), "\n")) != nil ||
		len(f.slips) > 0 {
		return nil
	}
	return f.check(c.Ctx, []*filling{f})
}
