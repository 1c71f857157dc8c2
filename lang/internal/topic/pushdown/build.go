package pushdown

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/pda"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// build returns the machine of a block that r has read.
func (r *reader) build(e *eval.Evaluator, b *block.Block[label]) (value.Value, error) {
	written, err := b.Resolve(e.Ctx, e.Warn)
	if err != nil {
		return nil, err
	}
	sigma, _, err := b.Declared(e.BlockEnv())
	if err != nil {
		return nil, err
	}
	m := &pda.Machine{By: pda.FinalState}
	m.Names, m.Start, m.Accept = written.Names, written.Starts[0], written.Accept
	if r.byStack && slices.Contains(m.Accept, true) {
		m.By = pda.Both
	} else if r.byStack {
		m.By = pda.EmptyStack
	}
	inputs := *cmp.Or(sigma, &alphabet.Alphabet{})
	onStack := r.stackSymbols(written.Arrows, inputs)
	var read []string
	for _, a := range written.Arrows {
		if readsAny(*a.Label) {
			continue
		}
		word := cut(a.Label.read, inputs)
		if symbol, foreign := inputs.Foreign(word); foreign && sigma != nil {
			return nil, pattern.Foreign(a.Label.read.Where(), symbol, inputs)
		}
		read = append(read, word...)
	}
	m.Inputs, m.Stack = *cmp.Or(sigma, new(alphabet.Sorted(read...))), cut(lowered(r.stack), onStack)
	for _, a := range written.Arrows {
		words := [][]string{cut(a.Label.read, inputs)}
		if readsAny(*a.Label) {
			words = slices.Collect(slices.Chunk(m.Inputs.Names(), 1))
		}
		for _, word := range words {
			l := pda.Label{Read: word, Pop: cut(lowered(a.Label.pop), onStack),
				Push: cut(lowered(a.Label.push), onStack)}
			m.Moves = append(m.Moves, pda.Move{From: a.From, To: a.To, Label: l})
		}
	}
	m.Moves = distinct(m.Moves)
	made := machineOf(m, explain.Look{Places: written.Places})
	if r.stack == nil {
		m.Stack, err = guessBottom(m, b.Opening())
		made.isGuessed = m.Stack != nil
	}
	if err == nil {
		warnOfStrayPop(e, m, b.Opening(), r.stack == nil)
	}
	return made, err
}

func readsAny(l label) bool { return len(l.read) == 1 && l.read[0].Label().IsAny() }

var underscoredIndex = spell.Lazily(`(\pL)_(\d)`)

// lowered returns a word of the stack in which Z_0 is Z0, as Z₀ already is.
func lowered(word block.Line) block.Line {
	word = slices.Clone(word)
	for i, t := range word {
		if t.Kind == block.WordToken {
			word[i].Value = underscoredIndex().ReplaceAllString(t.Value, "$1$2")
		}
	}
	return word
}

// warnOfStrayPop names a symbol that is popped, but that nothing puts on the stack.
func warnOfStrayPop(e *eval.Evaluator, m *pda.Machine, at scan.Span, startsUnsaid bool) {
	placed := slices.Clone(m.Stack)
	for _, move := range m.Moves {
		placed = append(placed, slices.DeleteFunc(slices.Clone(move.Label.Push), func(s string) bool {
			return slices.Contains(move.Label.Pop, s)
		})...)
	}
	if symbol, found := alphabet.New(placed...).Foreign(m.StackSymbols().Names()); found {
		warning := at.Errorf("%s is popped, but is never on the stack", spell.Symbol(symbol))
		if startsUnsaid && m.Stack == nil {
			warning = warning.WithFix("The stack starts empty. If the symbol is there from the start, add the line stack %s.", spell.Symbol(symbol))
		}
		e.Warn(warning)
	}
}

func distinct(moves []pda.Move) []pda.Move {
	seen := map[string]bool{}
	return slices.DeleteFunc(moves, func(m pda.Move) bool {
		key := fmt.Sprint(m.From, m.To, m.Label.Key())
		repeats := seen[key]
		seen[key] = true
		return repeats
	})
}

