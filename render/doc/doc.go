// Package doc is the document that every explanation is written as: headings, prose,
// formulas, tables and graphs. It holds no markup; package render prints it as HTML,
// LaTeX or text. Later releases may add kinds of Block and of Span.
package doc

// Doc is a sequence of blocks.
type Doc []Block

// Block is one of the types below, a Figure, Rounds or a Replay.
type Block interface{ block() }

// Heading opens a construction (Level 1) or one of its steps (Level 2).
type Heading struct {
	Level int
	Text  Text
}

// Para is a paragraph.
type Para struct {
	Text Text
	Tone Tone
}

// Tone is what a paragraph is for.
type Tone uint8

// The tones. Renderers add the tick or cross of Success and Failure.
const (
	Normal Tone = iota
	Note
	Success
	Failure
)

// Formula is displayed mathematics, one line under another. A long line may be broken.
type Formula struct{ Lines []Text }

// List is a bulleted list.
type List struct{ Items []Text }

// Verbatim is source text, kept line for line.
type Verbatim struct{ Source string }

// Room is space for the reader to write or draw in, so many handwritten lines high.
type Room struct {
	Lines int
	Ruled bool // it has those lines to write on; otherwise it is a frame to draw in
}

// Value is shown as Rich where there is typesetting, and as Source in plain text,
// where a value must read back.
type Value struct {
	Rich   Doc
	Source string
	Canvas *Canvas // if set, a front end may show a canvas in place of Rich
}

// Table is a grid. Every row, in Head too, covers the same number of columns.
type Table struct {
	Head []Row
	Rows []Row
	Stub int  // how many leading columns are row headings
	Left bool // cells are flush left, as prose and long formulas want, not centred

	// Tape makes each Ruled row a line of boxes, and any other the pointers under them.
	// On paper it stands flush left, so that a box keeps its place from one moment to the next.
	Tape bool
}

// Row is one line of a Table.
type Row struct {
	Cells []Cell
	Ruled bool // a rule above it begins a new group of rows
}

// Cell is one entry of a Table.
type Cell struct {
	Text  Text
	Mark  Mark
	Class int // from 1: the tint of that class, as in a Graph; 0 for none
	Span  int // columns covered; 0 means 1
	Blank int // if not 0, it has no Text, but is left for the reader to fill in, with room for so many characters
}

// Mark singles out a cell, a state or an edge, in every format by more than colour.
type Mark uint8

// The marks.
const (
	Unmarked Mark = iota
	Changed       // new, changed or highlighted: bold and boxed, in text [like this], in a graph thick
	Faded         // about to go, or of no interest: grey, in a graph dashed
)

func (Heading) block()  {}
func (Para) block()     {}
func (Formula) block()  {}
func (List) block()     {}
func (Verbatim) block() {}
func (Room) block()     {}
func (Value) block()    {}
func (Table) block()    {}
func (*Graph) block()   {}

// P returns a paragraph filled in as by Fill.
func P(template string, args ...any) Para { return Para{Text: Fill(template, args...)} }

// NoteP returns a paragraph of tone Note, filled in as by Fill.
func NoteP(template string, args ...any) Para {
	return Para{Text: Fill(template, args...), Tone: Note}
}

// RowOf returns a row of unmarked cells.
func RowOf(texts ...Text) Row {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return Row{Cells: cells}
}
