package grammar

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/unrestricted"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/value"
)

func (written) Extensions() []string { return []string{".jff"} }

// Export writes JFLAP's file, in which a variable is one capital and a terminal any other character.
func (g written) Export(to value.Destination, _ string) (*formats.Output, error) {
	symbols := g.text.Symbols
	for _, name := range symbols.Terminals.Names() {
		if first, _ := utf8.DecodeRuneInString(name); unicode.IsUpper(first) {
			return nil, formats.Problemf(0, "JFLAP would take the terminal %s for a variable", spell.Clip(name)).
				WithFix("Use a small letter for it.")
		}
	}
	letters, renamed, err := g.letters()
	if err = cmp.Or(formats.CheckCharacters(symbols.Terminals.Names()...), err); err != nil {
		return nil, err
	}
	spelled := func(form []cfg.Symbol) (names []string) {
		for _, s := range form {
			names = append(names, cmp.Or(letters[s], symbols.Name(s)))
		}
		return names
	}
	var productions []formats.Production
	for _, rule := range slices.Concat(g.text.Grouped()...) {
		productions = append(productions, formats.Production{Left: spelled(rule.Head), Right: spelled(rule.Body)})
	}
	// JFLAP starts at the head of the first rule, so the start needs one, if only one that derives nothing.
	if start := spelled([]cfg.Symbol{symbols.Start.Symbol()}); productions == nil ||
		!slices.Equal(productions[0].Left, start) {
		productions = slices.Insert(productions, 0, formats.Production{Left: start, Right: start})
	}
	var notes []string
	if renamed != nil {
		notes = []string{"In JFLAP a variable is one letter, so " + spell.List(renamed, "and") + "."}
	}
	return formats.WriteProductions(to.Ctx, productions, symbols.Terminals, notes)
}

// letters gives a capital to each variable that is not one, and says which.
func (g written) letters() (letters map[cfg.Symbol]string, renamed []string, err error) {
	const capitals = "SABCDEFGHIJKLMNOPQRTUVWXYZΓΘΞΠΦΨΩБГДЖЗИЛПФЦЧШЩЭЮЯ"
	variables := g.text.Symbols.Variables
	if most := utf8.RuneCountInString(capitals); len(variables) > most {
		return nil, nil,
			formats.Problemf(0, "the grammar has %d variables, and JFLAP has letters for %d", len(variables), most).
				WithFix("trim(…) may leave fewer. A .fa file holds any grammar.")
	}
	free := slices.DeleteFunc(strings.Split(capitals, ""), func(letter string) bool {
		return slices.Contains(variables, letter)
	})
	letters = map[cfg.Symbol]string{}
	for v, name := range variables {
		if first, size := utf8.DecodeRuneInString(name); size < len(name) || !unicode.IsUpper(first) {
			letters[cfg.Variable(v).Symbol()], renamed, free = free[0], append(renamed, name+" is "+free[0]), free[1:]
		}
	}
	return letters, renamed, nil
}

func loadJFLAP(e *eval.Evaluator, in *eval.Input) (value.Value, error) {
	file, err := in.JFLAP(e.Ctx)
	if err != nil || file.Type != keyword {
		return nil, err
	}
	p, err := file.Productions(e.Ctx)
	if err != nil {
		return nil, err
	}
	var terminals []string
	for _, rule := range p.Rules {
		terminals = append(terminals,
			slices.DeleteFunc(slices.Concat(rule.Left, rule.Right), func(s string) bool { return p.Variables[s] })...)
	}
	b := cfg.NewBuilder(e.Ctx, alphabet.New(p.Declared...).Union(alphabet.Sorted(terminals...)))
	variables := map[string]cfg.Variable{p.Start: b.Variable(p.Start)}
	formOf := func(names []string) (form []cfg.Symbol) {
		for _, name := range names {
			if s, _ := b.Terminals.Index(name); !p.Variables[name] {
				form = append(form, cfg.Terminal(s))
				continue
			}
			if _, ok := variables[name]; !ok {
				variables[name] = b.Variable(name)
			}
			form = append(form, variables[name].Symbol())
		}
		return form
	}
	g := &unrestricted.Grammar{Symbols: &b.Grammar}
	for _, rule := range p.Rules {
		g.Rules = append(g.Rules, unrestricted.Rule{Head: formOf(rule.Left), Body: formOf(rule.Right)})
	}
	g.Rules = unrestricted.Distinct(g.Rules)
	e.WarnOf(in, file.Warnings)
	return valueOf(g, nil), nil
}
