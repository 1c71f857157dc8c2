package syntax

import (
	"strings"

	"myhill/lang/internal/syntax/scan"
)

// set = "{" { item "," } "}" | map | "{" ( name "in" over | template ) [ ( ":" | "|" ) conditions ] "}"
func (p *parser) set() (Expr, error) {
	start := p.Pos
	set, builder, mapping := &Set{}, (*SetBuilder)(nil), (*Map)(nil)
	err := p.inside("}", func() (err error) {
		if mapping, err = p.mapping(); mapping != nil || err != nil {
			return err
		}
		if builder, err = p.builder(); builder != nil || err != nil {
			return err
		}
		return p.commaList(func() error {
			item, err := p.item()
			set.Items = append(set.Items, item)
			return err
		})
	})
	if mapping != nil {
		mapping.Span = p.From(start)
		return mapping, err
	}
	if builder != nil {
		builder.Span = p.From(start)
		return builder, err
	}
	set.Span = p.From(start)
	return set, err
}

// builder reads what is inside the braces if that is a set-builder, and otherwise nothing.
func (p *parser) builder() (*SetBuilder, error) {
	start := p.Pos
	b := &SetBuilder{Variable: p.name()}
	var err error
	if b.Variable != nil && p.accept("in", "∈") {
		p.barEnds = true
		if b.Domain, err = p.over(); err != nil || p.sees("}") {
			return b, err
		}
		p.barEnds = false
		if !p.sees(":", "|") {
			return nil, p.unexpected("a colon").WithFix("Write it like this: { w in {a,b}* : len(w) > 2 }")
		}
	} else {
		b.Variable, p.Pos = nil, start
		if !p.sees("{") {
			b.Template, err = p.bare()
		}
		if err != nil || !p.sees(":", "|") {
			p.Pos = start
			return nil, err
		}
	}
	p.accept(":", "|")
	if b.Variable == nil && b.Template.Text() == "" {
		return nil, p.From(start).Errorf("this set does not say what its words look like").
			WithFix("Write it like this: { w in {a,b}* : len(w) > 2 } or { a^n b^n : n > 0 }")
	}
	p.condition = true
	if b.Conditions, err = p.conditions(); err == nil && scan.IsNameChar(p.peek()) {
		if start = lastConjunct(b.Conditions[len(b.Conditions)-1]).Where().Start; looksEnglish(p.From(start).Text() +
			p.Rest()) {
			return b, p.unknownPhrase(start)
		}
		if scan.IsLetter(p.peek()) {
			err = p.unexpected("the end of the condition").WithFix(conditionFix)
		}
	}
	if err == nil && b.Variable == nil && p.sees(":") {
		err = p.unexpected("the end of the condition").WithFix(mapFix)
	}
	return b, err
}

const conditionFix = `A condition is a formula, such as count(w, "a") %% 2 == 0 and contains(w, "ab"). ` +
	"Words side by side are uv or u·v. help(sets) has more."

// lastConjunct returns what follows the last `and` or `or` of a condition.
func lastConjunct(x Expr) Expr {
	if b, ok := x.(*Binary); ok && IsLogical(b) && !b.Bracketed {
		return lastConjunct(b.Right)
	}
	return x
}

// conditions = expression { "," [ "and" | "but" | "or" ] expression }
func (p *parser) conditions() ([]Expr, error) {
	defer func(outer *clause) { p.said = outer }(p.said)
	p.said = nil
	var conditions []Expr
	for more := true; more; more = p.accept(",") {
		p.operators++
		if len(conditions) > 0 {
			if op, sign, found := p.operator(spelling{Or, []string{"or"}}); found {
				if len(conditions) > 1 {
					return nil, sign.Errorf(`after several commas, this "or" can be read in two ways`).
						WithFix(`A comma alone means "and". Write "or" between all the alternatives, and put brackets round them.`)
				}
				either, err := joined(conditions[0], op, sign, p.disjunction)
				if err != nil {
					return nil, err
				}
				conditions[0] = either
				continue
			}
			_ = p.accept("and") || p.seesJoiner("but") && p.accept("but")
		}
		condition, err := p.expression()
		if err != nil {
			return nil, err
		}
		conditions = append(conditions, condition)
	}
	return conditions, nil
}

// item = set | string | character ".." character | bare
func (p *parser) item() (Expr, error) {
	if p.skip() == '{' {
		return p.set()
	}
	span, err := p.bare()
	if err != nil {
		return nil, err
	}
	text := scan.Normalize(span.Text())
	first, last, isRange := strings.Cut(strings.ReplaceAll(text, " ", ""), "..")
	switch {
	case text == "":
		return nil, p.unexpected("an item").WithFix(`The empty word is ε, and punctuation goes in quotes: ",".`)
	case text[0] == '"':
		inner := p.Within(span)
		if value, err := inner.Quoted(); err != nil || inner.Peek() == scan.EOF {
			return &String{at(span), value}, err
		}
	case strings.Contains(text, "...") || strings.Contains(text, "…"):
		return nil, span.Errorf("a set cannot be continued with dots").
			WithFix("Write a range of symbols as 0..9, and an infinite set as { a^n : n >= 0 } or /a*/.")
	case arrowBetween().MatchString(text):
		return nil, span.Errorf("an arrow in braces makes a map, and these braces hold something else too").
			WithFix(mapFix)
	case isRange:
		from, to := []rune(first), []rune(last)
		if len(from) != 1 || len(to) != 1 {
			return nil, span.Errorf("this is not a range").
				WithFix("A range runs upwards from one character to another: 0..9, a..z.")
		}
		return &Range{at(span), from[0], to[0]}, nil
	}
	return &Bare{at(span)}, nil
}

// bare reads up to the sign that ends an item or a template, or to the end of the line.
func (p *parser) bare() (scan.Span, error) {
	p.skip()
	start, end, depth := p.Pos, p.Pos, 0
	for r := p.Peek(); r != scan.EOF && r != '\n' && (depth > 0 || !strings.ContainsRune(",}:|", r)); r = p.Peek() {
		if r == '#' {
			if strings.Contains(strings.SplitN(p.Rest(), "\n", 2)[0], "}") {
				return scan.Span{}, p.Here().Errorf("# starts a comment, which would hide the end of this set").
					WithFix(`For the symbol, write "#" in quotes.`)
			}
			break
		}
		err := p.Tick()
		switch {
		case r == '"':
			_, err = p.Quoted()
		case strings.ContainsRune("([{", p.Next()):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		}
		if err != nil {
			return scan.Span{}, err
		}
		if r != ' ' && r != '\t' {
			end = p.Pos
		}
	}
	p.Pos = end
	return p.From(start), nil
}
