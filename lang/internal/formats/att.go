package formats

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strconv"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/limit"
)

// ReadATT reads an acceptor in AT&T text: a line "source target symbol" for each move, with the
// symbol twice if there are four columns, and a line for each accepting state. The first line names
// the start state. State n is named qn.
//
// The file is read a piece at a time, as it may be larger than its machine. Its size is only a hint.
func ReadATT(ctx context.Context, file io.Reader, size int64) (*Content, error) {
	const pieceSize, usualLine = 1 << 16, 12
	r := &attReader{meter: limit.NewMeter(ctx), start: fa.None, long: map[string]alphabet.Symbol{}}
	r.moves = make([]fa.Move, 0, min(size/usualLine, int64(r.meter.Moves)))
	pieces := bufio.NewScanner(asUTF8(file))
	pieces.Buffer(make([]byte, pieceSize), pieceSize)
	pieces.Split(wholeLines)
	for read := int64(0); pieces.Scan(); {
		piece := pieces.Bytes()
		read += int64(len(piece))
		if err := cmp.Or(r.meter.CheckBytes(read), r.lines(piece),
			r.meter.Grow(0, len(r.moves)), r.meter.Tick(len(piece))); err != nil {
			return nil, err
		}
	}
	if err := pieces.Err(); errors.Is(err, bufio.ErrTooLong) {
		return nil, Problemf(r.line+1, "the line is longer than %d bytes", pieceSize).WithFix(attForms)
	} else if err != nil {
		return nil, err
	}
	return r.content()
}

// asUTF8 returns file without its byte order mark, and decoded if it is in UTF-16.
func asUTF8(file io.Reader) io.Reader {
	buffered := bufio.NewReader(file)
	head, _ := buffered.Peek(buffered.Size()) // an error comes again when reading
	if decoder := scan.UTF16(head); decoder != nil {
		return decoder.Reader(buffered)
	}
	if bytes.HasPrefix(head, []byte(byteOrderMark)) {
		_, _ = buffered.Discard(len(byteOrderMark))
	}
	return buffered
}

// wholeLines is a bufio.SplitFunc for as many lines as there are. Lines ended by \r alone get \n.
func wholeLines(data []byte, atEOF bool) (advance int, lines []byte, err error) {
	if end := bytes.LastIndexByte(data, '\n') + 1; end > 0 {
		return end, data[:end], nil
	}
	end := len(data)
	if !atEOF && end > 0 {
		end = bytes.LastIndexByte(data[:end-1], '\r') + 1 // the last byte may be half of \r\n
	}
	if end == 0 {
		return 0, nil, nil
	}
	return end, bytes.ReplaceAll(data[:end], []byte("\r"), []byte("\n")), nil
}

func (r *attReader) lines(data []byte) error {
	for len(data) > 0 {
		r.line++
		if length := r.plainLine(data); length > 0 {
			data = data[length:]
			continue
		}
		var line []byte
		line, data, _ = bytes.Cut(data, []byte("\n"))
		if err := r.anyLine(line); err != nil {
			return err
		}
	}
	return nil
}

// attReader gathers moves between states as the file numbers them, on symbols in order of arrival.
type attReader struct {
	meter     *limit.Meter
	line      int
	start     fa.State
	moves     []fa.Move
	accepting []fa.State
	idle      []fa.State // states that a line names only to say that they do not accept
	symbols   []string
	short     [256]alphabet.Symbol // for a symbol of one byte, itself plus one
	long      map[string]alphabet.Symbol
}

func (r *attReader) content() (*Content, error) {
	if r.start == fa.None {
		// This is how foma and OpenFst print the empty language; but so does a failed download look.
		warning := Problemf(0, "the file has no moves and no states, so its language is empty")
		nothing := simplest(fa.Base{Accept: []bool{false}}, []fa.State{0}, nil, 0)
		return &Content{Machine: nothing, Warnings: []*Problem{warning}}, nil
	}
	numbers, err := r.closeGaps()
	if err != nil {
		return nil, err
	}
	base := fa.Base{Alphabet: alphabet.Sorted(r.symbols...), Accept: make([]bool, numbers.count)}
	for _, q := range r.accepting {
		base.Accept[q] = true
	}
	if numbers.old != nil {
		base.Names = fa.DerivedNames(base.Len(), func(q fa.State) string {
			return "q" + strconv.Itoa(int(numbers.old[q]))
		})
	}
	if !slices.IsSorted(r.symbols) {
		sorted, _ := base.Alphabet.Encode(r.symbols)
		for i, move := range r.moves {
			if move.Symbol != fa.Epsilon {
				r.moves[i].Symbol = sorted[move.Symbol]
			}
		}
	}
	content := &Content{Machine: simplest(base, []fa.State{r.start}, r.moves, r.meter.Moves)}
	if r.start != 0 && base.Name(0) == "q0" {
		content.Warnings = append(content.Warnings,
			Problemf(0, "the start state is %s, which the first line names, though foma would start at state 0",
				base.Name(r.start)[1:]).
				WithFix("If state 0 is meant, put one of its lines first."))
	}
	return content, nil
}
