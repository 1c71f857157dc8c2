package canvas

import (
	"errors"
	"slices"
	"strings"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/language"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/automaton"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// read returns the drawing of a definition. Edges are taken as they were typed, right or wrong.
// A table or values of δ must make a machine, whose edges are then listed.
func (d *definition) read(e *eval.Evaluator) (*drawing, error) {
	if drawn, _, err := d.kind.readEdges(e, d.outline.Span); err == nil {
		return drawn, nil
	}
	m, err := evaluate(e, d.Text())
	if err != nil {
		return nil, err
	}
	source, err := listed(e, m)
	if err != nil {
		return nil, err
	}
	drawn, _, err := d.kind.readEdges(e, spanOf(source[strings.IndexByte(source, '{'):]))
	if err == nil && d.hasOver {
		declares := func(line string) bool { return strings.HasPrefix(line, sigmaLine) }
		drawn.settings = slices.DeleteFunc(drawn.settings, declares)
	}
	return drawn, err
}

func spanOf(text string) scan.Span { return (&scan.File{Text: text}).All() }

const sigmaLine = "Σ = "

// listed returns a definition of m by edges, with no name. It declares the alphabet only if the
// labels do not imply it, as a declared one would refuse the next symbol that is drawn.
func listed(e *eval.Evaluator, m value.Machine) (source string, err error) {
	if err := checkSize(e, m.Len()); err != nil {
		return "", err
	}
	w := e.Writer()
	w.Look = m.Looks()
	if a, ok := m.(language.Automaton); ok {
		source, err = automaton.EdgeSource(e.Ctx, a.Machine, w.Notation, w.Look.PlacesOf(m))
	} else {
		source, err = m.Script(e.Ctx, w)
	}
	if err != nil {
		return "", err
	}
	_, lines, _ := strings.Cut(source, "\n")
	k, _ := kindOf(e.Library, m.Kind())
	if k.Inline {
		lines = withEdgesMerged(e, k, lines)
	}
	if m.Len() == 1 && !strings.Contains(lines, "->") { // a new machine needs no line for what holds anyway
		lines = strings.NewReplacer("  stack ε\n", "", "  blank _\n", "").Replace(lines)
	}
	source = k.Keyword + " {\n" + lines

	sigma := m.(value.Reader).Alphabet()
	implied, err := evaluate(quietly(e), source)
	if sigma.Len() == 0 || err == nil && implied.(value.Reader).Alphabet().Equal(sigma) {
		return source, nil
	}
	return k.Keyword + " {\n  " + sigmaLine + spell.Set(sigma.Names()) + "\n" + lines, nil
}

// withEdgesMerged gives the lines of a listing one edge for each pair of states.
func withEdgesMerged(e *eval.Evaluator, k kind, lines string) string {
	outline, err := block.ReadOutline(scan.New(e.Ctx, spanOf("{"+lines)), k.lenient())
	if err != nil {
		return lines
	}
	var merged []string
	first := map[string]int{}
	for _, line := range outline.Lines {
		ends := strings.TrimSuffix(line.Text(), line.Label)
		if i, seen := first[ends]; seen && line.Role == block.EdgeLine {
			merged[i] += ", " + line.Label
			continue
		}
		first[ends], merged = len(merged), append(merged, "  "+line.Text())
	}
	return strings.Join(merged, "\n") + "\n}"
}

var errNotEdges = errors.New("the moves are not written as edges")

// marks is what a kind's own lines say of states.
type marks struct {
	rejecting, writers []block.Term
	outputs            []string // of the writers
	settings           []string // the other lines
}

// label is where a label of an edge is written.
type label struct {
	scan.Span
	edge int
}

// readEdges reads a block of edges, and leaves their labels as text.
func (k kind) readEdges(e *eval.Evaluator, text scan.Span) (*drawing, []label, error) {
	var own marks
	b, err := block.Parse(scan.New(e.Ctx, text), block.Dialect[scan.Span]{
		Notation: k.lenient(),
		Edge: func(c *block.Cursor) ([]scan.Span, error) {
			at := c.At()
			if c.Done() {
				at.Start = at.End
			}
			return []scan.Span{at}, nil
		},
		Delta: func(block.Term, *block.Cursor, *block.Cursor) ([]block.Move[scan.Span], error) {
			return nil, errNotEdges
		},
		Setting: func(c *block.Cursor) (block.Line, error) { return own.read(k, c) },
	})
	if err != nil {
		return nil, nil, err
	}
	m, err := b.Resolve(e.Ctx, func(*scan.Error) {}, slices.Concat(own.rejecting, own.writers)...)
	if err != nil {
		return nil, nil, err
	}
	if err := checkSize(e, len(m.Names)); err != nil {
		return nil, nil, err
	}

	d := &drawing{Edges: []edge{}, settings: own.settings, isPlaced: m.Places != nil}
	for q, name := range m.Names {
		d.States = append(d.States, state{Name: name, X: m.Places[name].X, Y: m.Places[name].Y, Accept: m.Accept[q]})
	}
	for _, q := range m.Starts {
		d.States[q].Start = true
	}
	for i, q := range m.Mentioned {
		if i < len(own.rejecting) {
			d.States[q].Reject = true
		} else {
			d.States[q].Output = own.outputs[i-len(own.rejecting)]
		}
	}
	var labels []label
	for _, a := range m.Arrows {
		i := d.edgeBetween(int(a.From), int(a.To))
		if i < 0 {
			i, d.Edges = len(d.Edges), append(d.Edges, edge{From: int(a.From), To: int(a.To)})
		}
		d.Edges[i].Labels, labels = append(d.Edges[i].Labels, a.Label.Text()), append(labels, label{*a.Label, i})
	}
	return d, labels, nil
}

// read takes a line that is the kind's own or declares an alphabet, and returns what is left of it.
func (m *marks) read(k kind, c *block.Cursor) (rest block.Line, err error) {
	whole := c.Line
	by := slices.IndexFunc(whole, func(t block.Token) bool { return t.IsWord("by") })
	switch {
	case k.Rejects && c.AcceptWord("reject"):
		c.Accept(":", "=")
		terms, err := c.AllTerms()
		m.rejecting = append(m.rejecting, terms...)
		return nil, err
	case k.Outputs && c.AcceptWord("output", "outputs"):
		return nil, m.readOutputs(c)
	case whole[0].IsWord(k.notation.Words...), whole[0].IsWord("Σ", "Sigma", "alphabet", "Γ"):
		m.settings = append(m.settings, whole.Where().Text())
		return nil, nil
	case by > 0 && by+1 < len(whole) && whole[by+1].IsWord("empty", "null", "final", "accepting"): // accept f by empty stack
		m.settings = append(m.settings, "accept "+whole[by:].Where().Text())
		if by == 1 {
			return nil, nil
		}
		return whole[:by], nil
	}
	return whole, nil
}

func (m *marks) readOutputs(c *block.Cursor) error {
	for c.Accept(":"); !c.Done(); c.Accept(",") {
		writer, err := c.Term()
		if err != nil {
			return err
		}
		if !c.Accept("/", "=", ":") || c.Done() || c.Sees(",") {
			return c.Want("an output")
		}
		output := c.Split(func(t block.Token) bool { return t.Is(",") })[0]
		m.writers, m.outputs = append(m.writers, writer), append(m.outputs, output.Where().Text())
		c.Line = c.Line[len(output):]
	}
	return nil
}
