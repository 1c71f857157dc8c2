package layout

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// parse reads edges such as "p a q; q a,b r". The first state starts, and one written *r accepts.
func parse(source string) *doc.Graph {
	g, index := &doc.Graph{}, map[string]int{}
	state := func(word string) int {
		name, accept := strings.CutPrefix(word, "*")
		if _, ok := index[name]; !ok {
			index[name] = len(g.Nodes)
			g.Nodes = append(g.Nodes, doc.Node{ID: len(g.Nodes), Label: doc.Name(name), Start: len(g.Nodes) == 0})
		}
		g.Nodes[index[name]].Accept = g.Nodes[index[name]].Accept || accept
		return index[name]
	}
	for edge := range strings.SplitSeq(source, ";") {
		if words := strings.Fields(edge); len(words) == 1 {
			state(words[0])
		} else {
			g.Edges = append(g.Edges, doc.Edge{From: state(words[0]), To: state(words[2]), Label: doc.Math(strings.ReplaceAll(words[1], ",", ", "))})
		}
	}
	return g
}

const (
	parity = "*q0 a q1; q0 b q2; q1 a q0; q1 b q3; q2 b q0; q2 a q3; q3 b q1; q3 a q2"
	abb    = "q0 b q0; q0 a q1; q1 a q1; q1 b q2; q2 a q1; q2 b *q3; q3 a q1; q3 b q0"
	seven  = "0 a *1; 0 b 2; 1 a 3; 1 b 5; 2 a 3; 2 b 6; 3 a *4; 3 b 5; 4 a 0; 4 b 2; 5 a 0; 5 b 6; 6 a,b 6"
)

// textbook is machines of the kinds that a course draws.
func textbook() []*doc.Graph {
	var graphs []*doc.Graph
	for _, source := range []string{
		parity, abb, seven,
		"*q a,b q",
		"*even 0 even; even 1 odd; odd 0 odd; odd 1 even",
		"q0 1 q0; q0 0 q1; q1 0 q1; q1 1 *q2; q2 0 q1; q2 1 q0",
		"*r0 0 r0; r0 1 r1; r1 0 r1; r1 1 r2; r2 0 r2; r2 1 r0",
		"*0 a 1; 1 a 2; 2 a 3; 3 a 4; 4 a 0",
		"*0 0 0; 0 1 1; 1 0 2; 1 1 3; 2 0 4; 2 1 0; 3 0 1; 3 1 2; 4 0 3; 4 1 4",
		"q0 a q1; q1 b q2; q2 a *q3; q3 a,b q3; q0 b ∅; q1 a ∅; q2 b ∅; ∅ a,b ∅",
		"q0 a,b q0; q0 a q1; q1 a,b q2; q2 a,b q3; q3 a,b *q4",
		"Λ 0 0; Λ 1 1; 0 0 00; 0 1 01; 1 0 *10; 1 1 11; 00 0 00; 00 1 01; 01 0 10; 01 1 11; 10 0 00; 10 1 01; 11 0 10; 11 1 11",
		"{q0} a {q0,q1}; {q0} b ∅; ∅ a,b ∅; {q0,q1} a *{q0,q1,q2}; {q0,q1} b *{q0,q2}; {q0,q1,q2} a {q0,q1,q2}; {q0,q1,q2} b {q0,q2}; {q0,q2} a {q0,q1}; {q0,q2} b {q0}",
		"s a *q1; s b *r1; q1 a q1; q1 b q2; q2 b q2; q2 a q1; r1 b r1; r1 a r2; r2 a r2; r2 b r1",
		"s ε *a0; s ε *b0; a0 0 a1; a1 0 a0; b0 0 b1; b1 0 b2; b2 0 b0",
		"0 ε 1; 0 ε 7; 1 ε 2; 1 ε 4; 2 a 3; 4 b 5; 3 ε 6; 5 ε 6; 6 ε 1; 6 ε 7; 7 a 8; 8 b 9; 9 b *10",
		"0 ε 1; 0 ε 9; 1 ε 2; 2 a 3; 3 ε 4; 4 b 5; 5 ε 6; 1 ε 7; 7 a 8; 8 ε 6; 6 ε 1; 6 ε 9; 9 ε 10; 10 ε 11; 10 ε 13; 11 c 12; 12 ε 11; 12 ε *13",
		"0 ε 1; 0 ε 9; 1 ε 2; 1 ε 6; 2 a 3; 3 ε 4; 4 b 5; 6 c 7; 5 ε 8; 7 ε 8; 8 ε 1; 8 ε *9",
		"0 ε 1; 0 ε 9; 1 ε 2; 1 ε 4; 2 a 3; 4 b 5; 3 ε 6; 5 ε 6; 6 ε 7; 7 c 8; 8 ε 17; 9 ε 10; 9 ε 16; 10 ε 11; 10 ε 13; 11 a 12; 13 b 14; 12 ε 15; 14 ε 15; 15 ε 10; 15 ε 16; 16 ε *17",
		"*(p,0) a (q,0); (q,0) a (r,0); (r,0) a (p,0); (p,1) a (q,1); (q,1) a (r,1); (r,1) a (p,1); (p,0) b (p,1); (p,1) b (p,0); (q,0) b (q,1); (q,1) b (q,0); (r,0) b (r,1); (r,1) b (r,0)",
		"00 a 10; 10 a 20; 01 a 11; 11 a 21; 02 a 12; 12 a *22; 00 b 01; 01 b 02; 10 b 11; 11 b 12; 20 b 21; 21 b 22; 20 a 20; 21 a 21; 22 a,b 22; 02 b 02; 12 b 12",
		"000 0 000; 000 1 001; 001 0 010; 001 1 011; 010 0 *100; 010 1 *101; 011 0 *110; 011 1 *111; 100 0 000; 100 1 001; 101 0 010; 101 1 011; 110 0 100; 110 1 101; 111 0 110; 111 1 111",
		"A 0 B; A 1 F; B 0 G; B 1 *C; C 0 A; C 1 C; D 0 C; D 1 G; E 0 H; E 1 F; F 0 C; F 1 G; G 0 G; G 1 E; H 0 G; H 1 C",
		"start +,− sign; start 0–9 *whole; sign 0–9 whole; whole 0–9 whole; whole . point; point 0–9 *fraction; fraction 0–9 fraction; fraction e,E exponent; whole e,E exponent; exponent 0–9 *power; power 0–9 power",
		"q0 b q0; q0 a q1; q1 a q1; q1 b q2; q2 b q0; q2 a q3; q3 a q1; q3 b q4; q4 a q3; q4 b *q5; q5 a,b q5",
		"p a *q; q b p; lost a q; alone",
	} {
		graphs = append(graphs, parse(source))
	}
	return graphs
}

