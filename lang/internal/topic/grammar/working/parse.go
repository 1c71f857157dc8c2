package working

import (
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg/ll"
	"myhill/lang/internal/cfg/lr"
	"myhill/lang/internal/explain"
	"myhill/render/doc"
)

// Parse collects the configurations of a parser, as a table and as moments.
type Parse struct {
	Printer
	word    alphabet.Word
	rows    []doc.Row
	moments []doc.Moment
	count   int
}

// NewParse returns an empty parse of w.
func (p Printer) NewParse(w alphabet.Word) *Parse { return &Parse{Printer: p, word: w} }

func (p *Parse) add(stack []doc.Text, top, read int, action doc.Text, cells ...doc.Text) {
	p.count++
	if p.rows = append(p.rows,
		doc.RowOf(append(cells, p.rest(p.word, read), action)...)); len(p.moments) < doc.MostMoments {
		input := append(explain.Symbols(p.G.Terminals.Decode(p.word)), p.Column(p.G.Extra()))
		p.moments = append(p.moments,
			doc.Moment{Body: doc.Doc{doc.Para{Text: explain.Sentence(action)}}, Strips: []doc.Strip{
				explain.InputStrip(input, read),
				{Name: doc.Prose("stack"), Cells: stack, At: top, Pointer: doc.Prose("top")},
			}})
	}
}

// Replay returns the parse, given the headings of its stacks.
func (p *Parse) Replay(headings ...string) doc.Replay {
	table := doc.Table{Head: explain.Headings(append(headings, "input", "action")...), Left: true}
	table.Rows = p.ShownRows(p.count, len(headings)+2, func(i int) doc.Row { return p.rows[i] })
	return doc.Replay{Still: append(doc.Doc{table}, p.MiddleLeftOut("parse", p.count)...),
		Moments: p.moments, Cut: p.count > len(p.moments)}
}

// AddLL adds a configuration of an LL parser.
func (p *Parse) AddLL(step ll.Step) {
	stack, next := slices.Clone(step.Stack), p.Column(p.G.Extra())
	if slices.Reverse(stack); step.Read < len(p.word) {
		next = p.Column(int(p.word[step.Read]))
	}
	var action doc.Text
	switch {
	case len(stack) == 0 && step.Read == len(p.word):
		action = doc.Prose("accept")
	case len(stack) == 0:
		action = doc.Fill("stop: the stack is empty before %v", next)
	case len(step.Entries) == 1:
		action = doc.Fill("use %v", p.RuleAt(step.Entries[0].Rule))
	case len(step.Entries) > 1:
		action = doc.Fill("stop: %v has several rules for %v", p.Sign(stack[0]), next)
	case stack[0].IsVariable():
		action = doc.Fill("stop: %v has no rule for %v", p.Sign(stack[0]), next)
	case step.Read < len(p.word) && stack[0].Terminal() == p.word[step.Read]:
		action = doc.Fill("match %v", next)
	default:
		action = doc.Fill("stop: %v is wanted, and %v comes", p.Sign(stack[0]), next)
	}
	signs := append(p.Signs(stack), p.Column(p.G.Extra()))
	p.add(signs, 0, step.Read, action, p.sideBySide(signs))
}

// AddLR adds a configuration of an LR parser.
func (p *Parse) AddLR(a *lr.Automaton, step lr.Step) {
	q, next := step.States[len(step.States)-1], p.Column(p.G.Extra())
	if step.Read < len(p.word) {
		next = p.Column(int(p.word[step.Read]))
	}
	var action doc.Text
	switch {
	case step.Circles:
		action = doc.Prose("stop: it would reduce for ever")
	case len(step.Actions) == 0:
		action = doc.Fill("stop: state %v has no action for %v", q, next)
	case len(step.Actions) > 1:
		action = doc.Fill("stop: state %v has several actions for %v", q, next)
	case step.Actions[0].Accepts():
		action = doc.Prose("accept")
	case step.Actions[0].Shifts:
		action = doc.Fill("shift %v, and go to %v", next, step.Actions[0].Number)
	default:
		rule := p.G.Rules[step.Actions[0].Number]
		below := step.States[len(step.States)-1-len(rule.Body)]
		action = doc.Fill("reduce by %v, and go from %v to %v", p.Rule(rule), below, a.Goto(below, rule.Head.Symbol()))
	}
	states, stack := explain.Each(step.States, explain.Number), []doc.Text{explain.Number(0)}
	var symbols doc.Text
	for i, s := range step.Symbols {
		stack, symbols = append(stack, p.Sign(s), states[i+1]), p.Form(step.Symbols)
	}
	p.add(stack, len(stack)-1, step.Read, action, doc.Join(states, doc.Math(" ")), symbols)
}
