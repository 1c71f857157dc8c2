package grammar

import (
	"context"
	"sync"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/earley"
	"myhill/lang/internal/cfg/unrestricted"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// ContextFree is a language that has a context-free grammar: a grammar, or a pushdown automaton.
type ContextFree interface {
	value.Language
	// CFG returns a grammar for it, over its alphabet.
	CFG(ctx context.Context) (*cfg.Grammar, error)
	// Evidence returns what shows how it treats a word: a parse tree, a run, or why there is none.
	Evidence(ctx context.Context, w explain.Writer, symbols []string) (doc.Doc, error)
}

// Grammar is a context-free grammar as a value.
type Grammar struct {
	*cfg.Grammar
	written
	parser func() *earley.Parser
}

// Of returns g as a value.
func Of(g *cfg.Grammar) Grammar {
	g = g.Tidy()
	return Grammar{g, written{text: unrestricted.Of(g)}, sync.OnceValue(func() *earley.Parser { return earley.New(g) })}
}

// valueOf returns a Grammar if g is context-free, and otherwise an Unrestricted.
func valueOf(g *unrestricted.Grammar, words []string) value.Value {
	if free, ok := g.ContextFree(); ok {
		v := Of(free)
		v.words = words
		return v
	}
	return Unrestricted{written{g, words}}
}

// Advice is that of value.Adviser.
func (Grammar) Advice() string {
	return "help(grammars) lists what can be done with a grammar; derive(G, w) draws a parse tree. " +
		"If it is right- or left-linear, nfa(G) makes a machine of it."
}

// CFG and Evidence are those of ContextFree.
func (g Grammar) CFG(context.Context) (*cfg.Grammar, error) { return g.Grammar, nil }

func (g Grammar) Evidence(ctx context.Context, w explain.Writer, symbols []string) (doc.Doc, error) {
	verdict, shown, err := g.derive(ctx, w, symbols, false)
	if !verdict.Holds {
		shown = doc.Doc{doc.Para{Text: explain.Sentence(verdict.Reason)}}
	}
	return shown, err
}

// AsSet and Over are those of value.Language.
func (g Grammar) AsSet(context.Context) (sets.Language, error) {
	return SetOf(g.Terminals, g.CFG, g.accepts), nil
}

func (g Grammar) Over(_ context.Context, sigma alphabet.Alphabet) (value.Language, error) {
	return Of(g.Grammar.Over(sigma)), nil
}

func (g Grammar) accepts(ctx context.Context, w alphabet.Word) (bool, error) {
	outcome, err := g.parser().Recognize(ctx, w)
	return outcome.Accepted, err
}
