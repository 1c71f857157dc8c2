package sets

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/internal/fatest"
)

func bitsAlphabet() alphabet.Alphabet { return alphabet.New("0", "1") }
func literal(text string) *Node       { return &Node{Op: OpLiteral, Symbols: strings.Split(text, "")} }
func natural(name string) *Node       { return &Node{Op: OpNatural, Name: name, Source: name} }
func wordVar(name string) *Node       { return &Node{Op: OpWord, Name: name, Source: name} }
func valueOfWord(w *Node) *Node       { return &Node{Op: OpValue, Args: []*Node{w}, Number: integer(2)} }
func raised(text string, e *Node) *Node {
	return Apply(OpPower, literal(text), e)
}

func show(n *Node) string {
	parts := []string{fmt.Sprint(n.Op, n.Name, n.Symbols, n.Number)}
	for _, arg := range n.Args {
		parts = append(parts, show(arg))
	}
	return "(" + strings.Join(parts, " ") + ")"
}

// plain evaluates a tree on strings and ints, sharing no code with the package. Undefined is nil.
func plain(n *Node, env map[string]any) any {
	args := make([]any, len(n.Args))
	for i, arg := range n.Args {
		args[i] = plain(arg, env)
	}
	if slices.Contains(args, nil) {
		if n.IsCondition() {
			return false
		}
		return nil
	}
	x := func(i int) int { return args[i].(int) }
	w := func(i int) string { return args[i].(string) }
	when := func(defined bool, value func() any) any {
		if !defined {
			return nil
		}
		return value()
	}
	switch n.Op {
	case OpNumber:
		return int(n.Number.Int64())
	case OpNatural, OpWord:
		return env[n.Name]
	case OpLen:
		return len(w(0))
	case OpCount:
		count := 0
		for i := range len(w(0)) + 1 {
			if strings.HasPrefix(w(0)[i:], w(1)) {
				count++
			}
		}
		return count
	case OpValue:
		value, _ := strconv.ParseInt("0"+w(0), 2, 64)
		return int(value)
	case OpAbsolute:
		return max(x(0), -x(0))
	case OpAdd:
		return x(0) + x(1)
	case OpSubtract:
		return x(0) - x(1)
	case OpMultiply:
		return x(0) * x(1)
	case OpModulo:
		return when(x(1) != 0, func() any { m := max(x(1), -x(1)); return (x(0)%m + m) % m })
	case OpRaise:
		result := 1
		for range x(1) {
			result *= x(0)
		}
		return result
	case OpLiteral:
		return strings.Join(n.Symbols, "")
	case OpConcat:
		joined := ""
		for i := range args {
			joined += w(i)
		}
		return joined
	case OpReverse:
		bytes := []byte(w(0))
		slices.Reverse(bytes)
		return string(bytes)
	case OpPower:
		return when(x(1) >= 0, func() any { return strings.Repeat(w(0), x(1)) })
	case OpAt:
		return when(1 <= x(1) && x(1) <= len(w(0)), func() any { return w(0)[x(1)-1:][:1] })
	case OpFromEnd:
		return when(1 <= x(1) && x(1) <= len(w(0)), func() any { return w(0)[len(w(0))-x(1):][:1] })
	case OpAnd:
		return !slices.Contains(args, false)
	case OpOr:
		return slices.Contains(args, true)
	case OpNot:
		return args[0] == false
	case OpIff, OpEqual, OpSame:
		return args[0] == args[1]
	case OpUnequal, OpDiffer:
		return args[0] != args[1]
	case OpLess:
		return x(0) < x(1)
	case OpAtMost:
		return x(0) <= x(1)
	case OpPrime:
		return integer(x(0)).ProbablyPrime(0)
	case OpContains:
		return strings.Contains(w(0), w(1))
	case OpStarts:
		return strings.HasPrefix(w(0), w(1))
	case OpEnds:
		return strings.HasSuffix(w(0), w(1))
	}
	return Machine(n.Language).Accepts(word(bitsAlphabet(), w(0)))
}

// maker makes random conditions on some variables. Tame ones keep to the forms that must compile.
type maker struct {
	*rand.Rand
	words, naturals []*Node
	tame            bool
}

func pick[T any](m maker, choices ...T) T { return choices[m.IntN(len(choices))] }

func (m maker) literal() *Node {
	return literal(pick(m, "", "0", "1", "0", "1", "01", "00", "101", "110"))
}

func (m maker) word() *Node {
	w := pick(m, m.words...)
	switch m.IntN(8) {
	case 0, 1:
		return Apply(OpReverse, w)
	case 2:
		if !m.tame {
			return Apply(OpConcat, w, pick(m, m.literal(), pick(m, m.words...)))
		}
	}
	return w
}

func (m maker) position() *Node {
	w, place := m.word(), Integer(1+m.IntN(3))
	if m.IntN(4) == 0 {
		place = Apply(OpSubtract, Apply(OpLen, w), Integer(m.IntN(4)-1))
	}
	return Apply(pick(m, OpAt, OpFromEnd), w, place)
}

func (m maker) quantity() *Node {
	if m.IntN(len(m.words)+len(m.naturals)) < len(m.naturals) {
		return pick(m, m.naturals...)
	}
	return pick(m, Apply(OpLen, m.word()), Apply(OpCount, m.word(), m.literal()), Apply(OpCount, m.word(), m.literal()), valueOfWord(m.word()))
}

func (m maker) growing(depth int, ops ...Op) *Node {
	switch {
	case depth == 0 || m.IntN(3) == 0:
		return m.quantity()
	case m.IntN(8) == 0:
		return Apply(OpRaise, m.quantity(), Integer(m.IntN(3)))
	}
	return Apply(pick(m, ops...), m.growing(depth-1, ops...), pick(m, Integer(m.IntN(4)), m.quantity()))
}

