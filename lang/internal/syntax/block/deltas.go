package block

// deltas reads values of δ, parted by commas or blanks. Several may share one right side.
//
//	delta = arguments ( "=" | "->" ) ( delta | value )
func (p parser[L]) deltas(c *Cursor) error {
	type leftSide struct {
		from      Term
		arguments *Cursor
	}
	var pending []leftSide
	for !c.Done() {
		from, arguments, err := p.arguments(c)
		if err != nil {
			return err
		}
		pending = append(pending, leftSide{from, arguments})
		if c.Done() || !c.Sees("=") && !c.Line[0].IsArrow() {
			return c.Want("=").WithFix("%s", p.Forms)
		}
		if c.Next(); c.beginsDelta() {
			continue
		}
		value := c.deltaValue()
		for _, left := range pending {
			moves, err := p.dialect.Delta(left.from, left.arguments, new(*value))
			if err != nil {
				return err
			}
			p.Moves = append(p.Moves, moves...)
		}
		pending = nil
	}
	return nil
}

func (l Line) beginsDelta() bool {
	return len(l) > 1 && l[0].IsWord("δ", "delta", "Δ", "d") && l[1].Is("(")
}

// deltaValue reads up to the next δ, and returns that without the comma or full stop that ends it.
func (c *Cursor) deltaValue() *Cursor {
	end := 0
	for end < len(c.Line) && !c.Line[end:].beginsDelta() {
		end++
	}
	value := c.Over(c.Line[:end])
	c.Line = c.Line[end:]
	if end > 1 && value.Line[end-1].Is(",", ".") {
		value.Line = value.Line[:end-1]
	}
	return value
}

// arguments reads the left side of a value of δ, and returns its state and what follows that.
//
//	arguments = [ "δ" ] "(" state "," rest ")" | state "," rest
func (p parser[L]) arguments(c *Cursor) (Term, *Cursor, error) {
	named := c.beginsDelta()
	if named {
		c.Next()
	}
	// Where signs are symbols, = may be one, and then a comma stands before it.
	end := 0
	for ; end < len(c.Line); end++ {
		isSymbol := p.Signs && end > 0 && c.Line[end-1].Is(",")
		if t := c.Line[end]; t.IsArrow() || t.Is("=") && !isSymbol {
			break
		}
	}
	inside := c.Over(c.Line[:end])
	if open := c.Line[0]; open.Is("(") && (outerComma(inside.Line) < 0 || named && p.Signs) {
		if end < 2 || !c.Line[end-1].Is(")") {
			return Term{}, nil, open.UnclosedOnLine(")")
		}
		inside.Line, inside.last = c.Line[1:end-1], open.Span
	}
	from, err := inside.Term()
	if err != nil {
		return Term{}, nil, err
	}
	if !inside.Accept(",") {
		return Term{}, nil, inside.Want("a comma with a symbol").WithFix("%s", p.Forms)
	}
	c.Line, c.last = c.Line[end:], c.Line[end-1].Span
	return from, inside, nil
}

// Values reads states parted by commas, as the whole value of δ.
func (c *Cursor) Values() ([]Term, error) {
	terms, err := c.Terms()
	if err != nil {
		return nil, err
	}
	return terms, c.End(nameForm)
}
