package lang

import (
	"context"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/limit"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// finiteSet is a language given by its words. Make one with finiteOf.
type finiteSet struct {
	sigma   alphabet.Alphabet
	words   []alphabet.Word // in first-word order, without repeats
	literal *syntax.Set     // as it was typed, if it was, to be read again as symbols or states
}

// finiteOf returns the set of the words. It keeps and reorders them.
func finiteOf(sigma alphabet.Alphabet, words []alphabet.Word) finiteSet {
	slices.SortFunc(words, alphabet.Compare)
	return finiteSet{sigma: sigma, words: slices.CompactFunc(words, slices.Equal)}
}

// finiteSpelled returns the set of the words, whose symbols are all in sigma.
func finiteSpelled(sigma alphabet.Alphabet, spelled ...[]string) finiteSet {
	words := make([]alphabet.Word, len(spelled))
	for i, symbols := range spelled {
		words[i], _ = sigma.Encode(symbols)
	}
	return finiteOf(sigma, words)
}

// symbolSet returns an alphabet as the language of its symbols.
func symbolSet(sigma alphabet.Alphabet) finiteSet {
	words := make([]alphabet.Word, sigma.Len())
	for s := range words {
		words[s] = alphabet.Word{alphabet.Symbol(s)}
	}
	return finiteOf(sigma, words)
}

func (finiteSet) kind() string                  { return "set" }
func (s finiteSet) alphabet() alphabet.Alphabet { return s.sigma }

func (s finiteSet) typeset(w explain.Writer) doc.Text {
	if len(s.words) == 0 {
		return doc.Math("∅")
	}
	return bracketed("{", "}", len(s.words), func(i int) doc.Text { return w.Word(s.sigma, s.words[i]) })
}

func (s finiteSet) source(w explain.Writer) string {
	bare := !slices.ContainsFunc(s.sigma.Names(), func(name string) bool { return !spell.IsBareSymbol(name) })
	items := make([]string, len(s.words))
	for i, item := range s.words {
		items[i] = s.sigma.Spell(item)
		if len(item) == 0 && bare {
			items[i] = w.Notation.EmptySign()
		} else if !bare || items[i] == "eps" {
			items[i] = spell.Quote(items[i])
		}
	}
	source := "{" + strings.Join(items, ", ") + "}"
	if !bare {
		return source + " over " + spell.Set(s.sigma.Names())
	}
	return source
}

func (s finiteSet) over(_ context.Context, sigma alphabet.Alphabet) (language, error) {
	spelled := make([][]string, len(s.words))
	for i, w := range s.words {
		spelled[i] = s.sigma.Decode(w)
	}
	return finiteSpelled(sigma, spelled...), nil
}

// machine returns the tree of the prefixes of the words.
func (s finiteSet) machine(ctx context.Context) (fa.Machine, error) {
	meter, k := limit.NewMeter(ctx), s.sigma.Len()
	noMoves := slices.Repeat([]fa.State{fa.None}, k)
	d := &fa.DFA{Base: fa.Base{Alphabet: s.sigma, Accept: []bool{false}}, Next: slices.Clone(noMoves)}
	for _, w := range s.words {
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

func (s finiteSet) regex() *regex.Regex {
	words := make([]*regex.Regex, len(s.words))
	for i, w := range s.words {
		words[i] = regex.Word(s.sigma.Decode(w))
	}
	return regex.Apply(regex.OpUnion, words...)
}

func (s finiteSet) has(w alphabet.Word) bool {
	_, found := slices.BinarySearchFunc(s.words, w, alphabet.Compare)
	return found
}

func (s finiteSet) symbolCount() int {
	count := 0
	for _, w := range s.words {
		count += len(w)
	}
	return count
}

// combine applies a binary operator to sets over one alphabet. It returns false if the result
// would be too large to list.
func (s finiteSet) combine(op syntax.Op, t finiteSet, limits limit.Limits) (finiteSet, bool) {
	count, symbols := len(s.words)+len(t.words), s.symbolCount()+t.symbolCount()
	if op == syntax.Concat {
		count, symbols = len(s.words)*len(t.words), s.symbolCount()*len(t.words)+t.symbolCount()*len(s.words)
	}
	if count > limits.Items || symbols > limits.Length {
		return finiteSet{}, false
	}
	var words []alphabet.Word
	for _, u := range s.words {
		switch op {
		case syntax.Concat:
			for _, v := range t.words {
				words = append(words, slices.Concat(u, v))
			}
		default:
			if op == syntax.Plus || t.has(u) == (op == syntax.Intersect) {
				words = append(words, u)
			}
		}
	}
	if op == syntax.Plus {
		words = append(words, t.words...)
	}
	return finiteOf(s.sigma, words), true
}
