// Package value is what a value can do, as small interfaces, and the values that every chapter has:
// words, numbers, lists, sets of states, and the caveat on a bounded verdict.
package value

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// Value is what an expression gives. It never changes once made.
type Value interface {
	// Kind returns what kind(x) does.
	Kind() string
	// Typeset returns it on one line, cut if it is very long.
	Typeset(w explain.Writer) doc.Text
	// Source returns text that reads back as the same value.
	Source(w explain.Writer) string
}

// Number is an integer of any size.
type Number struct {
	*big.Int
	Numeral string // as it was typed, if it was: where a word is expected, it is that word
}

func Integer(n int) Number { return Number{Int: big.NewInt(int64(n))} }

func (Number) Kind() string                   { return "number" }
func (n Number) Source(explain.Writer) string { return n.String() }
func (n Number) Typeset(explain.Writer) doc.Text {
	return doc.Math(strings.Replace(n.String(), "-", "−", 1))
}

// Clamped returns n, or for a huge one an int that is beyond every limit and safe to add to.
func (n Number) Clamped() int {
	const huge = math.MaxInt >> 10
	if !n.IsInt64() {
		return n.Sign() * huge
	}
	return int(max(min(n.Int64(), huge), -huge))
}

// Text is quoted text, which becomes a word when it meets a language or another word.
type Text string

func (Text) Kind() string                        { return "text" }
func (t Text) Source(explain.Writer) string      { return spell.Quote(string(t)) }
func (t Text) Typeset(w explain.Writer) doc.Text { return doc.Code(t.Source(w)) }

// Word is a sequence of symbols, which need not all be in its alphabet.
type Word struct {
	Symbols []string
	Sigma   alphabet.Alphabet // says how text that meets it is read
}

func WordOver(sigma alphabet.Alphabet, w alphabet.Word) Word { return Word{sigma.Decode(w), sigma} }

// WordList returns the words as a list.
func WordList(sigma alphabet.Alphabet, words []alphabet.Word) List {
	items := make([]Value, len(words))
	for i, w := range words {
		items[i] = WordOver(sigma, w)
	}
	return ListOf(items...)
}

func (Word) Kind() string                        { return "word" }
func (v Word) Typeset(w explain.Writer) doc.Text { return w.Spelled(v.Symbols) }

func (v Word) Source(explain.Writer) string {
	if v.Sigma.HasLong() {
		return spell.Quote(strings.Join(v.Symbols, " "))
	}
	return spell.Quote(strings.Join(v.Symbols, ""))
}

// Mention returns v as a reason names it: quoted, so that it stands out in plain text too.
func (v Word) Mention(w explain.Writer) doc.Text {
	if len(v.Symbols) == 0 {
		return doc.Fill("the empty word %v", w.Epsilon())
	}
	return doc.Fill(`"%v"`, v.Typeset(w))
}

// Truth is true or false.
type Truth struct {
	Holds  bool
	Reason doc.Text // may be nil; a clause with no capital, which a failed assert quotes
}

// Because returns a truth whose reason is filled in as by doc.Fill.
func Because(holds bool, reason string, args ...any) Truth {
	return Truth{holds, doc.Fill(reason, args...)}
}

func (Truth) Kind() string                        { return "boolean" }
func (t Truth) Source(explain.Writer) string      { return strconv.FormatBool(t.Holds) }
func (t Truth) Typeset(w explain.Writer) doc.Text { return doc.Upright(t.Source(w)) }

// None is the value `none`.
type None struct {
	Outside bool // it is w[i] for a position outside w, with which every comparison is false
}

func (None) Kind() string                    { return "none" }
func (None) Source(explain.Writer) string    { return "none" }
func (None) Typeset(explain.Writer) doc.Text { return doc.Upright("none") }

func IsOutside(v Value) bool {
	n, ok := v.(None)
	return ok && n.Outside
}

// OrNone returns v, or none for the nil of a built-in that makes nothing.
func OrNone(v Value) Value {
	if v == nil {
		return None{}
	}
	return v
}

// List is values in order.
type List struct {
	Items []Value
	Count int     // of items, those of inner lists too
	Table doc.Doc // if set, how it is typeset as the value of a statement
}

