package formats

import (
	"bytes"
	"cmp"
	"context"
	"encoding/xml"
	"fmt"
	"math"
	"net/url"
	"slices"
	"strings"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/algebra"
	"myhill/lang/limit"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// JFLAPMachine is a machine in a form that JFLAP has: with one start state, and words on its edges.
type JFLAPMachine struct {
	fa.Machine // as it will be written, and so the machine to place
	edges      []fa.Edge
	notes      []string
}

// ForJFLAP returns m as JFLAP can hold it. It keeps the states of m, and adds more only where it must.
func ForJFLAP(ctx context.Context, m fa.Machine) (*JFLAPMachine, error) {
	if g, ok := m.(*fa.GNFA); ok {
		if edges, ok := wordEdges(g); ok {
			return &JFLAPMachine{Machine: g, edges: edges}, nil
		}
	}
	n, notes, err := plainNFA(ctx, m)
	if err != nil {
		return nil, err
	}
	j := &JFLAPMachine{Machine: n, notes: notes}
	labels := []*regex.Regex{regex.Epsilon()}
	for _, name := range n.Alphabet.Names() {
		labels = append(labels, regex.Symbol(name))
	}
	for _, move := range n.Moves() {
		j.edges = append(j.edges, fa.Edge{From: move.From, To: move.To, Label: labels[move.Symbol+1]})
	}
	return j, nil
}

// wordEdges returns an edge for each word on each edge of g, if it has nothing else, and one start state.
func wordEdges(g *fa.GNFA) (edges []fa.Edge, ok bool) {
	for _, edge := range g.Edges {
		for pending := []*regex.Regex{edge.Label}; len(pending) > 0; {
			edge.Label, pending = pending[0], pending[1:]
			switch label := edge.Label; {
			case label.Op == regex.OpUnion || label.Op == regex.OpEmpty:
				pending = append(pending, label.Subs...)
			case label.Op == regex.OpClass || label.Op == regex.OpAny:
				for _, name := range label.Symbols {
					pending = append(pending, regex.Symbol(name))
				}
			case label.Op == regex.OpSymbol || label.Op == regex.OpEpsilon,
				isWord(label) && !g.Alphabet.HasLong() && !strings.Contains(spelled(label), "["):
				edges = append(edges, edge)
			default:
				return nil, false
			}
		}
	}
	return edges, len(g.Starts) == 1
}

// Write returns the file in JFLAP 7's schema. The places give the shape of the drawing, one for each
// state; with none, the states stand on a grid.
func (j *JFLAPMachine) Write(ctx context.Context, places []doc.Point) (*Output, error) {
	if err := checkJFLAPSize(ctx, j.Len(), len(j.edges)); err != nil {
		return nil, err
	}
	d := Drawing{Type: "fa", Start: j.StartStates()[0], Places: places, Alphabet: j.Common().Alphabet, Notes: j.notes}
	for q := range fa.State(j.Len()) {
		d.States = append(d.States, DrawnState{Name: j.Name(q), Final: j.Common().Accept[q]})
	}
	for _, edge := range j.edges {
		label := spelled(edge.Label)
		for _, symbol := range edge.Label.Operands(regex.OpConcat) {
			d.Used = append(d.Used, symbol.Symbol)
		}
		switch {
		case label == "[": // alone, it would make JFLAP look for a range
			label = "[[-[]"
		case strings.Contains(label, "["):
			return nil, unwritable(label)
		}
		d.Moves = append(d.Moves, DrawnMove{edge.From, edge.To, []Tag{{Name: "read", Text: label}}})
	}
	return d.Write(ctx)
}

// WriteJFLAPRegex returns a file in JFLAP 7's schema for r, which is over sigma.
func WriteJFLAPRegex(ctx context.Context, r *regex.Regex, sigma alphabet.Alphabet) (*Output, error) {
	r, err := fa.PlainRegex(ctx, r, sigma)
	if err == nil {
		err = limit.Of(ctx).CheckLength(r.Width())
	}
	if err != nil {
		return nil, err
	}
	// JFLAP refuses ∅ anywhere and ε in a concatenation, and a tidy regex has neither inside it.
	if r = algebra.Tidy(r); r.Op == regex.OpEmpty {
		return nil, Problemf(0, "JFLAP's regular expressions have no sign for the empty set").WithFix(asMachine)
	}
	for _, symbol := range r.Used() {
		if strings.ContainsAny(symbol, "()+*!\r\n\t") || !fitsXML(symbol) || CheckCharacters(symbol) != nil {
			return nil, unwritable(symbol).WithFix(asMachine)
		}
	}
	var text strings.Builder
	regex.Notation{Empty: "!"}.Print(r, func(_ regex.Piece, piece string) { text.WriteString(piece) })
	return jflapDocument("re", []byte("\t<expression>"+escaped(text.String())+"</expression>\n"),
		sigma, r.Used(), nil), nil
}

const asMachine = "Export dfa(…) of it instead."

func unwritable(symbol string) *Problem {
	return Problemf(0, "JFLAP has no way to write the symbol %s here", quoted(symbol)).
		WithFix("Export it as .fa instead.")
}

func jflapDocument(kind string, body []byte, sigma alphabet.Alphabet, used []string, notes []string) *Output {
	var b bytes.Buffer
	fmt.Fprintf(&b,
		"<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>%s</type>\n", kind)
	if sigma.HasLong() || !sigma.Equal(alphabet.Sorted(used...)) {
		b.WriteString("\t<!--" + alphabetComment)
		for _, symbol := range sigma.Names() {
			b.WriteString(" " + strings.ReplaceAll(url.PathEscape(symbol), "-", "%2D"))
		}
		b.WriteString("-->\n")
	}
	if alphabet.New(used...).HasLong() {
		notes = append(notes, "JFLAP will read each symbol of several characters as a word.")
	}
	b.Write(body)
	b.WriteString("</structure>\n")
	return &Output{Data: b.Bytes(), Notes: notes, Warnings: misreadSymbols(kind, used)}
}

// misreadSymbols warns of the symbols that read back in Myhill, but mean something else in JFLAP.
func misreadSymbols(kind string, used []string) (warnings []*Problem) {
	const fix = "For a file that means the same in JFLAP, use another symbol."
	if (kind == "fa" || kind == "re") && slices.Contains(used, "[") {
		warnings = append(warnings,
			Problemf(0, `JFLAP takes the symbol "[" for the start of a range, so it may find another language`).
				WithFix(fix))
	}
	isPair := func(symbol string) bool { return utf8.RuneCountInString(symbol) == 1 && CheckCharacters(symbol) != nil }
	if i := slices.IndexFunc(used, isPair); i >= 0 {
		warnings = append(warnings,
			Problemf(0, "JFLAP will read the symbol %s as two, as it is past U+FFFF", quoted(used[i])).WithFix(fix))
	}
	return warnings
}

func escaped(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder never fails
	return b.String()
}

// fitsXML reports whether XML has all the characters of text.
func fitsXML(text string) bool {
	return strings.Count(escaped(text), "\ufffd") == strings.Count(text, "\ufffd")
}

// onCanvas moves and scales places so that JFLAP shows them all, with room between its circles.
func onCanvas(states int, places []doc.Point) []doc.Point {
	const (
		margin      = 80.0  // leaves room for the start arrow and for loops
		spacing     = 120.0 // three of JFLAP's circles
		mostScaling = 200.0
	)
	placed := make([]doc.Point, states)
	if places == nil {
		columns := int(math.Ceil(math.Sqrt(float64(states))))
		for q := range placed {
			placed[q] = doc.Point{X: margin + spacing*float64(q%columns), Y: margin + spacing*float64(q/columns)}
		}
		return placed
	}
	corner, nearest := places[0], math.Inf(1)
	byX := slices.SortedFunc(slices.Values(places), func(a, b doc.Point) int { return cmp.Compare(a.X, b.X) })
	for i, p := range byX {
		corner = doc.Point{X: min(corner.X, p.X), Y: min(corner.Y, p.Y)}
		for _, other := range byX[i+1:] {
			if other.X-p.X >= nearest {
				break
			}
			nearest = min(nearest, math.Hypot(other.X-p.X, other.Y-p.Y))
		}
	}
	scale := 1.0
	if nearest < spacing*2/3 {
		scale = min(spacing/nearest, mostScaling)
	}
	for q, p := range places {
		placed[q] = doc.Point{X: math.Round(margin + scale*(p.X-corner.X)),
			Y: math.Round(margin + scale*(p.Y-corner.Y))}
	}
	return placed
}
