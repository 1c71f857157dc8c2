package cfg

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/limit"
)

// Intersect returns a grammar for the words of g that d accepts. They have one alphabet.
func Intersect(ctx context.Context, g *Grammar, d *fa.DFA) (*Grammar, error) {
	return Translate(ctx, g, d, g.Terminals, func(_ fa.State, s alphabet.Symbol) alphabet.Word {
		return alphabet.Word{s}
	})
}

// Translate returns a grammar over sigma for what d writes on the words of g that it accepts.
// This is the construction of Bar-Hillel, Perles and Shamir: the variable [p,A,q] derives the words
// of A that lead from p to q. Only those that some word needs are made.
func Translate(ctx context.Context, g *Grammar, d *fa.DFA, sigma alphabet.Alphabet,
	writes func(fa.State, alphabet.Symbol) alphabet.Word,
) (*Grammar, error) {
	g, err := g.Useful().withTwoVariables(ctx)
	if err != nil {
		return nil, err
	}
	ends, err := g.ends(ctx, d)
	if err != nil {
		return nil, err
	}
	p := &product{Builder: NewBuilder(ctx, sigma), g: g, d: d,
		writes: writes, ends: ends, number: map[triple]Variable{}}
	p.Start = p.Variable("S")
	for _, q := range ends[entry{d.Start, g.Start}] {
		if d.Accept[q] {
			p.Add(p.Start, p.variableFor(triple{entry{d.Start, g.Start}, q}))
		}
	}
	rules := g.RulesByHead()
	for i := 0; i < len(p.triples) && p.Err() == nil; i++ {
		t := p.triples[i]
		for _, rule := range rules[t.variable] {
			p.walk(t, g.Rules[rule].Body)
		}
	}
	return p.Tidy(), p.Err()
}

// entry is a variable that is begun in a state, and triple one that also ends in one.
type (
	entry struct {
		from     fa.State
		variable Variable
	}
	triple struct {
		entry
		to fa.State
	}
)

type product struct {
	*Builder
	g       *Grammar
	d       *fa.DFA
	writes  func(fa.State, alphabet.Symbol) alphabet.Word
	ends    map[entry][]fa.State
	number  map[triple]Variable
	triples []triple
}

func (p *product) variableFor(t triple) Symbol {
	v, ok := p.number[t]
	if !ok {
		inner := strings.Trim(p.g.Variables[t.variable], "<>[]")
		v = p.Variable("[" + strconv.Itoa(int(t.from)) + "," + inner + "," + strconv.Itoa(int(t.to)) + "]")
		p.number[t], p.triples = v, append(p.triples, t)
	}
	return v.Symbol()
}

// walk adds a rule of t for each way in which a body leads from where t begins to where it ends.
func (p *product) walk(t triple, body []Symbol) {
	var inner []triple // on the way so far
	var follow func(at int, q fa.State)
	follow = func(at int, q fa.State) {
		for ; at < len(body) && !body[at].IsVariable() && q != fa.None; at++ {
			q = p.d.Step(q, body[at].Terminal())
		}
		if p.Fail(p.meter.Tick(1)); at == len(body) && q == t.to {
			p.addRule(t, body, inner)
		}
		if at == len(body) || q == fa.None || p.Err() != nil {
			return
		}
		begun := entry{q, body[at].Variable()}
		for _, end := range p.ends[begun] {
			inner = append(inner, triple{begun, end})
			follow(at+1, end)
			inner = inner[:len(inner)-1]
		}
	}
	follow(0, t.from)
}

func (p *product) addRule(t triple, body []Symbol, inner []triple) {
	var made []Symbol
	q := t.from
	for _, s := range body {
		if s.IsVariable() {
			made, q, inner = append(made, p.variableFor(inner[0])), inner[0].to, inner[1:]
		} else {
			made, q = append(made, FormOf(p.writes(q, s.Terminal()))...), p.d.Step(q, s.Terminal())
		}
	}
	p.Add(p.number[t], made...)
}

// ends returns where the words of each variable lead from each state in which it can be begun.
// It is Earley's algorithm, with states for positions.
func (g *Grammar) ends(ctx context.Context, d *fa.DFA) (map[entry][]fa.State, error) {
	type item struct {
		rule, dot int
		from, to  fa.State
	}
	meter, rules := limit.NewMeter(ctx), g.RulesByHead()
	ends, ended, waiting, seen := map[entry][]fa.State{}, map[triple]bool{}, map[entry][]item{}, map[item]bool{}
	var agenda []item
	add := func(it item) {
		if it.to != fa.None && !seen[it] {
			seen[it], agenda = true, append(agenda, it)
		}
	}
	begin := func(e entry) {
		for _, rule := range rules[e.variable] {
			add(item{rule, 0, e.from, e.from})
		}
	}
	for begin(entry{d.Start, g.Start}); len(agenda) > 0; agenda = agenda[1:] {
		if err := meter.Grow(len(seen), 0); err != nil {
			return nil, err
		}
		switch it, rule := agenda[0], g.Rules[agenda[0].rule]; {
		case it.dot == len(rule.Body):
			if t := (triple{entry{it.from, rule.Head}, it.to}); !ended[t] {
				ended[t], ends[t.entry] = true, append(ends[t.entry], t.to)
				for _, parent := range waiting[t.entry] {
					add(item{parent.rule, parent.dot + 1, parent.from, t.to})
				}
			}
		case rule.Body[it.dot].IsVariable():
			e := entry{it.to, rule.Body[it.dot].Variable()}
			if waiting[e] = append(waiting[e], it); len(waiting[e]) == 1 {
				begin(e)
			}
			for _, end := range ends[e] {
				add(item{it.rule, it.dot + 1, it.from, end})
			}
		default:
			add(item{it.rule, it.dot + 1, it.from, d.Step(it.to, rule.Body[it.dot].Terminal())})
		}
	}
	return ends, nil
}

// withTwoVariables cuts the bodies that have more than two variables, as each multiplies the rules of a product.
func (g *Grammar) withTwoVariables(ctx context.Context) (*Grammar, error) {
	b := g.Rebuild(ctx)
	for _, rule := range g.Rules {
		head, body := rule.Head, rule.Body
		for count := len(slices.Collect(VariablesIn(body))); count > 2; count-- {
			cut, rest := slices.IndexFunc(body, Symbol.IsVariable)+1, b.Indexed(g.Variables[rule.Head], 1)
			b.Add(head, append(slices.Clone(body[:cut]), rest.Symbol())...)
			head, body = rest, body[cut:]
		}
		b.Add(head, body...)
	}
	return b.Done()
}
