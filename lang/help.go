package lang

import (
	"embed"
	"strings"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/render/doc"
)

// cribs are the help pages on the language itself. Each is a script, which a test runs.
//
//go:embed cribs/*.fa
var cribs embed.FS

func crib(name string) (string, bool) {
	aliases := map[string]string{
		"machine": "machines", "dfa": "machines", "nfa": "machines", "gnfa": "machines", "regex": "regexes", "set": "sets",
		"assert": "operators", "in": "operators", "over": "alphabets", "Σ": "alphabets", "Sigma": "alphabets",
	}
	if page, ok := aliases[name]; ok {
		name = page
	}
	source, err := cribs.ReadFile("cribs/" + name + ".fa")
	return string(source), err == nil
}

func cribNames() []string { return []string{"machines", "regexes", "sets", "operators", "alphabets"} }

func helpBuiltins() []builtin {
	return []builtin{{
		name:    "help",
		params:  []param{optional("name", anExpression)},
		summary: "A crib of the whole language; or the signature and an example of a built-in, a page such as `machines`, or what a variable holds. `name?` is the same.",
		example: "help(minimize)",
		run:     help,
	}}
}

func help(c *call) (value, error) {
	if !c.has("name") {
		return document(c.builtins.overview()), nil
	}
	name, ok := spelling(c.expr("name"))
	if called, isCall := c.expr("name").(*syntax.Call); isCall {
		name = called.Function.Name
	} else if !ok {
		name = c.at("name").Text()
	}
	if d := c.helpOn(name); d != nil {
		return document(d), nil
	}
	return nil, c.at("name").Errorf("there is no help on %s", spell.Clip(name)).WithFix("%s", c.builtins.spellingFix(name))
}

func (t *builtinTable) overview() doc.Doc {
	source, _ := crib("overview")
	table := doc.Table{Left: true, Stub: 1}
	for _, topic := range t.topics {
		var names []doc.Text
		for _, b := range topic.builtins {
			names = append(names, doc.Code(b.name))
		}
		table.Rows = append(table.Rows, doc.RowOf(doc.Prose(topic.title), doc.Join(names, doc.Prose(", "))))
	}
	var pages []doc.Text
	for _, name := range cribNames() {
		pages = append(pages, doc.Code("help("+name+")"))
	}
	return doc.Doc{doc.Verbatim{Source: source}, table, doc.P("%v explains a built-in. On the language: %v. Tab completes names, and %v to ε.",
		doc.Code("help(minimize)"), doc.Join(pages, doc.Prose(", ")), doc.Code(`\epsilon`))}
}

// helpOn describes the variable, the built-in and the page of that name. It returns nil if there is none.
func (e *evaluator) helpOn(name string) doc.Doc {
	var d doc.Doc
	if v, ok := e.variables[name]; ok {
		d = e.describeVariable(name, v.value)
	}
	if b, ok := e.builtins.byName[name]; ok {
		d = append(d, doc.Verbatim{Source: b.signature()}, doc.Para{Text: withCode(b.description())},
			doc.P("For example:"), doc.Verbatim{Source: b.example})
	}
	if source, ok := crib(name); ok {
		d = append(d, doc.Verbatim{Source: source})
	}
	return d
}

func (e *evaluator) describeVariable(name string, v value) doc.Doc {
	w := e.writer()
	if m, ok := v.(machineValue); ok {
		d := doc.Doc{doc.P("%v is %v.", doc.Code(name), m.typeset(w))}
		if m.Len() <= e.limits.Steps {
			d = append(d, w.Table(m.Machine))
		}
		return d
	}
	return doc.Doc{doc.P("%v is %v:", doc.Code(name), describe(v)), doc.Formula{Lines: []doc.Text{v.typeset(w)}}}
}

// description returns the summary, and the choices that neither it nor the signature names.
func (b *builtin) description() string {
	description := b.summary
	for _, p := range b.params {
		var choices []string
		named := true
		for _, choice := range p.choices {
			choices = append(choices, "`"+spell.Quote(choice)+"`")
			named = named && (p.initial == value(text(choice)) || strings.Contains(b.summary, spell.Quote(choice)))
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
