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
	if m.Inputs, err = inputsOf(written.Arrows, sigma); err != nil {
		return nil, err
	}
	onStack := r.stackSymbols(written.Arrows, inputs)
	for _, a := range written.Arrows {
		words := [][]string{cut(a.Label.read, inputs)}
		if readsAny(*a.Label) {
			words = slices.Collect(slices.Chunk(m.Inputs.Names(), 1))
		}
		pop, push := cut(lowered(a.Label.pop), onStack), cut(lowered(a.Label.push), onStack)
		for _, word := range words {
			m.Moves = append(m.Moves,
				pda.Move{From: a.From, To: a.To, Label: pda.Label{Read: word, Pop: pop, Push: push}})
		}
	}
	m.Moves, m.Stack = distinct(m.Moves), cut(lowered(r.stack), onStack)
	warnOfFalseEpsilon(e, written.Arrows)
	made := machineOf(m, explain.Look{Places: written.Places})
	if r.stack == nil {
		if m.Stack, err = guessBottom(m, b.Opening()); err != nil {
			return nil, err
		}
		made.isGuessed = m.Stack != nil
	}
	r.warnOfStrayPop(e, m, written.Arrows, onStack)
	if m.By == pda.FinalState && m.Accepting() == nil && m.Moves != nil && !b.DeclaresAccepting() {
		e.Warn(b.Opening().Errorf("no state accepts, so the language is empty").
			WithFix("Add a line such as accept q, or accept by empty stack."))
	}
	return made, nil
}

// inputsOf returns the input alphabet, which is the symbols that are read unless it is declared.
func inputsOf(arrows []block.Arrow[label], declared *alphabet.Alphabet) (alphabet.Alphabet, error) {
	var read []string
	sigma := *cmp.Or(declared, &alphabet.Alphabet{})
	for _, a := range arrows {
		if readsAny(*a.Label) {
			continue
		}
		word := cut(a.Label.read, sigma)
		if symbol, foreign := sigma.Foreign(word); foreign && declared != nil {
			return sigma, pattern.Foreign(a.Label.read.Where(), symbol, sigma)
		}
		read = append(read, word...)
	}
	return *cmp.Or(declared, new(alphabet.Sorted(read...))), nil
}

// warnOfFalseEpsilon names an e or a _ that is all that a move pushes, in a block that never says ε.
func warnOfFalseEpsilon(e *eval.Evaluator, arrows []block.Arrow[label]) {
	var suspect block.Line
	for _, a := range arrows {
		l := a.Label
		if slices.Concat(l.read, l.pop, l.push).Has(func(t block.Token) bool { return t.Label().SpellsEpsilon() }) {
			return
		}
		if suspect == nil && len(l.push) == 1 && (l.push[0].IsWord("e", "_") || l.push[0].Is("-")) {
			suspect = l.push
		}
	}
	if suspect != nil {
		e.Warn(suspect.Where().Errorf("this is read as a symbol, and not as the empty word").
			WithFix("For the empty word, write ε or eps. If the symbol is meant, put it in quotes."))
	}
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
func (r *reader) warnOfStrayPop(e *eval.Evaluator, m *pda.Machine, arrows []block.Arrow[label], long alphabet.Alphabet) {
	placed := slices.Clone(m.Stack)
	for _, move := range m.Moves {
		isPutBack := func(s string) bool { return slices.Contains(move.Label.Pop, s) }
		placed = append(placed, slices.DeleteFunc(slices.Clone(move.Label.Push), isPutBack)...)
	}
	possible := alphabet.New(placed...)
	for _, a := range arrows {
		symbol, isStray := possible.Foreign(cut(lowered(a.Label.pop), long))
		if !isStray {
			continue
		}
		warning := a.Label.pop.Where().Errorf("%s is popped, but is never on the stack", spell.Clip(symbol))
		if r.stack == nil && m.Stack == nil {
			e.Warn(warning.WithFix("The stack starts empty. If the symbol is there from the start, "+
				"add the line stack %s.",
				spell.Clip(symbol)))
		} else {
			e.Warn(warning.WithFix("A move pops just the symbol that it names. To leave whatever is on top, pop ε."))
		}
		return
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
	for _, a := range arrows {
		for _, t := range lowered(slices.Concat(a.Label.pop, a.Label.push)) {
			alone[t.Value] = true
		}
		for _, symbol := range cut(a.Label.read, inputs) {
			alone[symbol] = true
		}
	}
	for i, t := range lowered(slices.Concat(r.stack, r.declared)) {
		// The AZ of stack AZ is a word, if A stands alone in some move and AZ in none.
		_, size := utf8.DecodeRuneInString(t.Value)
		isWord := i < len(r.stack) && !alone[t.Value] && alone[t.Value[:size]] && !indexedName().MatchString(t.Value)
		if !t.Label().SpellsEpsilon() && !isWord {
			names = append(names, t.Value)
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
	isEmpty := func(text string) bool {
		return text == "ε" || block.Label{Value: text}.SpellsEpsilon() && !long.Has(text)
	}
	for _, t := range word {
		if l := t.Label(); l.Quoted && l.Value != "" {
			symbols = append(symbols, l.Value)
			continue
		} else if l.Quoted || isEmpty(l.Value) {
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
			if !isEmpty(rest[:size]) { // as in aε
				symbols = append(symbols, rest[:size])
			}
			rest = rest[size:]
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
	var popped, poppedEarly []string
	for _, move := range m.Moves {
		l, isEarly := move.Label, early[move.From] != fa.None
		if isEarly && l.Pop == nil && l.Push != nil {
			return nil, nil
		}
		if popped = append(popped, l.Pop...); isEarly {
			poppedEarly = append(poppedEarly, l.Pop...)
		}
	}
	candidates := slices.DeleteFunc(slices.Clone(bottoms), func(s string) bool { return !slices.Contains(popped, s) })
	switch {
	case poppedEarly == nil:
		return nil, nil
	case len(candidates) == 1 && slices.Contains(poppedEarly, candidates[0]):
		return candidates, nil
	}
	return nil, at.Errorf("the stack starts empty, so no move that pops can ever be made").
		WithFix("Say what is on it at the start, with a line such as stack %s. If it is meant to be "+
			"empty, write stack ε.",
			spell.Clip(poppedEarly[0]))
}
