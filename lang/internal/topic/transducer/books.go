package transducer

import (
	"cmp"
	"slices"

	"myhill/lang/internal/syntax/block"
)

// The other places in which the books put an output.

// tuple knows (Q, Σ, Δ, δ, λ, q0), whatever its letters.
func tuple(parts []block.Line) []string {
	if !block.IsDeltaAt(parts, 3) {
		return nil
	}
	return []string{"Q", "Σ", "Γ", "", "", "start"}
}

// rewrite takes the outputs out of a line, and returns the rest.
func (r *reader) rewrite(c *block.Cursor) (block.Line, error) {
	rest, err := r.withoutOutputFunction(c)
	if err != nil || r.keyword == mealy || len(rest) == 0 || rest[0].IsWord("output", "outputs") {
		return rest, err
	}
	return r.withoutSlashedOutputs(c.Over(rest))
}

func beginsCall(l block.Line, names ...string) bool {
	return len(l) > 1 && l[0].IsWord(names...) && l[1].Is("(") && !l[1].Spaced
}

// withoutOutputFunction reads each λ(q) = x or λ(q, a) = x of a line.
func (r *reader) withoutOutputFunction(c *block.Cursor) (rest block.Line, err error) {
	for !c.Done() {
		if !beginsCall(c.Line, "λ", "lambda", "θ", "ω", "output") {
			rest = append(rest, c.Next())
			continue
		}
		c.Next()
		c.Next()
		state, err := c.Term()
		if err != nil {
			return nil, err
		}
		var input block.Token
		if r.keyword == mealy && c.Accept(",") && !c.Done() {
			input = c.Next()
		}
		if r.keyword == mealy && input.File == nil || !c.Accept(")") || !c.Accept("=") {
			return nil, state.Errorf("this is no output of a %s", r.keyword).
				WithFix("A Mealy machine has λ(q, a) = x, and a Moore machine λ(q) = x.")
		}
		if last := len(c.Line) - 1; last > 0 && c.Line[last].Is(".") {
			c.Line = c.Line[:last]
		}
		output, err := r.output(c)
		if err != nil {
			return nil, err
		}
		if c.Accept(","); r.keyword == mealy {
			r.apart[situation{state.Name, input.Label().Value}] = output
		} else {
			r.writers, r.outputs = append(r.writers, state), append(r.outputs, output)
		}
	}
	return rest, nil
}

// withoutSlashedOutputs reads the states of a Moore machine that are written as they are drawn, q/1.
func (r *reader) withoutSlashedOutputs(c *block.Cursor) (block.Line, error) {
	l := c.Line
	isCorner := func(t block.Token) bool { return t.IsWord("Σ", "δ", "state", "State", "input", "Input", "Output") }
	for i := 1; i+1 < len(l) && !l[i].Is(":"); i++ {
		if !l[i].Is("/") || l[i-1].Kind != block.WordToken || slices.ContainsFunc(l[i-1:i+2], isCorner) {
			continue
		}
		state, err := c.Over(l[i-1 : i]).Term()
		output, errOfOutput := r.output(c.Over(l[i+1 : i+2]))
		if err = cmp.Or(err, errOfOutput); err != nil {
			return nil, err
		}
		r.writers, r.outputs, l = append(r.writers, state), append(r.outputs, output), slices.Concat(l[:i], l[i+2:])
		i--
	}
	return l, nil
}
