package lang

import (
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// operand is an argument of a construction. Each conversion of it is told in one line.
type operand struct {
	*call
	lang language
	name doc.Text // as it was typed
}

func (c *call) operand(name string) operand {
	return operand{c, c.value(name).(language), doc.Code(excerpt(c.expr(name)))}
}

// operands returns the arguments A and B, over the union of their alphabets.
func (c *call) operands() (a, b operand, err error) {
	a, b = c.operand("A"), c.operand("B")
	fewest := min(a.lang.alphabet().Len(), b.lang.alphabet().Len())
	if a.lang, b.lang, err = unify(c.ctx, a.lang, b.lang); err == nil && a.lang.alphabet().Len() > fewest {
		c.note("The alphabets differ, so both languages are taken over %v.", explain.Alphabet(a.lang.alphabet()))
	}
	return a, b, err
}

// hasStates reports whether the user can know the states of the operand's DFA or NFA.
func (o operand) hasStates() bool { return o.lang.kind() == "dfa" || o.lang.kind() == "nfa" }

// automaton returns the operand as a *fa.DFA or an *fa.NFA.
func (o operand) automaton() (fa.Machine, error) {
	m, err := o.lang.machine(o.ctx)
	if g, ok := m.(*fa.GNFA); ok && err == nil {
		m, err = nfaOf(o.ctx, g)
	}
	if err == nil && !o.hasStates() {
		o.note("%v is first made into %v of %v.", o.name, machineOf(m).article(), spell.Count(m.Len(), "state"))
	}
	return m, err
}

func (m machineValue) article() string {
	return map[string]string{"dfa": "a DFA", "nfa": "an NFA"}[m.kind()]
}

func (o operand) nfa() (*fa.NFA, error) {
	m, err := o.automaton()
	if err != nil {
		return nil, err
	}
	return nfaOf(o.ctx, m)
}

// dfa returns the operand as a DFA, with its own states if it is deterministic.
func (o operand) dfa() (*fa.DFA, error) {
	d, err := toDFA(o.ctx, o.lang)
	if err != nil {
		return nil, err
	}
	if !o.hasStates() {
		d = fa.Renumber(fa.Complete(d))
		o.note("%v is first made into a DFA of %v.", o.name, spell.Count(d.Len(), "state"))
	} else if n, ok := o.lang.(machineValue).Machine.(*fa.NFA); ok && !n.IsDeterministic() {
		o.note("%v is not deterministic, so it is first made into a DFA of %v; %v shows how.",
			o.name, spell.Count(d.Len(), "state"), doc.Code("determinize(…)"))
	}
	return d, nil
}

// smallDFA is a complete DFA for the operand: the minimal one, unless it has states of its own.
func (o operand) smallDFA() (*fa.DFA, error) {
	if o.hasStates() {
		d, err := o.dfa()
		if err != nil {
			return nil, err
		}
		return o.completed(d)
	}
	d, err := minimalDFA(o.ctx, o.lang)
	if err == nil {
		o.note("%v is first made into its minimal DFA, of %v.", o.name, spell.Count(d.Len(), "state"))
	}
	return d, err
}

// completed returns d with a dead state, if it needs one.
func (o operand) completed(d *fa.DFA) (*fa.DFA, error) {
	if d.IsComplete() {
		return d, nil
	}
	if err := checkTable(o.ctx, d.Len()+1, d.Alphabet); err != nil {
		return nil, err
	}
	complete := fa.Complete(d)
	if o.fitsSteps(d.Len()) {
		o.note("%v has missing moves, so a dead state %v is added to take them.", o.name, explain.State(complete, fa.State(d.Len())))
	} else { // naming one state would name them all
		o.note("%v has missing moves, so a dead state is added to take them.", o.name)
	}
	return complete, nil
}

// fitsSteps reports whether it is worth telling about a machine of that many states by their names.
func (c *call) fitsSteps(states int) bool { return c.onStage && states <= c.limits.Steps }

// showsStepsFor reports whether to show the steps for machines of up to that many states.
// Past the limit it says that they are left out.
func (c *call) showsStepsFor(states int) bool {
	if c.shows && !c.fitsSteps(states) {
		c.note("The steps for %v states are left out; %v shows them.", states, explain.Limit("steps", states))
		return false
	}
	return c.shows
}

// made returns a machine that a construction made, laid out like its first argument where that fits.
func (c *call) made(m fa.Machine) (value, error) {
	v := machineOf(m)
	v.look = c.writer().Look
	v.look.Highlight = nil
	if n, ok := m.(*fa.NFA); ok {
		return v, c.limits.CheckMachine(n.Len(), len(n.Moves()))
	}
	return v, nil
}

// explained returns m as made, after its steps if they are shown. states is the size of the largest machine in them.
func (c *call) explained(m fa.Machine, states int, steps func(explain.Writer) *explain.Steps) (value, error) {
	if c.showsStepsFor(states) {
		c.explain(*steps(c.writer()))
	}
	return c.made(m)
}

// ownDFA returns the operand as a DFA: with its own states if it has any, and otherwise the minimal one.
func (o operand) ownDFA() (*fa.DFA, error) {
	if o.hasStates() {
		return o.dfa()
	}
	return o.smallDFA()
}