// randomMachine returns a complete DFA in which every state is reachable, or an NFA with ε-moves.
func randomMachine(random *rand.Rand, states int, deterministic bool) *fa.NFA {
	symbols := []string{"a", "b", "c"}[:2+random.IntN(5)/4]
	base := fa.Base{Alphabet: alphabet.New(symbols...), Accept: make([]bool, states)}
	for range 1 + states/4 {
		base.Accept[random.IntN(states)] = true
	}
	var moves, free []fa.Move
	for q := range fa.State(states) {
		if q > 0 {
			i := random.IntN(len(free))
			free[i].To = q
			moves, free = append(moves, free[i]), slices.Delete(free, i, i+1)
		}
		for s := range alphabet.Symbol(len(symbols)) {
			free = append(free, fa.Move{From: q, Symbol: s})
		}
	}
	for _, move := range free {
		copies := 1
		if !deterministic {
			copies = random.IntN(3)
		}
		for range copies {
			if move.To = fa.State(random.IntN(states)); !deterministic && random.IntN(6) == 0 {
				move.Symbol = fa.Epsilon
			}
			moves = append(moves, move)
		}
	}
	return fa.NewNFA(base, []fa.State{0}, moves)
}

func graphOf(m *fa.NFA) *doc.Graph {
	g := frameOf(m.GNFA(), m.GNFA().Edges, nil)
	for _, edge := range g.Edges {
		for i := range edge.Label {
			edge.Label[i].Value = strings.ReplaceAll(edge.Label[i].Value, " + ", ", ")
		}
	}
	return g
}

// eliminationOf returns the linked frames of eliminating the states of m.
func eliminationOf(t testing.TB, m *fa.NFA) []*doc.Graph {
	var trace fa.EliminationTrace
	if _, err := fa.Eliminate(context.Background(), m.GNFA(), nil, &trace); err != nil {
		t.Fatal(err)
	}
	frames := []*doc.Graph{frameOf(trace.Machine, trace.Machine.Edges, nil)}
	var gone []fa.State
	for _, round := range trace.Rounds {
		gone = append(gone, round.State)
		frames = append(frames, frameOf(trace.Machine, round.Table, gone))
	}
	doc.Link(frames...)
	return frames
}

