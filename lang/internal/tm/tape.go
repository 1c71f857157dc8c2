package tm

import (
	"bytes"
	"encoding/binary"

	"myhill/lang/fa"
	"myhill/lang/limit"
)

// tape is cells that are blank, which is 0, beyond those that it holds.
type tape struct {
	cells  []byte
	origin int // where cell number 0 is
	head   int // an index into cells
}

func (t *tape) position() int { return t.head - t.origin }

// at returns the cell of that number.
func (t *tape) at(position int) byte {
	if i := position + t.origin; 0 <= i && i < len(t.cells) {
		return t.cells[i]
	}
	return 0
}

// extent returns the numbers of the first and the last cell that is not blank or is under the head.
func (t *tape) extent() (first, last int) {
	first, last = len(t.cells)-len(bytes.TrimLeft(t.cells, "\x00")), len(bytes.TrimRight(t.cells, "\x00"))-1
	return min(first, t.head) - t.origin, max(last, t.head) - t.origin
}

// trimmed returns a copy with only those cells, and if it is one-way with those before them.
func (t *tape) trimmed(oneWay bool) tape {
	first, last := t.extent()
	if oneWay {
		first = 0
	}
	return tape{bytes.Clone(t.cells[first+t.origin : last+t.origin+1]), -first, t.position() - first}
}

// reach makes room for a head that has just left the cells.
func (t *tape) reach(limits limit.Limits) error {
	more := len(t.cells)/2 + 16
	if len(t.cells) > limits.Moves {
		return &limit.Error{Name: "moves", Value: limits.Moves, Unit: "cells of tape"}
	}
	if t.head < 0 {
		t.cells, t.origin, t.head = append(make([]byte, more, more+len(t.cells)), t.cells...),
			t.origin+more, t.head+more
	} else {
		t.cells = append(t.cells, make([]byte, more)...)
	}
	return nil
}

// sweep returns how many cells in a row, from one on and in a direction, hold the same as it. It looks at eight at
// a time.
func sweep(cells []byte, from, direction int) (count int) {
	symbol := cells[from]
	eight := uint64(symbol) * 0x0101010101010101
	if direction > 0 {
		for from+count+8 <= len(cells) && binary.LittleEndian.Uint64(cells[from+count:]) == eight {
			count += 8
		}
	} else {
		for from-count >= 7 && binary.LittleEndian.Uint64(cells[from-count-7:]) == eight {
			count += 8
		}
	}
	for i := from + count*direction; 0 <= i && i < len(cells) && cells[i] == symbol; i += direction {
		count++
	}
	return count
}

// Tape is a tape as it is shown.
type Tape struct {
	Cells []string // from the first that is not blank to the last, and to the head
	First int      // the number of the first of those
	Head  int      // an index into Cells

	CutLeft, CutRight bool // there are more, which are left out
}

// Configuration is an instant of a run.
type Configuration struct {
	Step  int64
	State fa.State
	Tapes []Tape
	Move  int // the index of the move that led here, or -1
}
