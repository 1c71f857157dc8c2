package formats

import (
	"bytes"
	"context"
	"encoding/csv"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/syntax/automaton"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/limit"
)

// ReadTable returns the machine of a transition table whose cells are parted by commas, semicolons
// or tabs. A mistake in it is a *scan.Error that points into the file of that name.
func ReadTable(ctx context.Context, name string, data []byte, warn func(*scan.Error)) (fa.Machine, error) {
	whole, records, err := ReadRecords(ctx, name, data)
	if err != nil {
		return nil, err
	}
	return automaton.ReadGrid(ctx, whole, records, warn)
}

// ReadRecords returns the cells of a spreadsheet's file, and the span of all of it.
func ReadRecords(ctx context.Context, name string, data []byte) (scan.Span, [][]block.Field, error) {
	text, err := scan.Decode(data)
	if err != nil {
		return scan.Span{}, nil, err
	}
	file, guessed := scan.Mend(&scan.File{Name: name, Text: text})
	r := &sheetReader{file: file, meter: limit.NewMeter(ctx)}
	r.chooseSeparator()
	records, err := r.records()
	if len(records) > 0 {
		records[0][0].Warning = guessed
	}
	return file.All(), records, err
}

// WriteTable returns the transition table of a DFA or an NFA, with that separator between cells.
func WriteTable(ctx context.Context, m fa.Machine, separator rune) ([]byte, error) {
	if err := limit.Of(ctx).CheckMachine(m.Len(), m.Len()*m.Common().Alphabet.Len()); err != nil {
		return nil, err
	}
	rows, err := automaton.Grid(ctx, m)
	if err != nil {
		return nil, err
	}
	return WriteRecords(rows, separator)
}

// Separator returns what parts the cells of a file with that extension, .csv or .tsv.
func Separator(extension string) rune { return map[string]rune{".csv": ',', ".tsv": '\t'}[extension] }

// WriteRecords returns cells as a spreadsheet's file.
func WriteRecords(rows [][]string, separator rune) ([]byte, error) {
	out := bytes.NewBufferString("\ufeff") // without the mark, Excel misreads δ and →
	w := csv.NewWriter(out)
	w.Comma = separator
	err := w.WriteAll(rows)
	return out.Bytes(), err
}

// sheetReader splits a file into fields. Package csv would not do: it refuses blanks around a
// quoted field, splits a typed {p,q}, and does not say where a field ends.
type sheetReader struct {
	file      *scan.File
	meter     *limit.Meter
	separator byte
	pos       int
	fields    int
}

func (r *sheetReader) span(start, end int) scan.Span {
	return scan.Span{File: r.file, Start: start, End: end}
}

// chooseSeparator takes the one that the file names, or else the one on the most of its first lines.
// Commas lose a tie, as they also stand in sets.
func (r *sheetReader) chooseSeparator() {
	const sample = 1 << 16
	first, _, _ := strings.Cut(r.file.Text, "\n")
	if named, ok := strings.CutPrefix(strings.Trim(first, `"`), "sep="); ok && len(named) == 1 && named[0] != '"' {
		r.separator, r.pos = named[0], len(first)
		return
	}
	lines, most := map[byte]int{}, 0
	for line := range strings.SplitSeq(r.file.Text[:min(len(r.file.Text), sample)], "\n") {
		for separator := range separatorsOf(line) {
			lines[separator]++
		}
	}
	r.separator = ','
	for _, separator := range []byte{'\t', ';', ',', '|'} {
		if lines[separator] > most {
			r.separator, most = separator, lines[separator]
		}
	}
}

// separatorsOf returns the possible separators of a line that stand outside quotes. A tab that
// only pads another separator, or the line, is none.
func separatorsOf(line string) map[byte]bool {
	found, quoted := map[byte]bool{}, false
	for i := range len(line) {
		switch c := line[i]; {
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '\t':
			padding := i > 0 && strings.Contains(",;", line[i-1:i]) ||
				i+1 < len(line) && strings.Contains(",;", line[i+1:i+2])
			found[c] = found[c] || !padding
		case c == ',' || c == ';' || c == '|':
			found[c] = true
		}
	}
	if !found['\t'] || (found[','] || found[';']) &&
		!strings.Contains(strings.Trim(line, "\t "), "\t") && line[0] != '\t' {
		delete(found, '\t')
	}
	return found
}

