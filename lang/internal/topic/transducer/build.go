package transducer

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/transducer"
	"myhill/lang/internal/value"
)

// build returns the machine of a block that r has read.
func (r *reader) build(e *eval.Evaluator, b *block.Block[label]) (value.Value, error) {
	if err := r.joinOutputs(b); err != nil {
		return nil, err
	}
	written, err := b.Resolve(e.Ctx, e.Warn, r.writers...)
	if placed, ok := errors.AsType[*scan.Error](err); ok && r.keyword == moore && b.IsTable() && r.writers == nil {
		placed.Fix += " If it is an output, head its column output."
	}
	if err != nil {
		return nil, err
	}
	if slices.Contains(written.Accept, true) {
		return nil, b.Opening().Errorf("a %s has no accepting states", r.keyword).
			WithFix("It writes a word, and accepts none. Take the marks off, or write dfa instead of %s.", r.keyword)
	}
	m := &transducer.Machine{}
	m.Names, m.Start, m.Accept = written.Names, written.Starts[0], written.Accept
	if m.Inputs, err = r.inputsOf(e, b); err != nil {
		return nil, err
	}
	spelling := r.spelling(b, m.Inputs)
	if r.keyword == moore {
		if m.Outputs, err = r.stateOutputs(b, written, spelling); err != nil {
			return nil, err
		}
	}
	err = addMoves(m, written.Arrows, spelling)
	return Machine{m, explain.Look{Places: written.Places}}, err
}

// joinOutputs gives the moves of a Mealy machine the outputs that stand apart from them.
func (r *reader) joinOutputs(b *block.Block[label]) error {
	for _, move := range b.Moves {
		for i, l := range move.Labels {
			if r.keyword == moore || l.output != nil {
				continue
			}
			if move.Labels[i].output = r.apart[situation{move.From.Name, l.input.Value}]; move.Labels[i].output == nil {
				return move.To[0].Errorf("this move has no output").WithFix("%s", r.forms())
			}
		}
	}
	return nil
}

// inputsOf returns the declared alphabet, or else that of a table's header, the current one, or the symbols that
// are read.
func (r *reader) inputsOf(e *eval.Evaluator, b *block.Block[label]) (alphabet.Alphabet, error) {
	sigma, binds, err := b.Declared(e.BlockEnv())
	if err != nil || binds || sigma != nil && !b.IsTable() {
		return *cmp.Or(sigma, &alphabet.Alphabet{}), err
	}
	var names []string
	for _, heading := range b.Headings {
		if r.keyword == mealy || !isOutputHeading(heading) {
			names = append(names, heading.Value)
		}
	}
	if b.IsTable() {
		return alphabet.New(names...), nil
	}
	for _, move := range b.Moves {
		for _, l := range move.Labels {
			if !l.input.IsAny() {
				names = append(names, l.input.Value)
			}
		}
	}
	return alphabet.Sorted(names...), nil
}

// spelling returns the function that cuts an output into symbols. A run of letters is one symbol,
// as red is, unless each of them is also read or written by itself.
func (r *reader) spelling(b *block.Block[label], inputs alphabet.Alphabet) func(block.Line) []string {
	alone := inputs.Names()
	for _, l := range r.written {
		alone = append(alone, l.Value)
	}
	for _, token := range slices.Concat(r.outputs...) {
		alone = append(alone, token.Value)
	}
	for _, move := range b.Moves {
		for _, l := range move.Labels {
			for _, token := range l.output {
				alone = append(alone, token.Value)
			}
		}
	}
	known := alphabet.New(alone...)
	return func(output block.Line) (symbols []string) {
		for _, token := range output {
			l := token.Label()
			characters := strings.Split(l.Value, "")
			_, isName := known.Foreign(characters)
			switch {
			case l.Value == "" || l.SpellsEpsilon() && !l.Quoted:
			case l.Quoted || isName && strings.ContainsFunc(l.Value, unicode.IsLetter):
				symbols = append(symbols, l.Value)
			default:
				symbols = append(symbols, characters...)
			}
		}
		return symbols
	}
}

func (r *reader) stateOutputs(b *block.Block[label], m *block.Machine[label],
	spelling func(block.Line) []string) ([][]string, error) {
	outputs, given := make([][]string, len(m.Names)), make([]bool, len(m.Names))
	for i, q := range m.Mentioned {
		if given[q] && !slices.Equal(outputs[q], spelling(r.outputs[i])) {
			return nil, r.writers[i].Errorf("%s has two outputs", block.Shown(r.writers[i].Span)).
				WithFix("Keep one of them.")
		}
		outputs[q], given[q] = spelling(r.outputs[i]), true
	}
	if q := slices.Index(given, false); q >= 0 {
		name := spell.Clip(block.StateSource(m.Names[q]))
		return nil, b.Opening().Errorf("the state %s has no output", name).
			WithFix("Add a line such as output %s/0. In a table, add a last column headed output.", name)
	}
	return outputs, nil
}

func addMoves(m *transducer.Machine, arrows []block.Arrow[label], spelling func(block.Line) []string) error {
	type key struct {
		from  fa.State
		input string
	}
	first := map[key]block.Arrow[label]{}
	for _, a := range arrows {
		symbols, err := symbolsOf(a.Label.input, m.Inputs)
		if err != nil {
			return err
		}
		output := spelling(a.Label.output)
		if m.IsMoore() {
			output = m.Outputs[a.To]
		}
		for _, symbol := range symbols {
			switch earlier, twice := first[key{a.From, symbol}]; {
			case !twice:
				first[key{a.From, symbol}] = a
				m.Moves = append(m.Moves,
					transducer.Move{From: a.From, To: a.To, Label: transducer.Label{Input: symbol, Output: output}})
			case earlier.To != a.To || !slices.Equal(spelling(earlier.Label.output), spelling(a.Label.output)):
				return a.Label.input.Errorf("%s has two moves on %s", spell.Clip(m.Name(a.From)), spell.Symbol(symbol)).
					Also(earlier.Label.input.Span).
					WithFix("Mealy and Moore machines are deterministic, so remove one of them.")
			}
		}
	}
	return nil
}

func symbolsOf(l block.Label, sigma alphabet.Alphabet) ([]string, error) {
	switch {
	case l.IsAny():
		return sigma.Names(), nil
	case l.Value == "" || l.SpellsEpsilon() && !l.Quoted:
		return nil, l.Errorf("each move of this machine reads a symbol, and none reads ε").
			WithFix("Only an output may be ε.")
	case !sigma.Has(l.Value):
		return nil, pattern.Foreign(l.Span, l.Value, sigma)
	}
	return []string{l.Value}, nil
}
