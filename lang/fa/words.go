package fa

import (
	"context"
	"math"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/limit"
)

// FirstWords returns the first count words that d accepts, or all of them if there are fewer.
//
// It deepens a search that is guided by the distance to acceptance (Korf's IDA*, 1985),
// so each pass visits only prefixes of words that it returns.
func FirstWords(ctx context.Context, d *DFA, count int) ([]alphabet.Word, error) {
	search, err := newWordSearch(ctx, d, count)
	for length := 0; err == nil && length < math.MaxInt && len(search.words) < count; {
		length, err = search.collect(length)
	}
	if err != nil {
		return nil, err
	}
	return search.words, nil
}

// WordsOfLength returns all words of that length that d accepts, in order. Beyond the words
// themselves, it costs at most one visit to each state at each depth.
func WordsOfLength(ctx context.Context, d *DFA, length int) ([]alphabet.Word, error) {
	search, err := newWordSearch(ctx, d, math.MaxInt)
	if err != nil {
		return nil, err
	}
	search.barren = map[wordPlace]bool{}
	if _, err := search.collect(length); err != nil {
		return nil, err
	}
	return search.words, nil
}

type wordSearch struct {
	meter    *limit.Meter
	d        *DFA
	distance []int32
	wanted   int
	words    []alphabet.Word
	symbols  int                // in all the words
	frames   []wordFrame        // the room of the last pass, for the next
	barren   map[wordPlace]bool // places from which no word was found; nil to keep no record
}

// wordPlace is a state reached with a prefix of some length.
type wordPlace struct {
	state State
	depth int32
}

// wordFrame is one prefix of the word being built.
type wordFrame struct {
	state  State
	next   alphabet.Symbol // the first symbol not yet tried
	before int             // how many words had been found on arrival
}

func newWordSearch(ctx context.Context, d *DFA, wanted int) (*wordSearch, error) {
	meter := limit.NewMeter(ctx)
	distance, err := distancesToAccept(meter, d)
	return &wordSearch{meter: meter, d: d, distance: distance, wanted: wanted}, err
}

// collect adds the words of one length, and returns the next length that has a word, or math.MaxInt.
func (w *wordSearch) collect(length int) (longer int, err error) {
	longer = math.MaxInt
	stack := w.frames[:0]
	defer func() { w.frames = stack }()
	enter := func(q State) {
		if q == None || w.distance[q] == hopeless || w.barren[wordPlace{q, int32(len(stack))}] {
			return
		}
		if least := len(stack) + int(w.distance[q]); least > length {
			longer = min(longer, least)
			return
		}
		stack = append(stack, wordFrame{state: q, before: len(w.words)})
		if err = w.meter.CheckLength(len(stack) - 1); err == nil && len(stack) > length {
			err = w.keep(stack[:length])
		}
	}
	for enter(w.d.Start); len(stack) > 0 && len(w.words) < w.wanted && err == nil; {
		top := &stack[len(stack)-1]
		if int(top.next) == w.d.Alphabet.Len() {
			stack = stack[:len(stack)-1]
			err = w.leave(*top, len(stack))
			continue
		}
		top.next++
		if err = w.meter.Tick(1); err == nil {
			enter(w.d.Step(top.state, top.next-1))
		}
	}
	return longer, err
}

func (w *wordSearch) keep(prefixes []wordFrame) error {
	w.symbols += len(prefixes)
	if err := w.meter.CheckItems(len(w.words) + 1); err != nil {
		return err
	}
	if err := w.meter.CheckMachine(0, w.symbols); err != nil {
		return err
	}
	word := slices.Grow(alphabet.Word{}, len(prefixes))
	for _, frame := range prefixes {
		word = append(word, frame.next-1)
	}
	w.words = append(w.words, word)
	return w.meter.Tick(len(word))
}

func (w *wordSearch) leave(frame wordFrame, depth int) error {
	if w.barren == nil || frame.before < len(w.words) {
		return nil
	}
	w.barren[wordPlace{frame.state, int32(depth)}] = true
	const entriesPerPlace = 8 // a map takes about that much memory for each
	return w.meter.CheckMachine(0, entriesPerPlace*len(w.barren))
}
