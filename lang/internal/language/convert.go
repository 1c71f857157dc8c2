// Package language is the values that any chapter may meet as languages: finite automata, regexes,
// finite sets and sets in set-builder notation, and the conversions between them.
package language

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// IsRegular reports whether l has a finite automaton.
func IsRegular(l value.Language) bool {
	r, ok := l.(value.Regular)
	return ok && r.IsCompiled()
}

// ToMachine returns some finite automaton for l, or an error that says why it has none.
func ToMachine(ctx context.Context, l value.Language) (fa.Machine, error) {
	if r, ok := l.(value.Regular); ok {
		return r.Automaton(ctx)
	}
	return nil, scan.Failure(value.AdviceOn("", l),
		"this needs a finite automaton, a regex or a regular set, and it is %s", value.Describe(l))
}

// NFAOf returns m as an NFA. Only a GNFA gets other states.
func NFAOf(ctx context.Context, m fa.Machine) (*fa.NFA, error) {
	switch m := m.(type) {
	case *fa.DFA:
		return m.NFA(), nil
	case *fa.GNFA:
		return fa.CompileGNFA(ctx, m)
	}
	return m.(*fa.NFA), nil
}

func ToNFA(ctx context.Context, l value.Language) (*fa.NFA, error) {
	m, err := ToMachine(ctx, l)
	if err != nil {
		return nil, err
	}
	return NFAOf(ctx, m)
}

// ToDFA returns a DFA for l, which has the states of l if that is a deterministic machine.
func ToDFA(ctx context.Context, l value.Language) (*fa.DFA, error) {
	m, err := ToMachine(ctx, l)
	if d, ok := m.(*fa.DFA); ok || err != nil {
		return d, err
	}
	n, err := NFAOf(ctx, m)
	if err != nil {
		return nil, err
	}
	if n.IsDeterministic() {
		if err := CheckTable(ctx, n.Len(), n.Alphabet); err != nil {
			return nil, err
		}
		return n.DFA(), nil
	}
	return fa.Determinize(ctx, n, nil)
}

// MinimalDFA returns the minimal complete DFA for l, with the states q0, q1, ….
func MinimalDFA(ctx context.Context, l value.Language) (*fa.DFA, error) {
	d, err := ToDFA(ctx, l)
	if err == nil {
		d, err = fa.Minimize(ctx, d)
	}
	if err != nil {
		return nil, err
	}
	return fa.Renumber(d), nil
}

// ToGNFA returns a GNFA for l, which has the states of l if that is a machine.
func ToGNFA(ctx context.Context, l value.Language) (*fa.GNFA, error) {
	m, err := ToMachine(ctx, l)
	if g, ok := m.(*fa.GNFA); ok || err != nil {
		return g, err
	}
	n, err := NFAOf(ctx, m)
	if err != nil {
		return nil, err
	}
	return n.GNFA(), nil
}

// ToRegex returns a regex for l that means the same over any alphabet: l as it was written, if possible.
func ToRegex(ctx context.Context, l value.Language) (*regex.Regex, error) {
	switch l := l.(type) {
	case Regex:
		return l.portable(ctx)
	case FiniteSet:
		return l.Regex(), nil
	}
	g, err := ToGNFA(ctx, l)
	if err != nil {
		return nil, err
	}
	return fa.ToRegex(ctx, g)
}

// ToSet is AsSet, as a function for Both.
func ToSet(ctx context.Context, l value.Language) (sets.Language, error) { return l.AsSet(ctx) }

// setOfDFA is the AsSet of a language that always has a finite automaton.
func setOfDFA(ctx context.Context, l value.Language) (sets.Language, error) {
	d, err := ToDFA(ctx, l)
	if err != nil {
		return nil, err
	}
	return sets.Regular(d), nil
}

// Contains reports whether the word of those symbols is in l. One with a foreign symbol is not.
func Contains(ctx context.Context, l value.Language, symbols []string) (bool, error) {
	w, ok := l.Alphabet().Encode(symbols)
	if !ok {
		return false, nil
	}
	if !IsRegular(l) {
		set, err := l.AsSet(ctx)
		if err != nil {
			return false, err
		}
		return set.Contains(ctx, w)
	}
	m, err := ToMachine(ctx, l)
	if err != nil {
		return false, err
	}
	if d, ok := m.(*fa.DFA); ok {
		return d.Accepts(w), nil
	}
	n, err := NFAOf(ctx, m)
	if err != nil {
		return false, err
	}
	return n.Accepts(ctx, w)
}

// Widen returns l over sigma, which holds its alphabet.
func Widen(ctx context.Context, l value.Language, sigma alphabet.Alphabet) (value.Language, error) {
	if l.Alphabet().Equal(sigma) {
		return l, nil
	}
	return l.Over(ctx, sigma)
}

// Unify returns a and b over the union of their alphabets.
func Unify(ctx context.Context, a, b value.Language) (value.Language, value.Language, error) {
	sigma := a.Alphabet().Union(b.Alphabet())
	a, err := Widen(ctx, a, sigma)
	if err != nil {
		return nil, nil, err
	}
	b, err = Widen(ctx, b, sigma)
	return a, b, err
}

// Both converts two languages, over the union of their alphabets.
func Both[T any](ctx context.Context, a, b value.Language,
	convert func(context.Context, value.Language) (T, error)) (x, y T, err error) {
	if a, b, err = Unify(ctx, a, b); err == nil {
		x, err = convert(ctx, a)
	}
	if err == nil {
		y, err = convert(ctx, b)
	}
	return x, y, err
}

// Declare returns l over an alphabet that the user gave, which must hold the symbols of its words.
func Declare(ctx context.Context, l value.Language, sigma alphabet.Alphabet) (value.Language, error) {
	used := l.Alphabet().Names()
	if _, narrows := sigma.Foreign(used); narrows && IsRegular(l) {
		n, err := ToNFA(ctx, l)
		if err != nil {
			return nil, err
		}
		used = used[:0]
		for _, move := range fa.Trim(n).Moves() {
			if move.Symbol != fa.Epsilon {
				used = append(used, n.Alphabet.Name(move.Symbol))
			}
		}
	}
	if err := CheckSymbols(slices.Compact(used), sigma); err != nil {
		return nil, err
	}
	return Widen(ctx, l, sigma)
}

func CheckSymbols(symbols []string, sigma alphabet.Alphabet) error {
	if symbol, found := sigma.Foreign(symbols); found {
		return scan.Failure("Add it to the alphabet: with over {…} after the expression, or with Σ = {…}. "+
			"Σ = none unsets the current one.",
			"the symbol %s is not in the alphabet %s", spell.Clip(spell.Symbol(symbol)),
			spell.Clip(spell.Set(sigma.Names())))
	}
	return nil
}

// Separator returns the mention of the first word that is in just one of two regular languages, or nil.
func Separator(ctx context.Context, w explain.Writer, a, b value.Language) (doc.Text, error) {
	m, n, err := Both(ctx, a, b, ToNFA)
	if err != nil {
		return nil, err
	}
	word, differ, err := fa.FirstDifference(ctx, m, n)
	if !differ {
		return nil, err
	}
	return value.WordOver(m.Alphabet, word).Mention(w), nil
}
