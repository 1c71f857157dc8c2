package lang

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
	"myhill/lang/limit"
	"myhill/render/doc"
)

// builtSet is a set-builder language, or what operators made of one that is not compiled.
type builtSet struct {
	set     sets.Language
	formula doc.Text
	written string // as source
	whyNot  string // if it is not compiled: a clause that says why
	guessed bool   // a word variable ranges over the symbols that the set happens to use
}

func (builtSet) kind() string                      { return "set" }
func (s builtSet) alphabet() alphabet.Alphabet     { return s.set.Alphabet() }
func (s builtSet) typeset(explain.Writer) doc.Text { return s.formula }
func (s builtSet) source(explain.Writer) string    { return s.written }

func (s builtSet) machine(context.Context) (fa.Machine, error) {
	if d := sets.Machine(s.set); d != nil {
		return d, nil
	}
	return nil, failure("Such a set still answers in, words, ==, classes, distinguish, pump and game. help(sets) lists the forms that compile.",
		"this needs a machine, and %s is not compiled to one: %s", spell.Clip(s.formula.String()), s.whyNot)
}

func (s builtSet) over(_ context.Context, sigma alphabet.Alphabet) (language, error) {
	s.set, s.written = sets.Over(s.set, sigma), "("+s.written+") over "+spell.Set(sigma.Names())
	return s, nil
}

// derivedSet returns what the built-in of that name, or its operator, makes of operands that are
// not all compiled. typed is the expression that asked for it.
func (e *evaluator) derivedSet(set sets.Language, typed, builtin string, operands ...language) builtSet {
	derived := builtSet{set: set, formula: doc.Code(typed), written: typed}
	if sources, ok := e.shortSources(operands); ok { // names may come to mean something else, as in A = ~A
		derived.written = builtin + "(" + strings.Join(sources, ", ") + ") over " + spell.Set(set.Alphabet().Names())
	}
	for _, operand := range operands {
		if !isRegular(operand) && derived.whyNot == "" {
			derived.whyNot = operand.(builtSet).whyNot
		}
	}
	return derived
}

// shortSources returns the source of each language, unless one is too large to write out.
func (e *evaluator) shortSources(languages []language) (sources []string, ok bool) {
	const longest = 10_000 // bytes
	for _, l := range languages {
		if m, isMachine := l.(machineValue); isMachine && m.Len() > e.limits.Steps {
			return nil, false
		}
		source := l.source(e.writer())
		if len(source) > longest {
			return nil, false
		}
		sources = append(sources, source)
	}
	return sources, true
}

// definesSet reports whether x is a set-builder, perhaps with an alphabet.
func definesSet(x syntax.Expr) bool {
	if over, ok := x.(*syntax.Over); ok {
		return definesSet(over.Operand)
	}
	_, ok := x.(*syntax.SetBuilder)
	return ok
}

// displayDefinition returns a set with a note on how it was understood. In plain text, where the
// value comes last, the note is a comment above it.
func (e *evaluator) displayDefinition(s builtSet, label doc.Text) doc.Doc {
	const quickSearch = 2000
	limits := e.limits
	limits.Search = min(limits.Search, quickSearch)
	about := e.writer().AboutSet(limit.With(e.ctx, limits), s.set, s.whyNot)
	shown := e.display(s, label)[0].(doc.Value)
	shown.Rich = append(shown.Rich, doc.NoteP("%v %v", about[0], about[1]))
	for _, line := range slices.Backward(about[:]) {
		shown.Source = "# " + strings.Join(strings.Fields(line.String()), " ") + "\n" + shown.Source
	}
	return doc.Doc{shown}
}
