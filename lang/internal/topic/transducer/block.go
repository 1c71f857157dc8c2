package transducer

import (
	"cmp"
	"slices"
	"strings"

	"myhill/lang/internal/syntax/block"
)

// label is a move as it was written. Only a Mealy machine's has an output.
type label struct {
	input  block.Label
	output block.Line // nil for a Mealy move whose output is given elsewhere
}

// reader reads the blocks of one keyword.
type reader struct {
	keyword string
	writers []block.Term  // the states that are given an output
	outputs []block.Line  // what each of those writes
	written []block.Label // of a line Δ = {…}

	// The outputs of Mealy moves that stand apart, in λ(q, a) = x or in the second half of a table.
	apart map[situation]block.Line
	bare  map[situation]bool // the moves without one, so far
}

// situation is a state and an input.
type situation struct{ state, input string }

func newReader(keyword string) *reader {
	return &reader{keyword: keyword, apart: map[situation]block.Line{}, bare: map[situation]bool{}}
}

func notationOf(keyword string) block.Notation {
	if keyword == moore {
		return block.Notation{
			Keyword: moore, Signs: true, Words: []string{"output", "outputs"},
			Forms: "An edge is written p -> q : a, and the outputs of states as output p/0, q/1.",
		}
	}
	return block.Notation{Keyword: mealy, Signs: true,
		Forms: "An edge is written p -> q : a/x, and a cell of a table q/x."}
}

func (r *reader) dialect() block.Dialect[label] {
	return block.Dialect[label]{Notation: notationOf(r.keyword), Edge: r.edge, Delta: r.delta, Entry: r.entry,
		Setting: r.setting, Rewrite: r.rewrite, Tuple: tuple, Stacks: r.keyword == mealy}
}

func (r *reader) forms() string { return notationOf(r.keyword).Forms }

func labelsOf(inputs []block.Label, output block.Line) []label {
	labels := make([]label, len(inputs))
	for i, input := range inputs {
		labels[i] = label{input, output}
	}
	return labels
}

// edge = inputs [ "/" output { [ "," | "|" ] inputs "/" output } ]
func (r *reader) edge(c *block.Cursor) ([]label, error) {
	if slash := c.Index("/"); r.keyword == moore && slash > 0 {
		return nil, c.Line[slash].Errorf("a move of a Moore machine has no output").
			WithFix("%s Or write mealy instead of moore.", r.forms())
	} else if r.keyword == moore {
		inputs, err := c.Symbols()
		return labelsOf(inputs, nil), err
	}
	var labels []label
	for more := true; more; more = c.Accept(",", "|") || !c.Done() {
		slash := slices.IndexFunc(c.Line, func(t block.Token) bool { return t.Is("/", "|", ":") || t.IsArrow() })
		if slash < 0 {
			return nil, c.At().Errorf("this move has no output").WithFix("%s To write nothing, write a/ε.", r.forms())
		}
		inputs, err := c.Over(c.Line[:slash]).Symbols()
		if err != nil {
			return nil, err
		}
		c.Line = c.Line[slash:]
		c.Next()
		output, err := r.output(c)
		if err != nil {
			return nil, err
		}
		labels = append(labels, labelsOf(inputs, output)...)
	}
	return labels, nil
}

// output reads up to the next comma, or to the next move.
func (r *reader) output(c *block.Cursor) (block.Line, error) {
	var output block.Line
	for !c.Done() && !c.Sees(",") {
		beginsMove := c.Sees("|") || c.Line[0].Spaced && len(c.Line) > 1 && c.Line[1].Is("/")
		if len(output) > 0 && beginsMove {
			break
		}
		if len(output) > 0 && c.Sees("/") || c.Line[0].IsArrow() {
			return nil, c.Want("a comma").WithFix("%s", r.forms())
		}
		output = append(output, c.Next())
	}
	if output == nil {
		return nil, c.Want("an output").WithFix("%s To write nothing, write ε.", r.forms())
	}
	return output, nil
}

func (r *reader) delta(from block.Term, arguments, value *block.Cursor) ([]block.Move[label], error) {
	inputs, err := arguments.Symbols()
	if err != nil {
		return nil, err
	}
	return r.target(from, inputs, value)
}

func (r *reader) entry(from block.Term, heading []block.Label, _ block.Cell,
	content *block.Cursor) (_ []block.Move[label], err error) {
	if r.keyword == mealy && r.bare[situation{from.Name, heading[0].Value}] { // the heading comes a second time
		output, err := r.output(content)
		for _, input := range heading {
			r.apart[situation{from.Name, input.Value}] = output
		}
		return nil, cmp.Or(err, content.End(r.forms()))
	}
	if r.keyword == mealy || !isOutputHeading(heading[0]) {
		return r.target(from, heading, content)
	}
	output, err := r.output(content)
	r.writers, r.outputs = append(r.writers, from), append(r.outputs, output)
	return nil, cmp.Or(err, content.End(r.forms()))
}

func isOutputHeading(l block.Label) bool {
	return !l.Quoted && slices.Contains([]string{"output", "outputs", "out", "λ"}, strings.ToLower(l.Value))
}

// target reads a cell or a value of δ: q, or for a Mealy machine q/x or (q, x).
func (r *reader) target(from block.Term, inputs []block.Label, c *block.Cursor) ([]block.Move[label], error) {
	for _, input := range inputs {
		r.bare[situation{from.Name, input.Value}] = c.Index("/", ",") < 0
	}
	if len(c.Line) == 1 && c.Sees("-", "∅") {
		return nil, nil
	}
	if r.keyword == mealy && c.Index("/") < 0 {
		c.Line = c.Inside("(", ")")
	}
	to, err := c.Term()
	var output block.Line
	if err == nil && r.keyword == mealy && c.Accept("/", ",") {
		output, err = r.output(c)
	}
	move := block.Move[label]{From: from, Labels: labelsOf(inputs, output), To: []block.Term{to}}
	return []block.Move[label]{move}, cmp.Or(err, c.End(r.forms()))
}

// setting = "output" [ ":" ] state ( "/" | "=" | ":" ) output { "," … }
func (r *reader) setting(c *block.Cursor) (block.Line, error) {
	whole := c.Line
	if len(whole) > 2 && (whole[0].Is("Δ") || whole[0].IsWord("Γ", "O")) && whole[1].Is("=") {
		var err error
		r.written, err = c.Over(whole[2:]).Symbols()
		return nil, err
	}
	if c.Index("/", "=", ":") < 0 || !c.AcceptWord("output", "outputs") {
		return whole, nil
	}
	if r.keyword == mealy {
		return nil, whole.Where().Errorf("a state of a Mealy machine has no output").
			WithFix("%s Or write moore instead of mealy.", r.forms())
	}
	for c.Accept(":"); !c.Done(); c.Accept(",") {
		state, err := c.Term()
		if err != nil {
			return nil, err
		}
		if !c.Accept("/", "=", ":") {
			return nil, c.Want("a slash with an output").WithFix("%s", r.forms())
		}
		output, err := r.output(c)
		if err != nil {
			return nil, err
		}
		r.writers, r.outputs = append(r.writers, state), append(r.outputs, output)
	}
	return nil, nil
}
