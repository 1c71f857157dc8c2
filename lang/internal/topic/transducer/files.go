package transducer

import (
	"bytes"
	"cmp"
	"context"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/transducer"
	"myhill/lang/internal/value"
)

// Extensions and Export are those of value.Exporter.
func (Machine) Extensions() []string { return []string{".jff", ".csv", ".tsv"} }

func (m Machine) Export(to value.Destination, extension string) (*formats.Output, error) {
	if extension != ".jff" {
		if err := to.Writer.Limits.CheckMachine(m.Len(), m.Len()*m.Inputs.Len()); err != nil {
			return nil, err
		}
		data, err := formats.WriteRecords(m.cells(to.Ctx), formats.Separator(extension))
		return &formats.Output{Data: data}, cmp.Or(err, to.Ctx.Err())
	}
	var read []string
	d, err := value.Drawing(to, m, &m.Machine.Graph, func(move transducer.Move) []formats.Tag {
		read = append(read, move.Label.Input)
		return []formats.Tag{{Name: "read", Text: move.Label.Input},
			{Name: "transout", Text: transducer.Key(move.Label.Output)}}
	})
	if err != nil {
		return nil, err
	}
	d.Type, d.Alphabet, d.Used = m.Kind(), m.Inputs, read
	for q, output := range m.Outputs {
		d.States[q].Tags = []formats.Tag{{Name: "output", Text: transducer.Key(output)}}
	}
	return d.Write(to.Ctx)
}

// cells returns the table of m for a spreadsheet.
func (m Machine) cells(ctx context.Context) [][]string {
	names, find := block.StateSources(ctx, m, notationOf(m.Kind())), m.Lookup()
	for q, name := range names {
		// A spreadsheet would take 1/2 for a date.
		if names[q] = block.ForSpreadsheet(name); !m.IsMoore() && name != "" && scan.IsDigit(rune(name[0])) {
			names[q] = spell.Quote(name)
		}
	}
	rows := [][]string{{"δ"}}
	for _, input := range m.Inputs.Names() {
		rows[0] = append(rows[0], block.SymbolSource(input))
	}
	if m.IsMoore() {
		rows[0] = append(rows[0], "output")
	}
	for q := range fa.State(m.Len()) {
		row := []string{names[q]}
		if q == m.Start {
			row[0] = "→" + row[0]
		}
		for _, input := range m.Inputs.Names() {
			switch move := find(q, input); {
			case move == nil:
				row = append(row, "")
			case m.IsMoore():
				row = append(row, names[move.To])
			default:
				row = append(row, names[move.To]+"/"+outputSource(move.Label.Output))
			}
		}
		if m.IsMoore() {
			row = append(row, outputSource(m.Outputs[q]))
		}
		rows = append(rows, row)
	}
	return rows
}

// loadTable takes a spreadsheet that has a column headed output, or whose moves all have outputs.
func loadTable(e *eval.Evaluator, in *eval.Input) (value.Value, error) {
	data, err := in.Bytes(e.Ctx)
	if err != nil {
		return nil, err
	}
	mentionsOutput := bytes.Contains(bytes.ToLower(bytes.ReplaceAll(data, []byte{0}, nil)), []byte("output"))
	if !mentionsOutput && !bytes.Contains(data, []byte("/")) {
		return nil, nil
	}
	whole, records, err := formats.ReadRecords(e.Ctx, in.Path, data)
	if err != nil {
		return nil, err
	}
	for _, keyword := range []string{mealy, moore} {
		r := &reader{keyword: keyword}
		b, err := block.ParseGrid(e.Ctx, whole, records, r.dialect())
		if err == nil && (keyword == mealy && writesOnMoves(b) || len(r.writers) > 0) {
			return r.build(e, b)
		}
	}
	return nil, e.Ctx.Err()
}

// writesOnMoves tells a Mealy machine's cells, q/1, from those of an NFA and of a product: p,q and (p,q).
func writesOnMoves(b *block.Block[label]) bool {
	return slices.ContainsFunc(b.Moves, func(m block.Move[label]) bool { return strings.Contains(m.To[0].Text(), "/") })
}

func loadJFLAP(e *eval.Evaluator, in *eval.Input) (value.Value, error) {
	file, err := in.JFLAP(e.Ctx)
	if err != nil {
		return nil, err
	}
	keyword := strings.TrimSuffix(file.Type, "_machine")
	if keyword != mealy && keyword != moore {
		return nil, nil
	}
	d, err := file.Diagram(e.Ctx)
	if err != nil {
		return nil, err
	}
	m := &transducer.Machine{}
	m.Names, m.Start, m.Accept = d.StateNames(), d.Starts[0], make([]bool, len(d.States))
	written := outputsIn(file)
	if keyword == moore {
		for _, state := range d.States {
			m.Outputs = append(m.Outputs, written(state.Child("output"), state.Field("id"), ""))
		}
	}
	var read []string
	for _, t := range d.Transitions {
		input := cmp.Or(t.Element.Child("read"), t.Element.Child("input")).Text()
		output := written(t.Element.Child("transout"), t.Element.Child("from").Field("id"), input)
		if m.IsMoore() {
			output = m.Outputs[t.To]
		}
		read = append(read, input)
		m.Moves = append(m.Moves,
			transducer.Move{From: t.From, To: t.To, Label: transducer.Label{Input: input, Output: output}})
	}
	m.Inputs = alphabet.New(d.Declared...).Union(alphabet.Sorted(read...))
	if m.Inputs.HasLong() && d.Declared == nil {
		file.Warnings = append(file.Warnings,
			formats.Problemf(0, "a move reads several characters, which are taken for one symbol").
				WithFix("JFLAP has no lists here: for a move on each of two symbols, draw two."))
	}
	e.WarnOf(in, file.Warnings)
	return Machine{m, explain.Look{Places: d.Places}}, checkDeterministic(m, d)
}

// outputsIn returns a function for the output of a state or of a move. JFLAP 7 has that in an element
// of its own, and JFLAP 8 in a list by state and input.
func outputsIn(file *formats.JFLAP) func(own *formats.Element, state, input string) []string {
	listed := map[[2]string]string{}
	for _, e := range file.Part("output_set").Children() {
		listed[[2]string{e.Child("state").Field("id"), e.Child("input").Text()}] = e.Child("output").Text()
	}
	return func(own *formats.Element, state, input string) []string {
		text := cmp.Or(own.Text(), listed[[2]string{state, input}])
		if file.Lenient && formats.IsEmptySign(text) {
			return nil
		}
		return formats.Characters(text)
	}
}

func checkDeterministic(m *transducer.Machine, d *formats.Diagram) error {
	find := m.Lookup()
	for i, move := range m.Moves {
		line, name := d.Transitions[i].Element.Line(), spell.Clip(m.Name(move.From))
		if move.Label.Input == "" {
			return formats.Problemf(line, "a move of %s reads nothing", name).
				WithFix("Give it a symbol; JFLAP will not run it either.")
		}
		if find(move.From, move.Label.Input) != &m.Moves[i] {
			return formats.Problemf(line, "%s has two moves on %s", name, spell.Symbol(move.Label.Input)).
				WithFix("Remove one of them; JFLAP will not run it either.")
		}
	}
	return nil
}
