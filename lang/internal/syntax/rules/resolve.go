package rules

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/unrestricted"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/limit"
)

// Grammar is what a block means.
type Grammar struct {
	unrestricted.Grammar
	Words    []string // the runs of letters that were taken for one terminal each
	Warnings []*scan.Error
}

type resolver struct {
	*Block
	cutter
	sigma *alphabet.Alphabet
}

// rule is a head and one body, as symbols.
type rule struct{ head, body []piece }

// piecesOf yields the symbols of some rules, in the order in which they are written.
func piecesOf(rules []rule) iter.Seq[piece] {
	return func(yield func(piece) bool) {
		for _, rule := range rules {
			for _, pieces := range [][]piece{rule.head, rule.body} {
				for _, p := range pieces {
					if !yield(p) {
						return
					}
				}
			}
		}
	}
}

// Resolve returns the grammar of b. sigma is its declared alphabet, or nil.
func (b *Block) Resolve(ctx context.Context, sigma *alphabet.Alphabet) (*Grammar, error) {
	if b.lines == nil && b.start == nil {
		return nil, b.opening.Errorf("this grammar has no rule").WithFix("%s", forms)
	}
	r := &resolver{b, cutter{declared: *cmp.Or(sigma, &alphabet.Alphabet{}), variables: map[string]bool{}}, sigma}
	for _, name := range r.declared.Names() {
		r.longest = max(r.longest, len(name))
	}
	if err := cmp.Or(r.checkPunctuation(), r.learnHeads()); err != nil {
		return nil, err
	}
	rules := make([]rule, 0, len(b.lines))
	for _, l := range b.lines {
		for _, body := range l.bodies {
			rules = append(rules, rule{r.cut(l.head), r.cut(body)})
		}
		if rules[len(rules)-1].head == nil {
			return nil, l.head.where().Errorf("the head of a rule cannot be empty").WithFix("%s", forms)
		}
		if err := cmp.Or(ctx.Err(), cfg.CheckSize(limit.Of(ctx), len(rules), 0)); err != nil {
			return nil, err
		}
	}
	if err := r.settleIndices(rules); err != nil {
		return nil, err
	}
	g := &Grammar{Words: r.joinWords(rules), Warnings: slices.Concat(b.warnings, r.doubts(rules))}
	return g, r.number(ctx, g, rules)
}

func (b *Block) startSide() side {
	if b.start != nil {
		return b.start
	}
	return b.lines[0].head
}

func (b *Block) bodies() iter.Seq[side] {
	return func(yield func(side) bool) {
		for _, l := range b.lines {
			for _, body := range l.bodies {
				if !yield(body) {
					return
				}
			}
		}
	}
}

// checkPunctuation asks where every line ends as a sentence would.
func (r *resolver) checkPunctuation() error {
	var ends []char
	for i, l := range r.lines {
		last := l.bodies[len(l.bodies)-1]
		if len(last) > 1 && last[len(last)-1].is(",", ".") && !r.declared.Has(last[len(last)-1].text) {
			ends = append(ends, last[len(last)-1])
		} else if i < len(r.lines)-1 || len(ends) < 2 { // of a long list, the last may lack its full stop
			return nil
		}
	}
	if ends == nil {
		return nil
	}
	return ends[0].Errorf("every rule ends in a comma or a full stop, which may be punctuation or a terminal").
		WithFix(`If it is punctuation, leave it out. For the terminal, write "%s".`, ends[0].text)
}

// settleIndices looks at each S1 where S has rules too, and so it could be S and then 1.
func (r *resolver) settleIndices(rules []rule) error {
	terminals, lowered := map[string]bool{}, map[string]bool{}
	for p := range piecesOf(rules) {
		if !p.variable && isDigits(p.name) {
			terminals[p.name] = true
		} else if len(p.side) > 1 && p.side[1].lowered {
			lowered[p.name] = true
		}
	}
	isDoubtful := func(p piece) bool {
		return p.variable && r.variables[stemOf(p.name)] && !p.side[1].lowered && !strings.HasSuffix(p.name, "'")
	}
	for i, rule := range rules {
		if !slices.ContainsFunc(rule.body, isDoubtful) {
			continue
		}
		var settled []piece
		for at, p := range rule.body {
			stem := stemOf(p.name)
			if !isDoubtful(p) {
				settled = append(settled, p)
				continue
			}
			touches := at > 0 && touch(rule.body[at-1], p) || at+1 < len(rule.body) && touch(p, rule.body[at+1])
			isTerminal := terminals[p.side[1].text] || r.declared.Has(p.side[1].text)
			switch {
			case lowered[p.name] && (touches || isTerminal): // who lowers an index anywhere means a plain digit as a terminal
				settled = slices.Concat(settled, r.cut(p.side[:1]), r.cut(p.side[1:]))
			case touches && isTerminal:
				digits := p.name[len(stem):]
				return p.where().Errorf("%s has two readings: the variable %s, or %s and then %s",
					p.name, p.name, stem, digits).
					WithFix("For the variable, put spaces around it or write %s_%s. For two symbols, write %s %s.",
						stem, digits, stem, digits)
			default:
				settled = append(settled, p)
			}
		}
		rules[i].body = settled
	}
	return nil
}

