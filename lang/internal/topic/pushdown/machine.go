package pushdown

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/pda"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/topic/grammar"
	"myhill/lang/internal/topic/grammar/working"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// Machine is a pushdown automaton as a value.
type Machine struct {
	*pda.Machine
	look      explain.Look
	isGuessed bool // its definition did not say what the stack starts with
	runner    func() *pda.Runner
}

func machineOf(m *pda.Machine, look explain.Look) Machine {
	return Machine{Machine: m, look: look, runner: sync.OnceValue(func() *pda.Runner { return pda.NewRunner(m) })}
}

// Kind and the methods below it are those of value.Renamable, value.Skeletal and grammar.ContextFree.
func (Machine) Kind() string        { return keyword }
func (Machine) Description() string { return "a PDA" }
func (Machine) Letter() string      { return "P" }

func (Machine) Advice() string {
	return "help(pushdown) lists what can be done with a PDA, and grammar(P) makes a grammar of it."
}

func (m Machine) Alphabet() alphabet.Alphabet     { return m.Inputs }
func (m Machine) Typeset(explain.Writer) doc.Text { return value.MachineLine(m, m.Inputs) }
func (m Machine) Source(w explain.Writer) string  { return value.MachineSource(w, m) }
func (m Machine) Looks() explain.Look             { return m.look }

func (m Machine) WithLook(look explain.Look) value.Machine {
	m.look = look
	return m
}

func (m Machine) Reordered(order []fa.State, names *fa.Names) value.Machine {
	renamed := *m.Machine
	renamed.Graph = m.Renamed(order, names)
	return machineOf(&renamed, explain.Look{})
}

func (m Machine) Skeleton(w explain.Writer) (*fa.NFA, string) {
	return m.Machine.Skeleton(func(move pda.Move) string { return move.Label.Key() }), m.conventions(w).String()
}

func (m Machine) CFG(ctx context.Context) (*cfg.Grammar, error) { return m.runner().Grammar(ctx) }

func (m Machine) AsSet(context.Context) (sets.Language, error) {
	return grammar.SetOf(m.Inputs, m.CFG, func(ctx context.Context, w alphabet.Word) (bool, error) {
		outcome, err := m.runner().Run(ctx, m.Inputs.Decode(w))
		return outcome.Accepted, err
	}), nil
}

func (m Machine) Over(_ context.Context, sigma alphabet.Alphabet) (value.Language, error) {
	over := *m.Machine
	over.Inputs, over.Moves = sigma, slices.DeleteFunc(slices.Clone(m.Moves), func(move pda.Move) bool {
		_, foreign := sigma.Foreign(move.Label.Read)
		return foreign
	})
	return machineOf(&over, m.look), nil
}

// stackSymbol typesets a capital as the variable that it mostly stands for.
func stackSymbol(name string) doc.Text {
	if first, _ := utf8.DecodeRuneInString(name); unicode.IsUpper(first) ||
		len(name) > 2 && strings.ContainsRune("<[", first) {
		return working.VariableNamed(name)
	}
	return explain.SymbolNamed(name)
}

// deepest is how many symbols of a stack are shown.
const deepest = 40

// stackWord returns symbols of the stack, of which the deeper ones may be left out.
func stackWord(w explain.Writer, symbols []string) doc.Text {
	parts := explain.Each(symbols[:min(len(symbols), deepest)], stackSymbol)
	if len(symbols) > deepest {
		parts = append(parts, doc.Math("…"))
	}
	isWord := func(s string) bool {
		return utf8.RuneCountInString(s) > 1 && !indexedName().MatchString(s) && !strings.HasSuffix(s, "'")
	}
	switch {
	case len(parts) == 0:
		return w.Epsilon()
	case slices.ContainsFunc(symbols, isWord):
		return doc.Join(parts, doc.Math(" "))
	}
	return doc.Cat(parts...)
}

func labelText(w explain.Writer, l pda.Label) doc.Text {
	return working.Arrow(explain.Commas([]doc.Text{w.Spelled(l.Read), stackWord(w, l.Pop)}), stackWord(w, l.Push))
}

// moveText returns a move as an edge is written: p → q : a, X → Y.
func (m Machine) moveText(w explain.Writer, move pda.Move) doc.Text {
	return doc.Cat(working.Arrow(explain.State(m, move.From), explain.State(m, move.To)), doc.Math(" :  "),
		labelText(w, move.Label))
}

var ways = map[pda.Acceptance]string{
	pda.FinalState: "final state", pda.EmptyStack: "empty stack", pda.Both: "final state and empty stack together",
}

// conventions returns the clause that says how m starts and accepts.
func (m Machine) conventions(w explain.Writer) doc.Text {
	start := doc.Prose("empty")
	if m.Stack != nil {
		start = doc.Fill("with %v", stackWord(w, m.Stack))
	}
	return doc.Fill("the stack starts %v, and the machine accepts by %v", start, ways[m.By])
}

