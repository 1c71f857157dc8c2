package doc

// Canvas tells a front end which machine of a cell may be drawn with the mouse.
type Canvas struct {
	Call int // which of the cell's calls of edit it is, from 0

	// Where the cell has no block for the machine yet, Seed is a definition to begin from.
	// It holds for as long as the call's argument is spelled as Argument.
	Seed, Argument string
}
