package language

import (
	"context"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// FiniteSet is a language given by its words. Make one with finiteOf.
type FiniteSet struct {
	Sigma   alphabet.Alphabet
	Words   []alphabet.Word // in first-word order, without repeats
	Literal *syntax.Set     // as it was typed, if it was, to be read again as symbols or states
}

// FiniteOf returns the set of the words. It keeps and reorders them.
func FiniteOf(sigma alphabet.Alphabet, words []alphabet.Word) FiniteSet {
	slices.SortFunc(words, alphabet.Compare)
	return FiniteSet{Sigma: sigma, Words: slices.CompactFunc(words, slices.Equal)}
}

// FiniteSpelled returns the set of the words, whose symbols are all in sigma.
func FiniteSpelled(sigma alphabet.Alphabet, spelled ...[]string) FiniteSet {
	words := make([]alphabet.Word, len(spelled))
	for i, symbols := range spelled {
		words[i], _ = sigma.Encode(symbols)
	}
	return FiniteOf(sigma, words)
}

// SymbolSet returns an alphabet as the language of its symbols.
func SymbolSet(sigma alphabet.Alphabet) FiniteSet {
	words := make([]alphabet.Word, sigma.Len())
	for s := range words {
		words[s] = alphabet.Word{alphabet.Symbol(s)}
	}
	return FiniteOf(sigma, words)
}

func (FiniteSet) Kind() string                  { return "set" }
func (s FiniteSet) Alphabet() alphabet.Alphabet { return s.Sigma }

func (s FiniteSet) Typeset(w explain.Writer) doc.Text {
	if len(s.Words) == 0 {
		return doc.Math("∅")
	}
	return value.Bracketed("{", "}", len(s.Words), func(i int) doc.Text { return w.Word(s.Sigma, s.Words[i]) })
}

func (s FiniteSet) Source(w explain.Writer) string {
	bare := !slices.ContainsFunc(s.Sigma.Names(), func(name string) bool { return !spell.IsBareSymbol(name) })
	items := make([]string, len(s.Words))
	for i, item := range s.Words {
		items[i] = s.Sigma.Spell(item)
		if len(item) == 0 && bare {
			items[i] = w.Notation.EmptySign()
		} else if !bare || spell.NamesEmptyWord(items[i]) {
			items[i] = spell.Quote(items[i])
		}
	}
	source := "{" + strings.Join(items, ", ") + "}"
	if !bare {
		return source + " over " + spell.Set(s.Sigma.Names())
	}
	return source
}

func (s FiniteSet) Over(_ context.Context, sigma alphabet.Alphabet) (value.Language, error) {
	spelled := make([][]string, len(s.Words))
	for i, w := range s.Words {
		spelled[i] = s.Sigma.Decode(w)
	}
	return FiniteSpelled(sigma, spelled...), nil
}

// Automaton returns the tree of the prefixes of the words.
func (s FiniteSet) Automaton(ctx context.Context) (fa.Machine, error) {
	meter, k := limit.NewMeter(ctx), s.Sigma.Len()
	noMoves := slices.Repeat([]fa.State{fa.None}, k)
	d := &fa.DFA{Base: fa.Base{Alphabet: s.Sigma, Accept: []bool{false}}, Next: slices.Clone(noMoves)}
	for _, w := range s.Words {
		q := d.Start
		for _, symbol := range w {
			if d.Step(q, symbol) == fa.None {
				if err := meter.Grow(d.Len()+1, (d.Len()+1)*k); err != nil {
					return nil, err
				}
				d.Row(q)[symbol] = fa.State(d.Len())
				d.Accept, d.Next = append(d.Accept, false), append(d.Next, noMoves...)
			}
			q = d.Step(q, symbol)
		}
		d.Accept[q] = true
	}
	return d, nil
}

func (s FiniteSet) Regex() *regex.Regex {
	words := make([]*regex.Regex, len(s.Words))
	for i, w := range s.Words {
		words[i] = regex.Word(s.Sigma.Decode(w))
	}
	return regex.Apply(regex.OpUnion, words...)
}

func (s FiniteSet) has(w alphabet.Word) bool {
	_, found := slices.BinarySearchFunc(s.Words, w, alphabet.Compare)
	return found
}

func (s FiniteSet) symbolCount() int {
	count := 0
	for _, w := range s.Words {
		count += len(w)
	}
	return count
}

// Combine applies a binary operator to sets over one alphabet. It returns false if the result
// would be too large to list.
func (s FiniteSet) Combine(op syntax.Op, t FiniteSet, limits limit.Limits) (FiniteSet, bool) {
	count, symbols := len(s.Words)+len(t.Words), s.symbolCount()+t.symbolCount()
	if op == syntax.Concat {
		count, symbols = len(s.Words)*len(t.Words), s.symbolCount()*len(t.Words)+t.symbolCount()*len(s.Words)
	}
	if count > limits.Items || symbols > limits.Length {
		return FiniteSet{}, false
	}
	var words []alphabet.Word
	for _, u := range s.Words {
		switch op {
		case syntax.Concat:
			for _, v := range t.Words {
				words = append(words, slices.Concat(u, v))
			}
		default:
			if op == syntax.Plus || t.has(u) == (op == syntax.Intersect) {
				words = append(words, u)
			}
		}
	}
	if op == syntax.Plus {
		words = append(words, t.Words...)
	}
	return FiniteOf(s.Sigma, words), true
}

func (FiniteSet) IsCompiled() bool { return true }
func (FiniteSet) Letter() string   { return "L" }
func (s FiniteSet) ItemCount() int { return len(s.Words) }

func (s FiniteSet) AsSet(ctx context.Context) (sets.Language, error) { return setOfDFA(ctx, s) }

func (s FiniteSet) Script(_ context.Context, w explain.Writer) (string, error) {
	return s.Source(w), nil
}

func IsFinite(l value.Language) bool {
	_, ok := l.(FiniteSet)
	return ok
}
