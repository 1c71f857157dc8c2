package doc

// Figure is a block that is drawn: a *Graph, a *Plot or a *Spacetime. Every format places them alike.
type Figure interface {
	Block
	figure()
}

// Plot shows how a count grows, such as a machine's steps with the length of its input.
type Plot struct {
	X, Y    Text     // what the axes count
	Samples []Sample // by rising X
	Alt     string   // describes it to a reader who cannot see it; its first sentence is a summary
}

// Sample is a point of a Plot. Neither number is negative.
type Sample struct {
	X, Y     int64
	AtLeast  bool // counting stopped at Y
	Infinite bool // Y is of no account
}

// Spacetime is a tape over time: a row for each instant, from the top down, and a colour for each symbol.
// It suits up to some hundreds of rows and columns; a longer or wider run gives evenly spaced ones.
type Spacetime struct {
	Symbols []Text // the first is the blank
	Rows    []Instant
	First   int64 // the number of the cell in column 0
	Stride  int64 // how many cells it is from one column to the next; 0 means 1
	Alt     string
}

// Instant is a row of a Spacetime.
type Instant struct {
	Step  int64 // how many steps came before it
	Cells []int // indices of Symbols, from column 0; any further columns are blank
	Head  int   // the column that the head is in
}

func (*Plot) block()      {}
func (*Spacetime) block() {}

func (*Graph) figure()     {}
func (*Plot) figure()      {}
func (*Spacetime) figure() {}

// Columns returns how many columns it takes to show every cell and head.
func (s *Spacetime) Columns() int {
	columns := 1
	for _, row := range s.Rows {
		columns = max(columns, len(row.Cells), row.Head+1)
	}
	return columns
}

// Cell returns the number of the cell in a column.
func (s *Spacetime) Cell(column int) int64 { return s.First + int64(column)*max(s.Stride, 1) }

// Symbol returns the index of the symbol in a column.
func (i Instant) Symbol(column int) int {
	if column < len(i.Cells) {
		return i.Cells[column]
	}
	return 0
}
