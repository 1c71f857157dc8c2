package lang

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// value is what an expression gives. It never changes once made.
type value interface {
	// kind returns what kind(x) does.
	kind() string
	// typeset returns it on one line, cut if it is very long.
	typeset(w explain.Writer) doc.Text
	// source returns text that reads back as the same value.
	source(w explain.Writer) string
}

// describe returns the kind of v as a message words it: "a number".
func describe(v value) string {
	switch kind := v.kind(); kind {
	case "none", "text":
		return kind
	case "boolean":
		return "a truth value"
	case "states":
		return "a set of states"
	case "nfa":
		return "an nfa"
	default:
		return "a " + kind
	}
}

// number is an integer of any size.
type number struct {
	*big.Int
	numeral string // as it was typed, if it was: where a word is expected, it is that word
}

func integer(n int) number { return number{Int: big.NewInt(int64(n))} }

func (number) kind() string                   { return "number" }
func (n number) source(explain.Writer) string { return n.String() }
func (n number) typeset(explain.Writer) doc.Text {
	return doc.Math(strings.Replace(n.String(), "-", "−", 1))
}

// clamped returns n, or for a huge one an int that is beyond every limit and safe to add to.
func (n number) clamped() int {
	const huge = math.MaxInt >> 10
	if !n.IsInt64() {
		return n.Sign() * huge
	}
	return int(max(min(n.Int64(), huge), -huge))
}

// text is quoted text, which becomes a word when it meets a language or another word.
type text string

func (text) kind() string                        { return "text" }
func (t text) source(explain.Writer) string      { return spell.Quote(string(t)) }
func (t text) typeset(w explain.Writer) doc.Text { return doc.Code(t.source(w)) }

// word is a sequence of symbols, which need not all be in its alphabet.
type word struct {
	symbols []string
	sigma   alphabet.Alphabet // says how text that meets it is read
}

func wordOver(sigma alphabet.Alphabet, w alphabet.Word) word { return word{sigma.Decode(w), sigma} }

// wordList returns the words as a list.
func wordList(sigma alphabet.Alphabet, words []alphabet.Word) list {
	items := make([]value, len(words))
	for i, w := range words {
		items[i] = wordOver(sigma, w)
	}
	return listOf(items...)
}

func (word) kind() string                        { return "word" }
func (v word) typeset(w explain.Writer) doc.Text { return w.Spelled(v.symbols) }

func (v word) source(explain.Writer) string {
	if v.sigma.HasLong() {
		return spell.Quote(strings.Join(v.symbols, " "))
	}
	return spell.Quote(strings.Join(v.symbols, ""))
}

// mention returns v as a reason names it: quoted, so that it stands out in plain text too.
func (v word) mention(w explain.Writer) doc.Text {
	if len(v.symbols) == 0 {
		return doc.Fill("the empty word %v", w.Epsilon())
	}
	return doc.Fill(`"%v"`, v.typeset(w))
}

// truth is true or false.
type truth struct {
	holds  bool
	reason doc.Text // may be nil; a clause with no capital, which a failed assert quotes
}

// because returns a truth whose reason is filled in as by doc.Fill.
func because(holds bool, reason string, args ...any) truth {
	return truth{holds, doc.Fill(reason, args...)}
}

func (truth) kind() string                        { return "boolean" }
func (t truth) source(explain.Writer) string      { return strconv.FormatBool(t.holds) }
func (t truth) typeset(w explain.Writer) doc.Text { return doc.Upright(t.source(w)) }

// none is the value `none`.
type none struct {
	outside bool // it is w[i] for a position outside w, with which every comparison is false
}

func (none) kind() string                    { return "none" }
func (none) source(explain.Writer) string    { return "none" }
func (none) typeset(explain.Writer) doc.Text { return doc.Upright("none") }

func isOutside(v value) bool {
	n, ok := v.(none)
	return ok && n.outside
}

// orNone returns v, or none for the nil of a built-in that makes nothing.
func orNone(v value) value {
	if v == nil {
		return none{}
	}
	return v
}

// list is values in order.
type list struct {
	items []value
	count int     // of items, those of inner lists too
	table doc.Doc // if set, how it is typeset as the value of a statement
}

func listOf(items ...value) list {
	l := list{items: items, count: len(items)}
	for _, item := range items {
		if inner, ok := item.(list); ok {
			l.count += inner.count
		}
	}
	return l
}

func (list) kind() string { return "list" }

func (l list) source(w explain.Writer) string {
	sources := make([]string, len(l.items))
	for i, item := range l.items {
		sources[i] = item.source(w)
	}
	return "[" + strings.Join(sources, ", ") + "]"
}

func (l list) typeset(w explain.Writer) doc.Text {
	return bracketed("[", "]", len(l.items), func(i int) doc.Text { return l.items[i].typeset(w) })
}

// bracketed typesets count items between brackets. Past what anybody reads, it says how many there are.
func bracketed(open, closer string, count int, item func(i int) doc.Text) doc.Text {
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

// document is what table, formal, steps and help show, as a value for export.
type document doc.Doc

func (document) kind() string                    { return "document" }
func (document) source(explain.Writer) string    { return "steps(…)" }
func (document) typeset(explain.Writer) doc.Text { return doc.Prose("a document") }

func isWord(v value) bool { return v.kind() == "word" || v.kind() == "text" }
