package pushdown

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/pda"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// jflapBottom is what JFLAP's stack starts with.
const jflapBottom = "Z"

// Extensions and Export are those of value.Exporter.
func (Machine) Extensions() []string { return []string{".jff"} }

func (m Machine) Export(to value.Destination, _ string) (*formats.Output, error) {
	fitted, notes := m.forJFLAP()
	var read []string
	d, err := value.Drawing(to, fitted, &fitted.Machine.Graph, func(move pda.Move) []formats.Tag {
		l := move.Label
		read = append(read, l.Read...)
		return []formats.Tag{
			{Name: "read", Text: strings.Join(l.Read, "")}, {Name: "pop", Text: strings.Join(l.Pop, "")},
			{Name: "push", Text: strings.Join(l.Push, "")},
		}
	})
	if err = cmp.Or(formats.CheckCharacters(m.Inputs.Names()...), err); err != nil {
		return nil, err
	}
	d.Type, d.Alphabet, d.Used, d.Notes = keyword, m.Inputs, read, notes
	return d.Write(to.Ctx)
}

// forJFLAP returns a machine for the same words that starts with Z, has a character for each stack
// symbol, and accepts in a way that the file can tell. It also returns what it had to change.
func (m Machine) forJFLAP() (Machine, []string) {
	var notes []string
	p := m.Machine
	if p.By == pda.Both || len(p.Stack) > 1 || p.By == pda.EmptyStack && p.Stack == nil ||
		p.By == pda.FinalState && len(p.Accepting()) == 0 {
		p = p.AcceptingBy(pda.FinalState)
		notes = append(notes, "JFLAP cannot start or accept as this machine does, "+
			"so the file has two more states, and accepts by final state.")
	} else if p.By == pda.EmptyStack {
		notes = append(notes, "When JFLAP asks, choose to accept by empty stack.")
	}
	symbols, letters := p.StackSymbols(), map[string]string{}
	next := 'A'
	for _, symbol := range symbols.Names() {
		switch {
		case slices.Equal(p.Stack, []string{symbol}):
			letters[symbol] = jflapBottom
		case symbol == jflapBottom || utf8.RuneCountInString(symbol) > 1:
			for symbols.Has(string(next)) || string(next) == jflapBottom || !unicode.IsUpper(next) {
				next++
			}
			letters[symbol], next = string(next), next+1
		}
		if letter := cmp.Or(letters[symbol], symbol); letter != symbol {
			notes = append(notes, "The stack symbol "+symbol+" is "+letter+" there.")
		}
	}
	respelled := func(word []string) (changed []string) {
		for _, symbol := range word {
			changed = append(changed, cmp.Or(letters[symbol], symbol))
		}
		return changed
	}
	fitted := *p
	fitted.Moves = slices.Clone(p.Moves)
	for i, move := range p.Moves {
		fitted.Moves[i].Label = pda.Label{Read: move.Label.Read,
			Pop: respelled(move.Label.Pop), Push: respelled(move.Label.Push)}
	}
	return machineOf(&fitted, m.look), notes
}

func loadJFLAP(e *eval.Evaluator, in *eval.Input) (value.Value, error) {
	file, err := in.JFLAP(e.Ctx)
	if err != nil || file.Type != keyword {
		return nil, err
	}
	d, err := file.Diagram(e.Ctx)
	if err != nil {
		return nil, err
	}
	m := &pda.Machine{By: pda.FinalState, Stack: []string{cmp.Or(file.Part("BOS_symbol").Field("value"), jflapBottom)}}
	m.Names, m.Start, m.Accept = d.StateNames(), d.Starts[0], d.Final
	inputs, onStack := formats.CutterOf(file.Symbols("input_alph")...), formats.CutterOf(file.Symbols("stack_alph")...)
	var read []string
	for _, t := range d.Transitions {
		pop, push := file.Text(t.Element.Child("pop")), file.Text(t.Element.Child("push"))
		reads := file.Text(cmp.Or(t.Element.Child("read"), t.Element.Child("input")))
		for _, choice := range file.Choices(t.Element.Line(), reads) {
			l := pda.Label{Read: inputs.Cut(choice), Pop: onStack.Cut(pop), Push: onStack.Cut(push)}
			m.Moves, read = append(m.Moves, pda.Move{From: t.From, To: t.To, Label: l}), append(read, l.Read...)
		}
	}
	m.Moves, m.Inputs = distinct(m.Moves), alphabet.New(d.Declared...).Union(alphabet.Sorted(read...))
	if !slices.Contains(m.Accept, true) {
		if m.By = pda.EmptyStack; e.Tells {
			e.Show(doc.NoteP("The file has no final state, so the machine is taken to accept by empty stack."))
		}
	}
	e.WarnOf(in, file.Warnings)
	return machineOf(m, explain.Look{Places: d.Places}), nil
}