// Introduce is that of value.Introduced.
func (m Machine) Introduce(_ context.Context, w explain.Writer, shown doc.Doc) doc.Doc {
	notes := []doc.Text{explain.Sentence(m.conventions(w)), doc.Prose("The leftmost symbol is the top.")}
	if m.isGuessed {
		notes = append(notes, doc.Fill("No move could be made from an empty stack, so %v is taken as read.",
			doc.Code("stack "+m.Stack[0])))
	}
	return value.Annotated(shown, notes...)
}

func (m Machine) Graph(w explain.Writer) *doc.Graph {
	return explain.MovesGraph(w, &m.Machine.Graph, func(move pda.Move) doc.Text { return labelText(w, move.Label) })
}

func (m Machine) Table(w explain.Writer) (doc.Table, error) {
	return m.movesTable(w, m.Moves[:min(len(m.Moves), w.Limits.Items)]), w.Limits.CheckItems(len(m.Moves))
}

// movesTable lists some moves, state by state.
func (m Machine) movesTable(w explain.Writer, moves []pda.Move) doc.Table {
	table := doc.Table{Head: explain.Headings("state", "reads", "pops", "pushes", "goes to"), Stub: 1}
	rank := m.Numbering(m.SearchOrder())
	byState := func(a, b pda.Move) int { return cmp.Compare(rank[a.From], rank[b.From]) }
	moves = slices.SortedStableFunc(slices.Values(moves), byState)
	for i, move := range moves {
		l, from := move.Label, explain.Marked(explain.State(m, move.From), move.From == m.Start, m.Accept[move.From])
		to := explain.Marked(explain.State(m, move.To), false, m.Accept[move.To])
		row := doc.RowOf(from, w.Spelled(l.Read), stackWord(w, l.Pop), stackWord(w, l.Push), to)
		row.Ruled = i > 0 && moves[i-1].From != move.From
		table.Rows = append(table.Rows, row)
	}
	return table
}

func (m Machine) Formal(w explain.Writer, name string) doc.Doc {
	parts := []doc.Text{doc.Math("Q, Σ, Γ, δ"), explain.State(m, m.Start)}
	if m.Stack != nil {
		parts = append(parts, stackWord(w, m.Stack))
	}
	sets := []doc.Text{
		explain.Equals("Q", explain.StateSet(m, explain.AllStates(m))), explain.Equals("Σ", explain.Alphabet(m.Inputs)),
		explain.Equals("Γ", explain.Set(explain.Each(m.StackSymbols().Names(), stackSymbol))),
	}
	if m.By != pda.EmptyStack {
		parts, sets = append(parts, doc.Math("F")),
			append(sets, explain.Equals("F", explain.StateSet(m, m.Accepting())))
	}
	var arguments []doc.Text
	values := map[string][]doc.Text{}
	for _, move := range m.Moves {
		given := doc.Cat(doc.Math("δ"),
			explain.Tuple(explain.State(m, move.From), w.Spelled(move.Label.Read), stackWord(w, move.Label.Pop)))
		if values[given.String()] == nil {
			arguments = append(arguments, given)
		}
		values[given.String()] = append(values[given.String()],
			explain.Tuple(explain.State(m, move.To), stackWord(w, move.Label.Push)))
	}
	d := doc.Doc{doc.Formula{Lines: append([]doc.Text{explain.Equation(doc.Name(name), explain.Tuple(parts...))},
		sets...)}}
	if arguments != nil {
		d = append(d, doc.Formula{Lines: explain.Each(arguments, func(given doc.Text) doc.Text {
			return explain.Equation(given, explain.Set(values[given.String()]))
		})})
	}
	return append(d, doc.NoteP("%v The leftmost symbol is the top.", explain.Sentence(m.conventions(w))))
}

func (m Machine) Script(ctx context.Context, w explain.Writer) (string, error) {
	listing := value.Listing(w, notation, &m.Machine.Graph, func(move pda.Move) string {
		return wordSource(move.Label.Read) + ", " + wordSource(move.Label.Pop) + " -> " + wordSource(move.Label.Push)
	})
	listing.Alphabet = m.Inputs
	listing.Settings = func([]string) []string {
		lines := []string{"stack " + wordSource(m.Stack)}
		switch {
		case m.By != pda.EmptyStack && m.Accepting() == nil && m.Moves != nil:
			return append(lines, "accept none") // and then to need an empty stack too makes no difference
		case m.By == pda.EmptyStack || m.By == pda.Both && m.Accepting() != nil:
			return append(lines, "accept by empty stack")
		}
		return lines
	}
	return listing.Source(ctx)
}

func wordSource(symbols []string) string {
	sources := make([]string, len(symbols))
	for i, symbol := range symbols {
		if sources[i] = spell.Quote(symbol); len(symbol) == 1 && (spell.IsBareSymbol(symbol) || symbol == "$") {
			sources[i] = symbol
		}
	}
	return cmp.Or(strings.Join(sources, " "), "ε")
}
