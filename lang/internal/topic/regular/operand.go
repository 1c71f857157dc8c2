package regular

import (
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// operand is an argument of a construction. Each conversion of it is told in one line.
type operand struct {
	*eval.Call
	lang value.Language
	name doc.Text // as it was typed
}

func operandFor(c *eval.Call, p eval.Param[value.Language]) operand { return operandOf(c, p, p.Of(c)) }

func operandOf(c *eval.Call, p eval.Parameter, l value.Language) operand {
	return operand{c, l, doc.Code(syntax.Excerpt(c.Expr(p)))}
}

// twoOperands returns the arguments A and B, over the union of their alphabets.
func twoOperands(c *eval.Call) (a, b operand, err error) {
	a, b = operandFor(c, anyA), operandFor(c, anyB)
	fewest := min(a.lang.Alphabet().Len(), b.lang.Alphabet().Len())
	if a.lang, b.lang, err = language.Unify(c.Ctx, a.lang, b.lang); err == nil && a.lang.Alphabet().Len() > fewest {
		c.Note("The alphabets differ, so both languages are taken over %v.", explain.Alphabet(a.lang.Alphabet()))
	}
	return a, b, err
}

// hasStates reports whether the user can know the states of the operand's DFA or NFA.
func (o operand) hasStates() bool { return o.lang.Kind() == "dfa" || o.lang.Kind() == "nfa" }

// automaton returns the operand as a *fa.DFA or an *fa.NFA.
func (o operand) automaton() (fa.Machine, error) {
	m, err := language.ToMachine(o.Ctx, o.lang)
	if g, ok := m.(*fa.GNFA); ok && err == nil {
		m, err = language.NFAOf(o.Ctx, g)
	}
	if err == nil && !o.hasStates() {
		o.Note("%v is first made into %v of %v.", o.name, article(language.Of(m)), spell.Count(m.Len(), "state"))
	}
	return m, err
}

func article(m language.Automaton) string {
	return map[string]string{"dfa": "a DFA", "nfa": "an NFA"}[m.Kind()]
}

func (o operand) nfa() (*fa.NFA, error) {
	m, err := o.automaton()
	if err != nil {
		return nil, err
	}
	return language.NFAOf(o.Ctx, m)
}

// dfa returns the operand as a DFA, with its own states if it is deterministic.
func (o operand) dfa() (*fa.DFA, error) {
	d, err := language.ToDFA(o.Ctx, o.lang)
	if err != nil {
		return nil, err
	}
	if !o.hasStates() {
		d = fa.Renumber(fa.Complete(d))
		o.Note("%v is first made into a DFA of %v.", o.name, spell.Count(d.Len(), "state"))
	} else if n, ok := o.lang.(language.Automaton).Machine.(*fa.NFA); ok && !n.IsDeterministic() {
		o.Note("%v is not deterministic, so it is first made into a DFA of %v; %v shows how.",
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
	d, err := language.MinimalDFA(o.Ctx, o.lang)
	if err == nil {
		o.Note("%v is first made into its minimal DFA, of %v.", o.name, spell.Count(d.Len(), "state"))
	}
	return d, err
}

// completed returns d with a dead state, if it needs one.
func (o operand) completed(d *fa.DFA) (*fa.DFA, error) {
	if d.IsComplete() {
		return d, nil
	}
	if err := language.CheckTable(o.Ctx, d.Len()+1, d.Alphabet); err != nil {
		return nil, err
	}
	complete := fa.Complete(d)
	if o.FitsSteps(d.Len()) {
		o.Note("%v has missing moves, so a dead state %v is added to take them.",
			o.name, explain.State(complete, fa.State(d.Len())))
	} else { // naming one state would name them all
		o.Note("%v has missing moves, so a dead state is added to take them.", o.name)
	}
	return complete, nil
}

// made returns a machine that a construction made, laid out like its first argument where that fits.
func made(c *eval.Call, m fa.Machine) (value.Value, error) {
	v := language.Of(m)
	v.Look = c.MadeLook()
	if n, ok := m.(*fa.NFA); ok {
		return v, c.Limits.CheckMachine(n.Len(), len(n.Moves()))
	}
	return v, nil
}

// explained returns m as made, after its steps if they are shown. states is the size of the largest machine in them.
func explained(c *eval.Call, m fa.Machine, states int, steps func(explain.Writer) *explain.Steps) (value.Value, error) {
	if c.ShowsStepsFor(states) {
		c.Explain(*steps(c.Writer()))
	}
	return made(c, m)
}

// ownDFA returns the operand as a DFA: with its own states if it has any, and otherwise the minimal one.
func (o operand) ownDFA() (*fa.DFA, error) {
	if o.hasStates() {
		return o.dfa()
	}
	return o.smallDFA()
}