// records returns the fields of each line that is no comment.
func (r *sheetReader) records() ([][]block.Field, error) {
	const entriesPerField = 32 // what a field takes in memory, in the entries that the limit on moves counts
	var records [][]block.Field
	var record []block.Field
	for text := r.file.Text; r.pos <= len(text); r.pos++ {
		if len(record) == 0 && isComment(text[r.pos:], r.separator) {
			line, _, _ := strings.Cut(text[r.pos:], "\n")
			r.pos += len(line)
			continue
		}
		field, err := r.field()
		if err != nil {
			return nil, err
		}
		r.fields++
		if err := r.meter.Grow(0, r.fields*entriesPerField); err != nil {
			return nil, err
		}
		record = append(record, field)
		if r.pos == len(text) || text[r.pos] == '\n' {
			records, record = append(records, record), nil
		}
	}
	return records, nil
}

// isComment reports whether the line that text begins with is a comment, such as an export's stamp
// or Markdown's fence, and not the row of the symbol # or a spreadsheet's #NAME?.
func isComment(text string, separator byte) bool {
	if strings.HasPrefix(text, "```") {
		return true
	}
	rest, ok := strings.CutPrefix(strings.TrimPrefix(strings.TrimLeft(text, " "), `"`), "#")
	rest = strings.TrimLeft(rest, ` "`)
	return ok && !strings.HasPrefix(rest, string(separator)) &&
		!strings.HasPrefix(rest, "NAME?") && !strings.HasPrefix(rest, "ERROR!")
}

// field reads up to the next separator or line break.
func (r *sheetReader) field() (block.Field, error) {
	text := r.file.Text
	r.skipPadding()
	start := r.pos
	if !strings.HasPrefix(text[start:], `"`) {
		r.pos += bareLength(text[start:], r.separator)
		value := strings.TrimRight(text[start:r.pos], " \t")
		return block.Field{Span: r.span(start, start+len(value)), Value: value}, nil
	}
	for r.pos++; ; r.pos++ { // from one doubled quote to the next
		length := strings.IndexByte(text[r.pos:], '"')
		if length < 0 {
			return block.Field{}, r.span(start, start+1).Errorf("this quotation mark is never closed").
				WithFix(`End the cell with ".`)
		}
		if r.pos += length + 1; !strings.HasPrefix(text[r.pos:], `"`) {
			break
		}
	}
	field := block.Field{Span: r.span(start, r.pos), Value: strings.ReplaceAll(text[start+1:r.pos-1], `""`, `"`)}
	r.skipPadding()
	if r.pos < len(text) && text[r.pos] != '\n' && text[r.pos] != r.separator {
		return block.Field{}, field.Errorf("the cell goes on after its closing quotation mark").
			WithFix(`Within quotes, write " twice.`)
	}
	return field, nil
}

func (r *sheetReader) skipPadding() {
	for text := r.file.Text; r.pos < len(text) && text[r.pos] != r.separator &&
		(text[r.pos] == ' ' || text[r.pos] == '\t'); {
		r.pos++
	}
}

// bareLength returns the length of the field without quotes that text begins with. A separator
// within brackets is part of it, if they begin the name and close soon after.
func bareLength(text string, separator byte) int {
	const longestSet = 4096
	end := strings.IndexAny(text, "\n"+string(separator))
	if end < 0 {
		return len(text)
	}
	open := strings.IndexAny(text[:end], "{([")
	if open < 0 || open == end-1 || separator == '\t' {
		return end
	}
	depth := 0
	for i := open; i < min(len(text), open+longestSet); i++ {
		switch c := text[i]; {
		case c == '{' || c == '(' || c == '[':
			depth++
		case c == '}' || c == ')' || c == ']':
			depth--
		case depth <= 0 && (c == separator || c == '\n'):
			return i
		case c == '\n':
			return end
		}
		if depth <= 0 && i == len(text)-1 {
			return len(text)
		}
	}
	return end
}