var indexedName = spell.Lazily(`^\pL(\d+|_[\pL\d]+)'*$`)

// stackSymbols returns those of more than one character: what the stack line has, the long input symbols,
// and what is popped and looks like a name, as Z0 and open do.
func (r *reader) stackSymbols(arrows []block.Arrow[label], inputs alphabet.Alphabet) alphabet.Alphabet {
	names, alone := inputs.Names(), map[string]bool{}
	for _, t := range lowered(slices.Concat(r.stack, r.declared)) {
		if !t.Label().SpellsEpsilon() {
			names = append(names, t.Value)
		}
	}
	for _, a := range arrows {
		for _, t := range lowered(slices.Concat(a.Label.pop, a.Label.push)) {
			alone[t.Value] = true
		}
		for _, symbol := range cut(a.Label.read, inputs) {
			alone[symbol] = true
		}
	}
	for _, a := range arrows {
		for _, t := range lowered(a.Label.pop) {
			letters := strings.Split(t.Value, "")
			isIndexed := indexedName().MatchString(t.Value) &&
				slices.ContainsFunc(letters, func(s string) bool { return !alone[s] })
			isWord := strings.Trim(t.Value, "abcdefghijklmnopqrstuvwxyz") == "" && len(letters) > 2 &&
				len(slices.DeleteFunc(letters, func(s string) bool { return alone[s] })) > len(t.Value)/2
			if (isIndexed || isWord) && !t.Label().SpellsEpsilon() {
				names = append(names, t.Value)
			}
		}
	}
	return alphabet.New(names...)
}

// cut returns the symbols of a word, by longest match against the long ones. A prime stays with its letter.
func cut(word block.Line, long alphabet.Alphabet) (symbols []string) {
	for _, t := range word {
		if l := t.Label(); l.Quoted && l.Value != "" {
			symbols = append(symbols, l.Value)
			continue
		} else if l.Quoted || l.SpellsEpsilon() && !long.Has(l.Value) {
			continue
		}
		for rest := t.Value; rest != ""; {
			_, size := utf8.DecodeRuneInString(rest)
			for _, name := range long.Names() {
				if len(name) > size && strings.HasPrefix(rest, name) {
					size = len(name)
				}
			}
			size = len(rest) - len(strings.TrimLeft(rest[size:], "'"))
			symbols, rest = append(symbols, rest[:size]), rest[size:]
		}
	}
	return symbols
}

// bottoms are the books' names for what is on the stack at the start.
var bottoms = []string{"Z", "Z0", "z", "$", "⊥"}

// guessBottom returns what a machine with no stack line must start with. Mostly that is nothing.
func guessBottom(m *pda.Machine, at scan.Span) ([]string, error) {
	// The states that are reached while nothing has been pushed.
	bare := m.Graph
	bare.Moves = slices.DeleteFunc(slices.Clone(m.Moves), func(move pda.Move) bool { return move.Label.Pop != nil })
	early := bare.Numbering(bare.Reachable())
	var pushes, pops bool
	var popped []string
	for _, move := range m.Moves {
		pushes = pushes || early[move.From] != fa.None && move.Label.Pop == nil && move.Label.Push != nil
		pops = pops || early[move.From] != fa.None && move.Label.Pop != nil
		popped = append(popped, move.Label.Pop...)
	}
	candidates := slices.DeleteFunc(slices.Clone(bottoms), func(s string) bool { return !slices.Contains(popped, s) })
	switch {
	case pops && !pushes && len(candidates) == 1:
		return candidates, nil
	case pops && !pushes:
		return nil, at.Errorf("the stack starts empty, so no move that pops can ever be made").
			WithFix("Say what is on it at the start, with a line such as stack %s. "+
				"If it is meant to be empty, write stack ε.", spell.Symbol(popped[0]))
	}
	return nil, nil
}
