package block

import (
	"slices"
	"strings"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/scan"
)

// settleAlphabet takes the alphabet from over, a Σ line, a table's header or the current Σ, in that order.
func (b *builder) settleAlphabet() error {
	declared := b.env.Over && b.env.Sigma != nil
	if len(b.sigma) > 0 {
		var names []string
		for _, l := range b.sigma {
			if l.spellsEpsilon() && !l.quoted || l.text == "" {
				return l.Errorf("%s is the empty word, not a symbol", shown(l.Span)).WithFix("Leave it out: an nfa may have ε-moves whatever its alphabet.")
			}
			names = append(names, l.text)
		}
		sigma := alphabet.New(names...)
		if declared && !alphabet.Sorted(names...).Equal(alphabet.Sorted(b.env.Sigma.Names()...)) {
			return b.sigma[0].Errorf("this alphabet differs from the one after over").WithFix("Keep only one of them.")
		}
		b.env.Sigma, declared = &sigma, true
	}
	if len(b.heads) == 0 {
		return nil
	}
	header, err := b.header()
	if !declared {
		b.env.Sigma = &header
	}
	for i := 0; i < len(b.symbols) && err == nil; i++ {
		_, err = b.symbolsOf(b.symbols[i])
	}
	return err
}

// header returns the symbols that a table has entries for.
func (b *builder) header() (alphabet.Alphabet, error) {
	var names []string
	seen := map[string]scan.Span{}
	for _, l := range b.symbols {
		name := l.text
		if declared := b.env.Over && b.has(name); l.spellsEpsilon() && !l.quoted && !declared {
			name = ""
		}
		if l.isAny() {
			return alphabet.Alphabet{}, l.Errorf("Σ cannot head the entries of a table").WithFix("List its symbols, as in a,b.")
		}
		if earlier, twice := seen[name]; twice {
			return alphabet.Alphabet{}, l.Errorf("the table has the symbol %s twice", shown(l.Span)).Also(earlier).WithFix(tableForm)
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
func (b *builder) symbolsOf(l label) ([]string, error) {
	sigma, long := b.env.Sigma, utf8.RuneCountInString(l.text) > 1
	switch {
	case l.isAny() && sigma == nil:
		return nil, l.Errorf("Σ needs an alphabet, and none is declared").WithFix("Write over {a, b} before the block, or Σ = {a, b} on an earlier line.")
	case l.isAny():
		return sigma.Names(), nil
	case b.has(l.text) && (l.quoted || long || !l.spellsEpsilon()):
		return []string{l.text}, nil
	case l.spellsEpsilon() && b.kind == DFA:
		return nil, l.Errorf("a dfa has no ε-moves: each of its moves reads one symbol").WithFix("Write nfa instead of dfa; determinize(…) then makes a dfa of it.")
	case l.spellsEpsilon():
		return []string{""}, nil
	case sigma == nil && !long:
		return []string{l.text}, nil
	case slices.Contains([]string{"else", "other", "otherwise", "any", "all"}, l.text):
		return nil, l.Errorf("%s is not a symbol", l.text).WithFix("List the symbols, as in a, b or 0..9. Σ is every symbol of a declared alphabet.")
	case sigma != nil:
		if _, foreign := sigma.Foreign(strings.Split(l.text, "")); foreign {
			return nil, pattern.Foreign(l.Span, l.text, *sigma)
		}
	}
	text := spell.Clip(l.text)
	return nil, l.Errorf("%s is more than one character, and may mean three things", text).WithFix(
		"For a move on each symbol, write %s\nFor the word, add states in between, or use a gnfa with /%s/\nFor one long symbol, declare it: over {%[2]s, …}",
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
	if !sigma.Has("e") || sigma.Len() == 1 || slices.ContainsFunc(sigma.Names(), func(s string) bool { return s >= "d" && s != "e" }) {
		return
	}
	for _, m := range b.moves {
		if i := slices.IndexFunc(m.labels, func(l label) bool { return l.text == "e" && !l.quoted }); i >= 0 {
			b.warn(m.labels[i].Errorf("e is read as a symbol").WithFix(`For an ε-move, write ε or eps. For the symbol, write "e".`))
			return
		}
	}
}
