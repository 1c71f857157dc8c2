package eval

import (
	"slices"
	"strings"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// OverviewCrib is the name of the page that help() begins with.
const OverviewCrib = "overview"

// cribNames returns the pages that help() leads to.
func (l *Library) cribNames() []string {
	var names []string
	for _, crib := range l.Cribs {
		if crib.Name != OverviewCrib {
			names = append(names, crib.Name)
		}
	}
	return names
}

// crib returns the page of that name or alias, or nothing.
func (l *Library) crib(name string) doc.Doc {
	for _, crib := range l.Cribs {
		if crib.Name == name || slices.Contains(crib.Aliases, name) {
			return doc.Doc{doc.Verbatim{Source: crib.Source}}
		}
	}
	return nil
}

// Overview returns what help() shows: a crib, the built-ins by section, and the other pages.
func (l *Library) Overview() doc.Doc {
	table := doc.Table{Left: true, Stub: 1}
	for _, section := range l.Sections {
		var names []doc.Text
		for _, b := range section.Builtins {
			names = append(names, doc.Code(b.Name))
		}
		table.Rows = append(table.Rows, doc.RowOf(doc.Prose(section.Title), doc.Join(names, doc.Prose(", "))))
	}
	var pages []doc.Text
	for _, name := range l.cribNames() {
		pages = append(pages, doc.Code("help("+name+")"))
	}
	further := doc.P("%v explains a built-in. On the language: %v. Tab completes names, and %v to ε.",
		doc.Code("help(minimize)"), doc.Join(pages, doc.Prose(", ")), doc.Code(`\epsilon`))
	return append(l.crib(OverviewCrib), table, further)
}

// HelpOn describes the variable, the built-in and the page of that name. It returns nil if there is none.
func (e *Evaluator) HelpOn(name string) doc.Doc {
	var d doc.Doc
	if v, ok := e.variables[name]; ok {
		d = e.describeVariable(name, v.value)
	}
	for _, b := range e.Library.Entries(name) {
		d = append(d, doc.Verbatim{Source: b.Signature()}, doc.Para{Text: withCode(b.Description())},
			doc.P("For example:"), doc.Verbatim{Source: b.Example})
	}
	return append(d, e.Library.crib(name)...)
}

func (e *Evaluator) describeVariable(name string, v value.Value) doc.Doc {
	w := e.Writer()
	if m, ok := v.(value.Machine); ok {
		return append(doc.Doc{doc.P("%v is %v.", doc.Code(name), m.Typeset(w))}, value.SmallTable(w, m)...)
	}
	return doc.Doc{doc.P("%v is %v:", doc.Code(name), value.Describe(v)), doc.Formula{Lines: []doc.Text{v.Typeset(w)}}}
}

// Description returns the summary, and the choices that neither it nor the signature names.
func (b *Builtin) Description() string {
	description := b.Summary
	for _, p := range b.specs() {
		var choices []string
		named := true
		for _, choice := range p.choices {
			choices = append(choices, "`"+spell.Quote(choice)+"`")
			named = named &&
				(p.initial == value.Value(value.Text(choice)) || strings.Contains(b.Summary, spell.Quote(choice)))
		}
		if !named {
			description += " `" + p.name + "` may be " + spell.List(choices, "or") + "."
		}
	}
	return description
}

// withCode returns prose in which `backquotes` mark code.
func withCode(prose string) doc.Text {
	var t doc.Text
	for i, piece := range strings.Split(prose, "`") {
		if i%2 == 1 {
			t = append(t, doc.Code(piece)...)
		} else if piece != "" {
			t = append(t, doc.Prose(piece)...)
		}
	}
	return t
}
