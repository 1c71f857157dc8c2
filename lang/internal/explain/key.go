package explain

import (
	"context"
	"errors"
	"slices"
	"strings"

	"myhill/lang/internal/syntax/scan"
	"myhill/render/doc"
)

// Key is what a construction knows about checking a student's own steps. The zero value has her
// tables compared with those that the steps print.
type Key struct {
	// Sheets, if set, returns the tables to fill in, in place of all the finished ones.
	Sheets func() []Sheet

	// Check, if set, takes work that is no table. It returns ErrOtherWork for work of another form.
	Check    func(ctx context.Context, work any) ([]Slip, error)
	Form     string // what that work is: "a list of partitions"
	Template string // source for it, with ? to fill in; if empty, the sheets are offered
}

// ErrOtherWork is what Key.Check returns for work that it does not take.
var ErrOtherWork = errors.New("the work has another form")

// ErrUnproved is what Key.Check returns for work in which it found no slip, but which it could not prove right.
var ErrUnproved = errors.New("the work is right as far as it was tried")

// Slip is a mistake in a student's work. It says what is wrong, and not what would be right.
type Slip struct {
	Where, Why doc.Text
	Follows    bool // it is right, given her earlier slips
}

// SlipAt returns a slip whose reason is filled in as by doc.Fill.
func SlipAt(where doc.Text, why string, args ...any) Slip {
	return Slip{Where: where, Why: doc.Fill(why, args...)}
}

// Sheet is a finished table, as a student fills it in.
type Sheet struct {
	Heading doc.Text
	Table   doc.Table // with one row of headings, and no spanning cell
	Given   bool      // the first column is no part of the answer
	Telling bool      // the headings of its columns, other than words, are part of the answer

	// Exists, if set, says which cells there are, as in a triangle. Otherwise all do.
	Exists func(row, column int) bool
	// Judge, if set, looks at a cell in place of SameEntry. It returns a slip with no place, or nil.
	// hers gives any of her cells, of this sheet or of the one so many before it.
	Judge func(ctx context.Context, row, column int, hers func(back, row, column int) (string, bool)) *Slip
	// Place, if set, names a cell.
	Place func(row, column int) doc.Text
}

// Asks reports whether a cell is for the student.
func (s Sheet) Asks(row, column int) bool {
	return (column > 0 || !s.Given) && (s.Exists == nil || s.Exists(row, column))
}

// Entry returns what a cell should hold.
func (s Sheet) Entry(row, column int) string { return s.Table.Rows[row].Cells[column].Text.String() }

// SheetOf returns the sheet of a table that the steps print. Its first column is given, unless it
// names states that the construction made.
func SheetOf(heading doc.Text, t doc.Table) Sheet {
	s := Sheet{Heading: heading, Table: doc.Table{Stub: t.Stub, Left: t.Left}}
	spanned := map[[2]int]bool{}
	spread := func(number int, row doc.Row) (plain doc.Row) {
		for _, cell := range row.Cells {
			for i := range max(1, cell.Span) {
				spanned[[2]int{number, len(plain.Cells)}] = cell.Span > 0
				if plain.Cells = append(plain.Cells, doc.Cell{}); i == 0 {
					plain.Cells[len(plain.Cells)-1].Text = cell.Text
				}
			}
		}
		return plain
	}
	for i, row := range t.Rows {
		s.Table.Rows = append(s.Table.Rows, spread(i, row))
	}
	if len(t.Head) > 0 {
		s.Table.Head = []doc.Row{spread(-1, t.Head[len(t.Head)-1])}
		s.Given = t.Stub == 1 && s.Table.Head[0].Cells[0].Text.String() != "δ"
	}
	s.Exists = func(row, column int) bool { return !spanned[[2]int{row, column}] }
	return s
}

var entrySigns = strings.NewReplacer(
	" ", "", "{", "", "}", "", `"`, "", "⟨", "<", "⟩", ">", "->", "→",
	"epsilon", "ε", "lambda", "ε", "eps", "ε", "λ", "ε", "Λ", "ε",
)

// Members returns what an entry lists, in order and in one spelling. A dash, a dot and ∅ list nothing.
func Members(entry string) []string {
	entry = entrySigns.Replace(scan.Normalize(entry))
	if slices.Contains([]string{"", "-", "∅", "·", "."}, entry) {
		return nil
	}
	var members []string
	depth := 0
	for member := range strings.SplitSeq(entry, ",") {
		// The commas of a pair part nothing.
		if last := len(members) - 1; depth > 0 {
			members[last] += "," + member
		} else {
			members = append(members, member)
		}
		if len(member) > 1 {
			depth += strings.Count(member, "(") - strings.Count(member, ")")
		}
	}
	slices.Sort(members)
	return slices.Compact(members)
}

// SameEntry reports whether two entries differ only in spacing, braces, the order of a list or the spelling of a sign.
func SameEntry(a, b string) bool { return slices.Equal(Members(a), Members(b)) }

// Unmarked returns the heading of a row without the marks of a start state and of an accepting one.
func Unmarked(heading string) string {
	if bare := strings.TrimLeft(strings.TrimPrefix(strings.TrimSpace(heading), "->"), "→* "); bare != "" {
		return bare
	}
	return heading
}