func (m maker) finite() *Node {
	if len(m.words) > 0 && m.IntN(6) == 0 {
		return valueOfWord(m.position())
	}
	remainder := Apply(OpModulo, m.growing(2, OpAdd, OpSubtract, OpMultiply), Integer(pick(m, 1, 2, 3, 4, -3)))
	return pick(m, Integer(m.IntN(9)-1), Integer(m.IntN(4)), remainder, remainder,
		Apply(OpSubtract, Integer(2), remainder), Apply(OpAbsolute, Apply(OpSubtract, Integer(1), remainder)))
}

func (m maker) condition(depth int) *Node {
	if depth > 0 && m.IntN(3) > 0 {
		if op := pick(m, OpAnd, OpAnd, OpOr, OpNot, OpIff); op != OpNot {
			return Apply(op, m.condition(depth-1), m.condition(depth-1))
		}
		return Apply(OpNot, m.condition(depth-1))
	}
	comparison, test := pick(m, OpEqual, OpUnequal, OpLess, OpAtMost), pick(m, OpSame, OpDiffer, OpContains, OpStarts, OpEnds)
	flip := func(op Op, a, b *Node) *Node { return pick(m, Apply(op, a, b), Apply(op, b, a)) }
	choices := []*Node{
		flip(comparison, m.growing(1, OpAdd, OpMultiply), m.finite()),
		flip(comparison, m.finite(), m.finite()),
		pick(m, flip(comparison, m.quantity(), m.finite()), Apply(OpPrime, m.finite())),
	}
	if len(m.words) > 0 {
		in := &Node{Op: OpIn, Args: []*Node{m.word()}, Language: Regular(fatest.DFA(m.Rand, 3, bitsAlphabet()))}
		choices = append(choices, in, flip(test, m.word(), m.literal()), flip(test, m.position(), pick(m, m.literal(), m.position())))
	}
	if !m.tame {
		wild := m.growing(2, OpAdd, OpSubtract, OpMultiply, OpModulo)
		wild = pick(m, wild, Apply(OpAbsolute, wild))
		choices = append(choices, flip(comparison, wild, m.quantity()), flip(comparison, m.quantity(), m.quantity()), Apply(OpPrime, wild))
		if len(m.words) > 0 {
			choices = append(choices, flip(test, m.word(), m.word()))
		}
	}
	return pick(m, choices...)
}

// template returns a random template and notes its variables. In a tame one each stands once.
func (m *maker) template() *Node {
	use := func(used *[]*Node, make func(string) *Node, names string) *Node {
		if len(*used) == 0 || m.tame || len(m.words)+len(m.naturals) < 3 && len(*used) < 2 && m.IntN(2) == 0 {
			*used = append(*used, make(names[len(*used):][:1]))
			return (*used)[len(*used)-1]
		}
		return pick(*m, *used...)
	}
	n := func() *Node { return use(&m.naturals, natural, "ijklmn") }
	w := func() *Node { return use(&m.words, wordVar, "wxy") }
	pieces := Apply(OpConcat)
	for count := 1 + m.IntN(3); count > 0 && (!m.tame || len(m.words)+len(m.naturals) < 2); count-- {
		base := pick(*m, "0", "1", "01")
		makers := []func() *Node{
			w, w, m.literal,
			func() *Node { return Apply(OpReverse, w()) },
			func() *Node { return raised(base, n()) },
			func() *Node {
				return raised(base, Apply(pick(*m, OpAdd, OpSubtract), Apply(OpMultiply, Integer(1+m.IntN(2)), n()), Integer(m.IntN(3))))
			},
			func() *Node { return raised(base, Apply(OpAdd, n(), n())) },
		}
		if !m.tame {
			makers = append(makers,
				func() *Node { return raised(base, Apply(pick(*m, OpMultiply, OpSubtract), n(), n())) },
				func() *Node { return Apply(OpPower, w(), pick(*m, n, func() *Node { return Integer(2) })()) },
				func() *Node { return Apply(OpPower, Apply(OpConcat, raised(base, n()), literal("1")), n()) },
				func() *Node { return Apply(OpReverse, Apply(OpConcat, w(), raised(base, n()))) })
		}
		pieces.Args = append(pieces.Args, pick(*m, makers...)())
	}
	return pieces
}

// generated returns the words up to that length that small values of the variables give.
func generated(m maker, template, condition *Node, longest int) map[string]bool {
	words, env := map[string]bool{}, map[string]any{}
	variables := slices.Concat(m.naturals, m.words)
	all := fatest.Words(bitsAlphabet(), longest)
	shown := 1 // the least number of times that a word variable stands in the word
	template.Walk(func(n *Node) {
		if n.Op == OpPower && n.Args[0].Op == OpWord {
			shown = 0
		}
	})
	var assign func(i, room int)
	assign = func(i, room int) {
		switch {
		case i == len(variables):
			if w, ok := plain(template, env).(string); ok && len(w) <= longest && !words[w] && plain(condition, env) == true {
				words[w] = true
			}
		case variables[i].Op == OpNatural:
			for n := range 2*longest + 4 {
				env[variables[i].Name] = n
				assign(i+1, room)
			}
		default:
			for _, w := range all[:2<<room-1] {
				env[variables[i].Name] = bitsAlphabet().Spell(w)
				assign(i+1, room-len(w)*shown)
			}
		}
	}
	assign(0, longest)
	return words
}

func randomSet(seed uint64, tame bool) (m maker, template, condition *Node) {
	m = maker{Rand: fatest.Rand(seed), tame: tame}
	if template = m.template(); len(m.words)+len(m.naturals) == 0 {
		return m, template, Truth(true)
	}
	return m, template, m.condition(2)
}