func isLetterOrDigit(r rune) bool { return scan.IsLetter(r) || scan.IsDigit(r) }

// joinWords makes each run of letters one terminal, if the grammar is written as those of
// programming languages are. It returns the terminals that it made.
func (r *resolver) joinWords(rules []rule) (words []string) {
	if r.sigma != nil || !hasWords(rules) {
		return nil
	}
	single := map[string]bool{}
	for _, rule := range rules {
		for run := range runsOf(rule.body) {
			if len(run) == 1 && len(run[0].name) <= utf8.UTFMax {
				single[run[0].name] = true
			}
		}
	}
	join := func(pieces []piece) []piece {
		joined := pieces[:0]
		for run := range runsOf(pieces) {
			if len(run) == 1 || !slices.ContainsFunc(run, func(p piece) bool { return !single[p.name] }) {
				joined = append(joined, run...)
				continue
			}
			var word piece
			for _, p := range run {
				word.side, word.name = append(word.side, p.side...), word.name+p.name
			}
			if joined = append(joined, word); !slices.Contains(words, word.name) {
				words = append(words, word.name)
			}
		}
		return joined
	}
	for i := range rules {
		rules[i] = rule{join(rules[i].head), join(rules[i].body)}
	}
	return words
}

// hasWords reports whether no variable touches a letter or a digit, and there is punctuation or a long name.
func hasWords(rules []rule) bool {
	hasSigns := false
	for _, rule := range rules {
		for _, pieces := range [][]piece{rule.head, rule.body} {
			for i, p := range pieces {
				if i > 0 && p.variable != pieces[i-1].variable && touch(pieces[i-1], p) {
					return false
				}
				isLongName := p.variable && !isSimple(p.side) && stemOf(p.name) == ""
				isPunctuation := !p.variable && !strings.ContainsFunc(p.name, isLetterOrDigit)
				hasSigns = hasSigns || isLongName || isPunctuation
			}
		}
	}
	return hasSigns
}

// runsOf yields each run of letters that touch, and each other symbol by itself.
func runsOf(pieces []piece) iter.Seq[[]piece] {
	return func(yield func([]piece) bool) {
		for from, to := 0, 1; from < len(pieces); from, to = to, to+1 {
			for to < len(pieces) && pieces[from].isBare(scan.IsLetter) &&
				pieces[to].isBare(scan.IsLetter) && touch(pieces[to-1], pieces[to]) {
				to++
			}
			if !yield(pieces[from:to]) {
				return
			}
		}
	}
}

// number fills in the symbols and the rules of g.
func (r *resolver) number(ctx context.Context, g *Grammar, rules []rule) error {
	terminals := make([]string, 0, 2*len(rules))
	for p := range piecesOf(rules) {
		if !p.variable && r.sigma != nil && !r.sigma.Has(p.name) {
			return pattern.Foreign(p.where(), p.name, *r.sigma)
		} else if !p.variable {
			terminals = append(terminals, p.name)
		}
	}
	b := cfg.NewBuilder(ctx, *cmp.Or(r.sigma, new(alphabet.Sorted(terminals...))))
	variables := map[string]cfg.Variable{}
	symbolsOf := func(pieces []piece) []cfg.Symbol {
		symbols := slices.Grow([]cfg.Symbol(nil), len(pieces))
		for _, p := range pieces {
			if s, _ := b.Terminals.Index(p.name); !p.variable {
				symbols = append(symbols, cfg.Terminal(s))
				continue
			}
			if _, ok := variables[p.name]; !ok {
				variables[p.name] = b.Variable(p.name)
			}
			symbols = append(symbols, variables[p.name].Symbol())
		}
		return symbols
	}
	start := r.cut(r.startSide())
	if len(start) != 1 || !start[0].variable {
		return r.startSide().where().Errorf("the start, %s, is not one variable of this grammar",
			spell.Clip(r.startSide().text())).
			WithFix("The head of the first rule is the start, unless a line says start S. " +
				"A name of several words goes in brackets: <noun phrase>.")
	}
	symbolsOf(start)
	for _, rule := range rules {
		if head := symbolsOf(rule.head); len(head) == 1 && !head[0].IsVariable() {
			return rule.head[0].where().Errorf("%s is read as a terminal, so it cannot head a rule",
				spell.Clip(rule.head[0].name)).
				WithFix("For a variable, put it in brackets wherever it stands: <%s>.", spell.Clip(rule.head[0].name))
		}
	}
	g.Rules = make([]unrestricted.Rule, 0, len(rules))
	for _, rule := range rules {
		g.Rules = append(g.Rules, unrestricted.Rule{Head: symbolsOf(rule.head), Body: symbolsOf(rule.body)})
	}
	g.Rules = unrestricted.Distinct(g.Rules)
	g.Symbols = &b.Grammar
	return nil
}
