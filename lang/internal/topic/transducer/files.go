package transducer

import (
	"bytes"
	"cmp"
	"context"
	"slices"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/eval"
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
		r := newReader(keyword)
		b, err := block.ParseGrid(e.Ctx, whole, records, r.dialect())
		if err == nil && (keyword == mealy && writesOnMoves(b) || keyword == moore && hasOutputColumn(b)) {
			return r.build(e, b)
		}
	}
	return nil, e.Ctx.Err()
}

// writesOnMoves tells a Mealy machine's cells, q/1, from those of an NFA and of a product: p,q and (p,q).
func writesOnMoves(b *block.Block[label]) bool {
	return slices.ContainsFunc(b.Moves, func(m block.Move[label]) bool {
		return m.Labels[0].output != nil && strings.Contains(m.To[0].Text(), "/")
	})
}

// hasOutputColumn takes only the plain word, as a column headed λ may as well be an NFA's.
func hasOutputColumn(b *block.Block[label]) bool {
	return slices.ContainsFunc(b.Headings, func(l block.Label) bool {
		return isOutputHeading(l) && strings.HasPrefix(strings.ToLower(l.Value), "output")
	})
}
