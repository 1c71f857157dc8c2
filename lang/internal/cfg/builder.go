package cfg

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"myhill/lang/alphabet"
	"myhill/lang/internal/machine"
	"myhill/lang/limit"
)

// Builder makes a grammar rule by rule, within the limits. After the first error it adds nothing.
type Builder struct {
	Grammar
	names   machine.Namer
	known   map[string]bool // the rules, by key
	counts  map[string]int  // the last index that each stem was given
	symbols int             // in all bodies
	meter   *limit.Meter
	err     error
}

// NewBuilder returns a builder with no variable. The first that it is given is the start.
func NewBuilder(ctx context.Context, terminals alphabet.Alphabet) *Builder {
	return &Builder{
		Grammar: Grammar{Terminals: terminals}, names: machine.NamerOf(terminals.Names()),
		known: map[string]bool{}, counts: map[string]int{}, meter: limit.NewMeter(ctx),
	}
}

// Rebuild returns a builder that has the symbols and the start of g, but none of its rules.
func (g *Grammar) Rebuild(ctx context.Context) *Builder {
	b := NewBuilder(ctx, g.Terminals)
	b.Start, b.Variables, b.names = g.Start, slices.Clone(g.Variables),
		machine.NamerOf(g.Terminals.Names(), g.Variables)
	return b
}

// Variable adds a variable of that name, with primes if the name is taken.
func (b *Builder) Variable(name string) Variable {
	for b.names[name] {
		name = primed(name)
	}
	b.names[name] = true
	b.Variables = append(b.Variables, name)
	return Variable(len(b.Variables) - 1)
}

// primed keeps a bracketed name bracketed, so that it reads back.
func primed(name string) string {
	if last := len(name) - 1; last > 0 && strings.ContainsRune(">])", rune(name[last])) {
		return name[:last] + "'" + name[last:]
	}
	return name + "'"
}

// Indexed adds the variable stem0 if from is 0, or stem1 if it is 1, or else the next that is free.
// A stem that is not one capital letter gives way to X.
func (b *Builder) Indexed(stem string, from int) Variable {
	stem = strings.TrimRight(stem, "0123456789'")
	if letters := []rune(stem); len(letters) != 1 || !unicode.IsUpper(letters[0]) {
		stem = "X"
	}
	index := from
	if from > 0 {
		index = max(from, b.counts[stem])
	}
	for b.names[stem+strconv.Itoa(index)] {
		index++
	}
	b.counts[stem] = max(b.counts[stem], index)
	return b.Variable(stem + strconv.Itoa(index))
}

// Add adds a rule, which keeps the body, and reports whether it is new.
func (b *Builder) Add(head Variable, body ...Symbol) bool {
	rule := Rule{head, body}
	if b.err = cmp.Or(b.err, b.meter.Tick(1+len(body))); b.err != nil || b.known[rule.Key()] {
		return false
	}
	b.symbols += len(body)
	if b.err = CheckSize(b.meter.Limits, len(b.Rules)+1, b.symbols); b.err != nil {
		return false
	}
	b.known[rule.Key()], b.Rules = true, append(b.Rules, rule)
	return true
}

// CheckSize refuses a grammar with too many rules, or too many symbols in them.
func CheckSize(l limit.Limits, rules, symbols int) error {
	if rules > l.Items {
		return &limit.Error{Name: "items", Value: l.Items, Unit: "rules in one grammar"}
	}
	if symbols > l.Length {
		return &limit.Error{Name: "length", Value: l.Length, Unit: "symbols in one grammar"}
	}
	return nil
}

// Fail makes err, if it is not nil, the builder's error.
func (b *Builder) Fail(err error) { b.err = cmp.Or(b.err, err) }

// Err returns the first error.
func (b *Builder) Err() error { return b.err }

// Done returns the grammar as it is now.
func (b *Builder) Done() (*Grammar, error) {
	return &Grammar{b.Terminals, slices.Clip(b.Variables), b.Start, slices.Clip(b.Rules)}, b.err
}

// Include adds the variables and rules of g, with each terminal replaced by its image. A nil image
// keeps the terminals. It returns what the start of g has become.
func (b *Builder) Include(g *Grammar, image func(alphabet.Symbol) []Symbol) Variable {
	first := Variable(len(b.Variables))
	for _, name := range g.Variables {
		if b.names[name] && len([]rune(strings.TrimRight(name, "0123456789'"))) == 1 {
			b.Indexed(name, 1)
		} else {
			b.Variable(name)
		}
	}
	for _, rule := range g.Rules {
		var body []Symbol
		for _, s := range rule.Body {
			switch {
			case s.IsVariable():
				body = append(body, (first + s.Variable()).Symbol())
			case image == nil:
				body = append(body, s)
			default:
				body = append(body, image(s.Terminal())...)
			}
		}
		b.Add(first+rule.Head, body...)
	}
	return first + g.Start
}
