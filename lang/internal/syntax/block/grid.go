package block

import (
	"context"
	"errors"
	"slices"
	"strings"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
)

// Field is a cell of a spreadsheet: where it stands in its file, and its text without the file's own quoting.
type Field struct {
	scan.Span
	Value   string
	Warning *scan.Error // about the reading of the file, to pass on if the table is taken; may be nil
}

// ParseGrid reads the table in a spreadsheet's records, which fill whole.
func ParseGrid[L any](ctx context.Context, whole scan.Span, records [][]Field, d Dialect[L]) (*Block[L], error) {
	p := parser[L]{&Block[L]{Span: whole, Notation: d.Notation}, d, scan.New(ctx, whole)}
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
		return nil, p.Opening().Errorf("the file has no table in it").WithFix(TableForm)
	}
	rows = withoutTitle(rows)
	if err := p.checkLostSigns(rows); err != nil {
		return nil, err
	}
	return p.Block, p.table(rows)
}

// checkLostSigns looks for the ? that Excel's plain CSV has in place of → and ε.
func (p parser[L]) checkLostSigns(rows []row) error {
	const fix = `Excel's plain CSV does that. Save the sheet as "CSV UTF-8", or write %s.`
	for _, c := range rows[0].cells[1:] {
		if c.Literal == "?" {
			p.Warnings = append(p.Warnings, c.Errorf("this ? is read as a symbol, but may be all that is left of an ε").
				WithFix(fix, `eps for ε and "?" for the symbol`))
		}
	}
	if slices.ContainsFunc(rows, func(r row) bool {
		return slices.ContainsFunc(r.cells, func(c Cell) bool { return c.start })
	}) {
		return nil
	}
	for _, r := range rows[1:] {
		if strings.HasPrefix(r.cells[0].Literal, "?") {
			return r.cells[0].Errorf("no state is marked as the start, and this ? may be all that is left of a →").
				WithFix(fix, "'-> for it")
		}
	}
	return nil
}

func (p parser[L]) record(fields []Field) (row, error) {
	r := row{Span: fields[0].To(fields[len(fields)-1].Span), parted: true}
	for _, f := range fields {
		if err := p.s.Tick(); err != nil {
			return r, err
		}
		if f.Warning != nil {
			p.Warnings = append(p.Warnings, f.Warning)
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
func (p parser[L]) field(f Field) (Cell, error) {
	text := strings.TrimSpace(f.Value)
	switch {
	case text == "#NAME?" || text == "#ERROR!" || strings.HasPrefix(text, "Err:5"):
		return Cell{},
			f.Errorf("the spreadsheet took this cell for a formula, and saved %s in its place", spell.Clip(text)).
				WithFix("Type it again with ' in front, as in '->q0, or use the arrow →.")
	case len(text) > 1 && text[0] == '\'' && strings.ContainsRune("=+-@", rune(text[1])), strings.HasPrefix(text, `="`):
		text = text[1:] // the two ways to keep a spreadsheet from reading a formula or a number
	case strings.HasSuffix(text, ".0") && strings.TrimLeft(text, "0123456789") == ".0" && text != ".0":
		text = strings.TrimSuffix(text, ".0") // a data frame writes a column of integers so, if it has a gap
	}
	tokens, err := tokenize(p.s, text)
	if err != nil {
		tokens = Line{{Kind: QuotedToken, Value: text, Span: (&scan.File{Text: text}).All()}}
	}
	if len(tokens) == 0 {
		return Cell{Span: f.Span}, nil
	}
	c, err := unmark(tokens)
	if placed, ok := errors.AsType[*scan.Error](err); ok {
		placed.Spans[0] = f.Span
		return c, err
	}
	if !c.IsEmpty() {
		c.Literal = c.Line.Where().Text()
	}
	for i := range c.Line {
		c.Line[i].Span = f.Span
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
		if r.filled() > 1 || r.isMarked() || len(rows) < i+3 || len(r.cells[0].Literal) < 2 {
			return rows[i:]
		}
	}
	return rows
}

// skipsRemarks reports whether a spreadsheet's heading is that of remarks, and warns that they are left out.
func (p parser[L]) skipsRemarks(heading Cell) bool {
	remarks := []string{"note", "comment", "remark", "description", "meaning", "explanation", "invariant"}
	if !slices.Contains(remarks, strings.TrimSuffix(strings.ToLower(heading.Literal), "s")) {
		return false
	}
	p.Warnings = append(p.Warnings, heading.Errorf("what stands under %s is left out", heading.Literal).
		WithFix("If that is a symbol, put it in quotes."))
	return true
}

// bareHeading returns a spreadsheet's heading without the words around its symbol, as in Input 0 and x = 1.
// Where signs are symbols, it does so for a typed x=1 too.
func (c Cell) bareHeading(signs bool) Line {
	if isEquation := len(c.Line) == 3 && c.Line[1].Is("="); c.Literal == "" && (!signs || !isEquation) {
		return c.Line
	}
	l := slices.Clone(c.Line)
	first := strings.ToLower(l[0].Value)
	introduces := l[0].Kind == WordToken && slices.Contains([]string{"input", "on", "symbol", "read"}, first)
	switch {
	case len(l) == 3 && l[0].Kind == WordToken && (l[1].Is("=") || introduces && l[1].Is(":")):
		l = l[2:]
	case len(l) == 2 && introduces:
		l = l[1:]
	}
	if word := strings.ToLower(l[0].Value); l[0].Kind == WordToken &&
		slices.Contains([]string{"eps", "epsilon", "lambda"}, word) {
		l[0].Value = word
	}
	return l
}

// NeedsSets reports whether a table has several start states, or sets that are not the names of its states.
func (b *Block[L]) NeedsSets() bool {
	heads, starts := newRegister(), 0
	for _, h := range b.heads {
		heads.add(h.Term)
		if h.start {
			starts++
		}
	}
	isSet := func(t Term) bool {
		q, named := heads.find(t)
		if named {
			return len(t.Members) > 0 && heads.terms[q].form == quotedTerm
		}
		return slices.ContainsFunc(t.Members, heads.has)
	}
	return starts > 1 || slices.ContainsFunc(b.Moves, func(m Move[L]) bool { return len(m.To) > 1 || isSet(m.To[0]) })
}

// converted matches what a spreadsheet would turn into another number, a date or a truth value.
var converted = spell.Lazily(`(?i)^(0[0-9]+|[0-9]{12,}|[0-9]+e[0-9]+|true|false|\([0-9,]+\)|'.*|[0-9]+[ap]m?|` +
	`[0-9]*(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[0-9]+|` +
	`[0-9]+(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*)$`)

// ForSpreadsheet returns the source of a name, in quotes if a spreadsheet would change it, as it would 007.
func ForSpreadsheet(name string) string {
	if converted().MatchString(name) {
		return spell.Quote(name)
	}
	return name
}
