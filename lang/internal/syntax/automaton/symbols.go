package automaton

import (
	"slices"
	"strings"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/scan"
)

// settleAlphabet takes the alphabet from over, a Σ line, a table's header or the current Σ, in that order.
func (b *builder) settleAlphabet() error {
	sigma, binds, err := b.Declared(b.env)
	if b.env.Sigma = sigma; err != nil || !b.IsTable() {
		return err
	}
	header, err := b.header()
	if !binds {
		b.env.Sigma = &header
	}
	for i := 0; i < len(b.Headings) && err == nil; i++ {
		_, err = b.symbolsOf(b.Headings[i])
	}
	return err
}

// header returns the symbols that a table has entries for.
func (b *builder) header() (alphabet.Alphabet, error) {
	var names []string
	seen := map[string]scan.Span{}
	for _, l := range b.Headings {
		name := l.Value
		if declared := b.env.Over && b.has(name); l.SpellsEpsilon() && !l.Quoted && !declared {
			name = ""
		}
		if l.IsAny() {
			return alphabet.Alphabet{}, l.Errorf("Σ cannot head the entries of a table").
				WithFix("List its symbols, as in a,b.")
		}
		if earlier, twice := seen[name]; twice {
			return alphabet.Alphabet{}, l.Errorf("the table has the symbol %s twice", block.Shown(l.Span)).
				Also(earlier).WithFix(block.TableForm)
		}
		seen[name] = l.Span
		if name != "" {
			names = append(names, name)
		}
	}
	return alphabet.New(names...), nil
}

func (b *builder) has(symbol string) bool { return b.env.Sigma != nil && b.env.Sigma.Has(symbol) }

// symbolsOf returns the symbols that l stands for, with "" for ε.
func (b *builder) symbolsOf(l block.Label) ([]string, error) {
	sigma, long := b.env.Sigma, utf8.RuneCountInString(l.Value) > 1
	switch {
	case l.IsAny() && sigma == nil:
		return nil, l.Errorf("Σ needs an alphabet, and none is declared").
			WithFix("Write over {a, b} before the block, or Σ = {a, b} on an earlier line.")
	case l.IsAny():
		return sigma.Names(), nil
	case b.has(l.Value) && (l.Quoted || long || !l.SpellsEpsilon()):
		return []string{l.Value}, nil
	case l.SpellsEpsilon() && b.Keyword == DFA:
		return nil, l.Errorf("a dfa has no ε-moves: each of its moves reads one symbol").
			WithFix("Write nfa instead of dfa; determinize(…) then makes a dfa of it.")
	case l.SpellsEpsilon():
		return []string{""}, nil
	case sigma == nil && !long:
		return []string{l.Value}, nil
	case slices.Contains([]string{"else", "other", "otherwise", "any", "all"}, l.Value):
		return nil, l.Errorf("%s is not a symbol", l.Value).
			WithFix("List the symbols, as in a, b or 0..9. Σ is every symbol of a declared alphabet.")
	case sigma != nil:
		if _, foreign := sigma.Foreign(strings.Split(l.Value, "")); foreign {
			return nil, pattern.Foreign(l.Span, l.Value, *sigma)
		}
	}
	text := spell.Clip(l.Value)
	return nil, l.Errorf("%s is more than one character, and may mean three things", text).WithFix(
		"For a move on each symbol, write %s\nFor the word, add states in between, "+
			"or use a gnfa with /%s/\nFor one long symbol, declare it: over {%[2]s, …}",
		strings.Join(strings.Split(text, ""), ", "), text)
}

// alphabet returns the declared alphabet, or else the symbols used.
func (b *builder) alphabet() alphabet.Alphabet {
	if b.env.Sigma != nil {
		return *b.env.Sigma
	}
	var names []string
	for _, a := range b.arrows {
		if a.regex != nil {
			names = append(names, a.regex.Used()...)
		} else if a.symbol != "" {
			names = append(names, a.symbol)
		}
	}
	return alphabet.Sorted(names...)
}

// warnLetterE warns of an e that stands apart from the other symbols, as some books write it for ε.
func (b *builder) warnLetterE(sigma alphabet.Alphabet) {
	if !sigma.Has("e") || sigma.Len() == 1 ||
		slices.ContainsFunc(sigma.Names(), func(s string) bool { return s >= "d" && s != "e" }) {
		return
	}
	for _, m := range b.Moves {
		if i := slices.IndexFunc(m.Labels, func(l label) bool { return l.Value == "e" && !l.Quoted }); i >= 0 {
			b.env.Warning(m.Labels[i].Errorf("e is read as a symbol").
				WithFix(`For an ε-move, write ε or eps. For the symbol, write "e".`))
			return
		}
	}
}
