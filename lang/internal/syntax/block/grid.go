package block

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/regex"
)

// Field is a cell of a spreadsheet: where it stands in its file, and its text without the file's own quoting.
type Field struct {
	scan.Span
	Value string
}

// ReadGrid returns the machine of a spreadsheet's records, which fill whole. It is a DFA unless the
// table has an ε column, several start states, or sets that are not the names of states.
func ReadGrid(ctx context.Context, whole scan.Span, records [][]Field) (fa.Machine, error) {
	p := parser{&Block{Span: whole, kind: DFA}, scan.New(ctx, whole)}
	var rows []row
	for _, fields := range records {
		r, err := p.record(fields)
		if err != nil {
			return nil, err
		}
		if len(r.cells) > 0 {
			rows = append(rows, r)
		}
	}
	if len(rows) == 0 {
		return nil, p.opening().Errorf("the file has no table in it").WithFix(tableForm)
	}
	if err := p.table(withoutTitle(rows)); err != nil {
		return nil, err
	}
	if p.isNondeterministic() {
		p.kind = NFA
	}
	return p.Build(ctx, Env{})
}

func (p parser) record(fields []Field) (row, error) {
	r := row{Span: fields[0].To(fields[len(fields)-1].Span), parted: true}
	for _, f := range fields {
		if err := p.s.Tick(); err != nil {
			return r, err
		}
		c, err := p.field(f)
		if err != nil {
			return r, err
		}
		r.add(c)
	}
	return r, r.checkMarks()
}

// field returns the cell of f. Its tokens are all placed at f, as quoting has moved them.
func (p parser) field(f Field) (cell, error) {
	text := strings.TrimSpace(f.Value)
	switch {
	case text == "#NAME?" || text == "#ERROR!" || strings.HasPrefix(text, "Err:5"):
		return cell{}, f.Errorf("the spreadsheet took this cell for a formula, and saved %s in its place", spell.Clip(text)).
			WithFix("Type it again with ' in front, as in '->q0, or use the arrow →.")
	case len(text) > 1 && text[0] == '\'' && strings.ContainsRune("=+-@", rune(text[1])), strings.HasPrefix(text, `="`):
		text = text[1:] // the two ways to keep a spreadsheet from reading a formula or a number
	case strings.HasSuffix(text, ".0") && strings.TrimLeft(text, "0123456789") == ".0" && text != ".0":
		text = strings.TrimSuffix(text, ".0") // a data frame writes a column of integers so, if it has a gap
	}
	tokens, err := tokenize(p.s, text)
	if err != nil {
		tokens = line{{kind: quotedToken, text: text, Span: (&scan.File{Text: text}).All()}}
	}
	if len(tokens) == 0 {
		return cell{Span: f.Span}, nil
	}
	c, err := unmark(tokens)
	if placed, ok := errors.AsType[*scan.Error](err); ok {
		placed.Spans[0] = f.Span
		return c, err
	}
	if !c.isEmpty() {
		c.literal = c.line.span().Text()
	}
	for i := range c.line {
		c.line[i].Span = f.Span
	}
	c.Span = f.Span
	return c, nil
}

// withoutTitle drops what stands above the header: all above the first corner that is named or
// empty, or else the lines of one cell.
func withoutTitle(rows []row) []row {
	const longestTitle = 20
	marked := slices.IndexFunc(rows, row.isMarked)
	if marked < 0 {
		marked = len(rows) - 1
	}
	top := rows[:min(marked+1, longestTitle)]
	for i, r := range top {
		wide := i+1 < len(rows) && (r.filled() > 1 || len(rows[i+1].cells) == 1+r.blank)
		if wide && (r.blank > rows[i+1].blank || namedCorner(r) > 0 && !isTarget(r.cells[0], rows[i+1:])) {
			return rows[i:]
		}
	}
	for i, r := range top {
		if r.filled() > 1 || r.isMarked() || len(rows) < i+3 || len(r.cells[0].literal) < 2 {
			return rows[i:]
		}
	}
	return rows
}

// isNondeterministic reports whether a table needs to be an NFA.
func (b *Block) isNondeterministic() bool {
	heads, starts := newRegister(), 0
	for _, h := range b.heads {
		heads.add(h.term)
		if h.start {
			starts++
		}
	}
	isSet := func(t term) bool {
		q, named := heads.find(t)
		return len(t.members) > 0 && (!named && slices.ContainsFunc(t.members, heads.has) || named && heads.terms[q].form == quotedTerm)
	}
	return starts > 1 ||
		slices.ContainsFunc(b.symbols, func(l label) bool { return l.spellsEpsilon() && !l.quoted }) ||
		slices.ContainsFunc(b.moves, func(m move) bool { return len(m.to) > 1 || isSet(m.to[0]) })
}

// converted matches what a spreadsheet would turn into another number, a date or a truth value.
var converted = regexp.MustCompile(`(?i)^(0[0-9]+|[0-9]{12,}|[0-9]+e[0-9]+|true|false|\([0-9,]+\)|'.*|[0-9]+[ap]m?|` +
	`[0-9]*(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[0-9]+|[0-9]+(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*)$`)

// Grid returns the table of m as a spreadsheet's cells, which ReadGrid reads back. No cell begins
// as a formula does, and a name that a spreadsheet would change, such as 007, is in quotes.
func Grid(ctx context.Context, m fa.Machine) ([][]string, error) {
	w := newWriter(ctx, m, regex.Notation{})
	switch {
	case Kind(m) == GNFA:
		return nil, errors.New("a table has a column for each symbol, so it cannot hold the regexes of a gnfa; export it as .fa")
	case !w.fitsTable():
		return nil, errors.New("a table needs a start state, and this machine has none; export it as .fa")
	}
	for q, name := range w.names {
		if !w.cancelled() && converted.MatchString(name) {
			w.names[q] = spell.Quote(name)
		}
	}
	rows := w.cells("")
	rows[0][0] = "δ"
	for q, row := range rows[1:] {
		row[0] = w.marks(fa.State(q), "→") + row[0]
	}
	return rows, ctx.Err()
}
