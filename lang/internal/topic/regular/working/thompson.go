package working

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/regexnfa"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// Thompson explains a run of regexnfa.Thompson that made n from r. Round 0 has the machines of
// the symbols, and round k that of the k-th operator, innermost first.
func Thompson(w explain.Writer, r *regex.Regex, trace *regexnfa.ThompsonTrace, n *fa.NFA) *explain.Steps {
	steps := &explain.Steps{Title: doc.Prose("Thompson's construction")}
	whole := trace.Whole
	var leaves, operators []*regexnfa.Piece
	for _, p := range trace.Pieces {
		if len(p.Parts) == 0 {
			leaves = append(leaves, p)
		} else {
			operators = append(operators, p)
		}
	}
	table := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("part"), doc.Prose("start"),
		doc.Prose("accepting"), doc.Prose("move"))}, Stub: 1}
	for _, p := range leaves {
		moves := doc.Prose("none")
		if len(p.Moves) > 0 {
			moves = doc.Cat(arrows(n, p.Moves), doc.Fill(" on %v", w.Regex(p.Regex)))
		}
		table.Rows = append(table.Rows,
			doc.RowOf(w.Regex(p.Regex), explain.State(n, p.Start), explain.State(n, p.Final), moves))
	}
	places := ThompsonPlaces(whole)
	drawn := n.Len() <= w.Limits.Diagram
	body := append(writtenOut(w, r, whole.Regex),
		doc.P("Each part of %v gets a machine with one start state and one accepting state, built from the "+
			"inside out. A single symbol needs just those two and a move between them.", w.Regex(whole.Regex)),
		table)
	if drawn && len(operators) > 0 {
		body = append(body, piecesGraph(w, n, places, leaves...))
	}
	steps.AddRound(0, doc.Prose("The symbols"), body...)
	for i, p := range operators {
		heading, body := joining(w, n, p)
		if drawn && p != whole {
			body = append(body, piecesGraph(w, n, places, p))
		}
		steps.AddRound(i+1, doc.Fill("%v: %v", heading, w.Regex(p.Regex)), body...)
	}
	if drawn {
		steps.Result = piecesGraph(w, n, places, whole)
	}
	return steps
}

// writtenOut returns the line that tells of abbreviations in r, if plain differs from it.
func writtenOut(w explain.Writer, r, plain *regex.Regex) doc.Doc {
	if r.Equal(plain) {
		return nil
	}
	return doc.Doc{doc.P("With only union, concatenation and star, %v is %v.", w.Regex(r), w.Regex(plain))}
}

func arrows(n *fa.NFA, moves []fa.Move) doc.Text {
	var texts []doc.Text
	for _, move := range moves {
		texts = append(texts, doc.Cat(explain.State(n, move.From), doc.Math(" → "), explain.State(n, move.To)))
	}
	return explain.And(texts)
}

// joining says how an operator's machine is made from those of its operands.
func joining(w explain.Writer, n *fa.NFA, p *regexnfa.Piece) (heading string, body doc.Doc) {
	start, final, epsilon := explain.State(n, p.Start), explain.State(n, p.Final), w.Epsilon()
	var parts []doc.Text
	for _, part := range p.Parts {
		parts = append(parts, w.Regex(part.Regex))
	}
	switch p.Regex.Op {
	case regex.OpUnion:
		return "Union", doc.Doc{doc.P("A new start state %v chooses the machine of %v or that of %v, "+
			"by the %v-moves %v. Both lead on to a new accepting state %v, by %v.",
			start, parts[0], parts[1], epsilon, arrows(n, p.Moves[:2]), final, arrows(n, p.Moves[2:]))}
	case regex.OpStar:
		return "Star", doc.Doc{doc.P("The machine of %v goes between a new start state %v and a new "+
			"accepting state %v, by the %v-moves %v. Two more let it be repeated, %v, or skipped, %v.",
			parts[0], start, final, epsilon, arrows(n, p.Moves[:2]), arrows(n, p.Moves[2:3]), arrows(n, p.Moves[3:]))}
	}
	return "Concatenation", doc.Doc{doc.P("The machines of %v run in turn: a move on %v leads from the "+
		"accepting state of one to the start of the next, %v. The whole starts at %v, and only %v accepts.",
		explain.And(parts), epsilon, arrows(n, p.Moves), start, final)}
}

// piecesGraph returns the diagram of the pieces side by side, with what an operator added marked.
func piecesGraph(w explain.Writer, n *fa.NFA, places []doc.Point, pieces ...*regexnfa.Piece) *doc.Graph {
	g := &doc.Graph{}
	var addMoves func(p *regexnfa.Piece, shift int, mark doc.Mark)
	addMoves = func(p *regexnfa.Piece, shift int, mark doc.Mark) {
		for _, part := range p.Parts {
			addMoves(part, shift, doc.Unmarked)
		}
		for _, move := range p.Moves {
			g.Edges = append(g.Edges, doc.Edge{From: int(move.From) + shift, To: int(move.To) + shift,
				Label: w.Symbol(n.Alphabet, move.Symbol), Mark: mark})
		}
	}
	const leavesInRow = 3
	for i, p := range pieces {
		mark := doc.Changed
		if len(p.Parts) == 0 {
			mark = doc.Unmarked
		}
		addMoves(p, len(g.Nodes)-int(p.Start), mark)
		for q := p.Start; q <= p.Final; q++ {
			node := doc.Node{ID: int(q), Label: explain.State(n, q),
				Start: q == p.Start, Accept: q == p.Final, At: &places[q]}
			if len(pieces) > 1 {
				node.At = &doc.Point{X: float64(i%leavesInRow)*2.4 + float64(q-p.Start), Y: float64(i / leavesInRow)}
			}
			if (node.Start || node.Accept) && p.Regex.Op != regex.OpConcat {
				node.Mark = mark
			}
			g.Nodes = append(g.Nodes, node)
		}
	}
	g.Alt = explain.Describe(g)
	return g
}

// ThompsonPlaces returns where textbooks draw each state of a whole machine: factors in a row,
// alternatives one above the other, and room around a star for its two arcs.
func ThompsonPlaces(whole *regexnfa.Piece) []doc.Point {
	places := make([]doc.Point, whole.Final+1)
	arrangePiece(whole, places)
	return places
}

// arrangePiece places the states of p with its start at the origin and its accepting state on the same line.
// It returns the room that they take above that line, which is also the room below.
func arrangePiece(p *regexnfa.Piece, places []doc.Point) (room float64) {
	rooms, lengths := make([]float64, len(p.Parts)), make([]float64, len(p.Parts))
	for i, part := range p.Parts {
		rooms[i] = arrangePiece(part, places)
		lengths[i] = places[part.Final].X
	}
	move := func(i int, x, y float64) {
		for q := p.Parts[i].Start; q <= p.Parts[i].Final; q++ {
			places[q].X, places[q].Y = places[q].X+x, places[q].Y+y
		}
	}
	switch p.Regex.Op {
	case regex.OpConcat:
		x := 0.0
		for i := range p.Parts {
			move(i, x, 0)
			x += lengths[i] + 1
		}
		return slices.Max(rooms)
	case regex.OpUnion:
		length := slices.Max(lengths)
		move(0, 1+(length-lengths[0])/2, -rooms[1])
		move(1, 1+(length-lengths[1])/2, rooms[0])
		places[p.Final].X = length + 2
		return rooms[0] + rooms[1]
	case regex.OpStar:
		move(0, 1, 0)
		places[p.Final].X = lengths[0] + 2
		return rooms[0] + 0.6
	}
	places[p.Final].X = 1
	return 0.5
}
