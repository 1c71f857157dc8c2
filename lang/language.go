package lang

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/regex"
)

// language is a machineValue, a regexValue, a finiteSet or a builtSet.
type language interface {
	value
	alphabet() alphabet.Alphabet
	// machine returns some machine for it, or for a set that is not compiled, an error that says why not.
	machine(ctx context.Context) (fa.Machine, error)
	// over returns the same words over sigma, which holds all the symbols that they use.
	over(ctx context.Context, sigma alphabet.Alphabet) (language, error)
}

// isRegular reports whether l has a machine.
func isRegular(l language) bool {
	s, ok := l.(builtSet)
	return !ok || sets.Machine(s.set) != nil
}

// nfaOf returns m as an NFA. Only a GNFA gets other states.
func nfaOf(ctx context.Context, m fa.Machine) (*fa.NFA, error) {
	switch m := m.(type) {
	case *fa.DFA:
		return m.NFA(), nil
	case *fa.GNFA:
		return fa.CompileGNFA(ctx, m)
	}
	return m.(*fa.NFA), nil
}

func toNFA(ctx context.Context, l language) (*fa.NFA, error) {
	m, err := l.machine(ctx)
	if err != nil {
		return nil, err
	}
	return nfaOf(ctx, m)
}

// toDFA returns a DFA for l, which has the states of l if that is a deterministic machine.
func toDFA(ctx context.Context, l language) (*fa.DFA, error) {
	m, err := l.machine(ctx)
	if d, ok := m.(*fa.DFA); ok || err != nil {
		return d, err
	}
	n, err := nfaOf(ctx, m)
	if err != nil {
		return nil, err
	}
	if n.IsDeterministic() {
		if err := checkTable(ctx, n.Len(), n.Alphabet); err != nil {
			return nil, err
		}
		return n.DFA(), nil
	}
	return fa.Determinize(ctx, n, nil)
}

// minimalDFA returns the minimal complete DFA for l, with the states q0, q1, ….
func minimalDFA(ctx context.Context, l language) (*fa.DFA, error) {
	d, err := toDFA(ctx, l)
	if err == nil {
		d, err = fa.Minimize(ctx, d)
	}
	if err != nil {
		return nil, err
	}
	return fa.Renumber(d), nil
}

// toGNFA returns a GNFA for l, which has the states of l if that is a machine.
func toGNFA(ctx context.Context, l language) (*fa.GNFA, error) {
	m, err := l.machine(ctx)
	if g, ok := m.(*fa.GNFA); ok || err != nil {
		return g, err
	}
	n, err := nfaOf(ctx, m)
	if err != nil {
		return nil, err
	}
	return n.GNFA(), nil
}

// toRegex returns a regex for l that means the same over any alphabet: l as it was written, if possible.
func toRegex(ctx context.Context, l language) (*regex.Regex, error) {
	switch l := l.(type) {
	case regexValue:
		return l.portable(ctx)
	case finiteSet:
		return l.regex(), nil
	}
	g, err := toGNFA(ctx, l)
	if err != nil {
		return nil, err
	}
	return fa.ToRegex(ctx, g)
}

// toSet returns l as a language that decides membership, compiled or not.
func toSet(ctx context.Context, l language) (sets.Language, error) {
	if s, ok := l.(builtSet); ok {
		return s.set, nil
	}
	d, err := toDFA(ctx, l)
	if err != nil {
		return nil, err
	}
	return sets.Regular(d), nil
}

// contains reports whether the word of those symbols is in l. One with a foreign symbol is not.
func contains(ctx context.Context, l language, symbols []string) (bool, error) {
	w, ok := l.alphabet().Encode(symbols)
	if !ok {
		return false, nil
	}
	if s, ok := l.(builtSet); ok {
		return s.set.Contains(ctx, w)
	}
	m, err := l.machine(ctx)
	if err != nil {
		return false, err
	}
	if d, ok := m.(*fa.DFA); ok {
		return d.Accepts(w), nil
	}
	n, err := nfaOf(ctx, m)
	if err != nil {
		return false, err
	}
	return n.Accepts(ctx, w)
}

// widen returns l over sigma, which holds its alphabet.
func widen(ctx context.Context, l language, sigma alphabet.Alphabet) (language, error) {
	if l.alphabet().Equal(sigma) {
		return l, nil
	}
	return l.over(ctx, sigma)
}

// unify returns a and b over the union of their alphabets.
func unify(ctx context.Context, a, b language) (language, language, error) {
	sigma := a.alphabet().Union(b.alphabet())
	a, err := widen(ctx, a, sigma)
	if err != nil {
		return nil, nil, err
	}
	b, err = widen(ctx, b, sigma)
	return a, b, err
}

// both converts two languages, over the union of their alphabets.
func both[T any](ctx context.Context, a, b language, convert func(context.Context, language) (T, error)) (x, y T, err error) {
	if a, b, err = unify(ctx, a, b); err == nil {
		x, err = convert(ctx, a)
	}
	if err == nil {
		y, err = convert(ctx, b)
	}
	return x, y, err
}

// declare returns l over an alphabet that the user gave, which must hold the symbols of its words.
func declare(ctx context.Context, l language, sigma alphabet.Alphabet) (language, error) {
	used := l.alphabet().Names()
	if _, narrows := sigma.Foreign(used); narrows && isRegular(l) {
		n, err := toNFA(ctx, l)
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
	if err := checkSymbols(slices.Compact(used), sigma); err != nil {
		return nil, err
	}
	return widen(ctx, l, sigma)
}

func checkSymbols(symbols []string, sigma alphabet.Alphabet) error {
	if symbol, found := sigma.Foreign(symbols); found {
		return failure("Add it to the alphabet: with over {…} after the expression, or with Σ = {…}. Σ = none unsets the current one.",
			"the symbol %s is not in the alphabet %s", spell.Clip(spell.Symbol(symbol)), spell.Clip(spell.Set(sigma.Names())))
	}
	return nil
}

func isLanguage(v value) bool {
	_, ok := v.(language)
	return ok
}