func ListOf(items ...Value) List {
	l := List{Items: items, Count: len(items)}
	for _, item := range items {
		if inner, ok := item.(List); ok {
			l.Count += inner.Count
		}
	}
	return l
}

func (List) Kind() string { return "list" }

func (l List) Source(w explain.Writer) string {
	sources := make([]string, len(l.Items))
	for i, item := range l.Items {
		sources[i] = item.Source(w)
	}
	return "[" + strings.Join(sources, ", ") + "]"
}

func (l List) Typeset(w explain.Writer) doc.Text {
	return Bracketed("[", "]", len(l.Items), func(i int) doc.Text { return l.Items[i].Typeset(w) })
}

// Bracketed typesets count items between brackets. Past what anybody reads, it says how many there are.
func Bracketed(open, closer string, count int, item func(i int) doc.Text) doc.Text {
	const most = 500
	items := make([]doc.Text, min(count, most))
	for i := range items {
		items[i] = item(i)
	}
	if count > most {
		items = append(items, doc.Fill("… (%v in all)", count))
	}
	return doc.Cat(doc.Math(open), doc.Join(items, doc.Math(", ")), doc.Math(closer))
}

// Document is what table, formal, steps and help show, as a value for export.
type Document doc.Doc

func (Document) Kind() string                    { return "document" }
func (Document) Source(explain.Writer) string    { return "steps(…)" }
func (Document) Typeset(explain.Writer) doc.Text { return doc.Prose("a document") }

func IsWord(v Value) bool { return v.Kind() == "word" || v.Kind() == "text" }

func (Text) Description() string  { return "text" }
func (None) Description() string  { return "none" }
func (Truth) Description() string { return "a truth value" }

func (n Number) Equals(other Value) bool { m, ok := other.(Number); return ok && n.Cmp(m.Int) == 0 }
func (t Truth) Equals(other Value) bool  { return t.Holds == other.(Truth).Holds }

func (l List) ItemCount() int { return len(l.Items) }

func (l List) Display(w explain.Writer) doc.Doc {
	if l.Table == nil {
		return nil
	}
	return doc.Doc{doc.Value{Rich: l.Table, Source: l.Source(w)}}
}

func (d Document) Display(explain.Writer) doc.Doc { return append(doc.Doc{}, d...) }

// Infinity is ∞, a number that can only be compared.
type Infinity struct{}

func (Infinity) Kind() string                    { return "number" }
func (Infinity) Description() string             { return "∞" }
func (Infinity) Advice() string                  { return "∞ can only be compared, as in n < ∞." }
func (Infinity) Source(explain.Writer) string    { return "∞" }
func (Infinity) Typeset(explain.Writer) doc.Text { return doc.Math("∞") }
func (Infinity) Equals(other Value) bool         { _, ok := other.(Infinity); return ok }

// Order compares two numbers, of which either may be ∞. It returns false if either is something else.
func Order(a, b Value) (sign int, ok bool) {
	m, aIsFinite := a.(Number)
	n, bIsFinite := b.(Number)
	switch {
	case a.Kind() != "number" || b.Kind() != "number":
		return 0, false
	case aIsFinite && bIsFinite:
		return m.Cmp(n.Int), true
	case aIsFinite:
		return -1, true
	case bIsFinite:
		return 1, true
	}
	return 0, true
}

// Reversed returns v backwards.
func (v Word) Reversed() Word {
	v.Symbols = slices.Clone(v.Symbols)
	slices.Reverse(v.Symbols)
	return v
}

// Annotated returns what a value shows with a note of some sentences under it. In plain text, where
// the value comes last, they are comments above it.
func Annotated(d doc.Doc, sentences ...doc.Text) doc.Doc {
	shown, ok := d[0].(doc.Value)
	if !ok {
		return d
	}
	shown.Rich = append(shown.Rich, doc.Para{Text: doc.Join(sentences, doc.Prose(" ")), Tone: doc.Note})
	for _, line := range slices.Backward(sentences) {
		shown.Source = "# " + strings.Join(strings.Fields(line.String()), " ") + "\n" + shown.Source
	}
	return append(doc.Doc{shown}, d[1:]...)
}