func frameOf(m *fa.GNFA, edges []fa.Edge, gone []fa.State) *doc.Graph {
	g, index := &doc.Graph{}, map[fa.State]int{}
	for q := range fa.State(m.Len()) {
		if !slices.Contains(gone, q) {
			index[q] = len(g.Nodes)
			g.Nodes = append(g.Nodes, doc.Node{ID: int(q), Label: doc.Name(m.Name(q)), Start: slices.Contains(m.Starts, q), Accept: m.Accept[q]})
		}
	}
	for _, edge := range edges {
		var label doc.Text
		regex.Notation{}.Print(edge.Label, func(kind regex.Piece, text string) {
			switch kind {
			case regex.PieceRaised:
				label = append(label, doc.Sup(doc.Math(text))...)
			case regex.PieceInfix:
				label = append(label, doc.Math(" "+text+" ")...)
			default:
				label = append(label, doc.Math(text)...)
			}
		})
		g.Edges = append(g.Edges, doc.Edge{From: index[edge.From], To: index[edge.To], Label: label})
	}
	return g
}

// sample returns the seeded machines of 2 to 8 states on which drawings are measured.
func sample(count int) []*fa.NFA {
	random := rand.New(rand.NewPCG(3, 0))
	machines := make([]*fa.NFA, count)
	for i := range machines {
		machines[i] = randomMachine(random, 2+i%7, i%2 == 0)
	}
	return machines
}

func chainOf(states int) *doc.Graph {
	var edges []string
	for q := 1; q < states; q++ {
		edges = append(edges, fmt.Sprintf("q%d a q%d", q-1, q))
	}
	return parse(strings.Join(edges, ";"))
}

// latticeOf counts a's and b's up to a limit for each, as a product machine does.
func latticeOf(across, down int) *doc.Graph {
	var edges []string
	for x := range across {
		for y := range down {
			if x+1 < across {
				edges = append(edges, fmt.Sprintf("%d%d a %d%d", x, y, x+1, y))
			}
			if y+1 < down {
				edges = append(edges, fmt.Sprintf("%d%d b %d%d", x, y, x, y+1))
			}
		}
	}
	return parse(strings.Join(edges, ";"))
}

// placed gives the states of g these coordinates, x then y.
func placed(g *doc.Graph, coordinates ...float64) *doc.Graph {
	for i := range g.Nodes {
		g.Nodes[i].At = &doc.Point{X: coordinates[2*i], Y: coordinates[2*i+1]}
	}
	return g
}

func downward(g *doc.Graph) *doc.Graph {
	g.Down = true
	return g
}

// asked is machines with a look that the user asked for, or with awkward names and labels.
func asked() []*doc.Graph {
	twoStarts := parse("p a r; q b r; r a *s; s b p")
	twoStarts.Nodes[2].Start = true
	var members []string
	for q := range 40 {
		members = append(members, fmt.Sprint("q", q))
	}
	set, long := "{"+strings.Join(members, ",")+"}", strings.Repeat("(ab+ba)", 20)
	return []*doc.Graph{
		placed(parse(parity), 0, 0, 1, 0, 0, 1, 1, 1),
		placed(parse(parity), 0, 0, 1, 0, 2, 0, 3, 0),
		placed(parse(abb), 5, 5, 5, 5, 5, 5, 5, 5),
		placed(parse(abb), 0, 0, 1, 0, 1, 0, 2, 1),
		placed(parse(abb), 61, 140, 183, 92, 184, 93, 420, 171),
		placed(parse(abb), 0, 0, 1e-9, 0, 1e-9, 1e-9, 0, 1e-9),
		placed(parse(abb), 0, 0, 1, 0, math.NaN(), 0, math.Inf(1), 0),
		placed(parse("{q0,q1,q2} (ab+ba)abba {q1,q2}; {q1,q2} b *{q3}"), 0, 0, 1, 0, 1, 1),
		downward(parse(abb)), downward(parse(seven)), downward(parse(parity)),
		downward(parse("{q0} a {q0,q1}; {q0} b *{q0,q2,q3}; {q0,q1} a,b {q0,q1}")),
		twoStarts,
		parse("{q0} a " + set + ";" + set + " b *∅"),
		parse("s " + long + " p; p " + long + " *f; p ab(a+b)ba p; f (ab+ba)(aa+bb) s"),
	}
}

func newEngine(t testing.TB) *Engine {
	e := New()
	t.Cleanup(e.Close)
	return e
}
