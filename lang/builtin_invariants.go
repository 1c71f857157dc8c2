package lang

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/proof"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/render/doc"
)

func invariantBuiltins() []builtin {
	return []builtin{{
		name:   "invariants",
		params: []param{needs("M", aLanguage), optional("L", aLanguage)},
		summary: "Checks a proof by induction for a DFA. A block after the call gives each state a condition on the word `w` read so far. " +
			"With `L`, it also checks that the conditions make `L` the machine's language. True if every row holds.",
		example: "dfa M { start e; accept e; e -> o : a; o -> e : a }\n" +
			"invariants(M, /(aa)*/) { e: even(|w|); o: odd(|w|) }",
		run: invariants,
	}}
}

func invariants(c *call) (value, error) {
	d, l, err := c.inductionSubjects()
	if err != nil {
		return nil, err
	}
	claims, err := c.claimsByState(d)
	if err != nil {
		return nil, err
	}
	conditions, formulas := make([]sets.Language, d.Len()), make([]doc.Text, d.Len())
	for q, claim := range claims {
		set, err := c.conditionSet(claim.Conditions, d.Alphabet)
		if err != nil {
			return nil, claim.Conditions[0].Where().Wrap(err)
		}
		conditions[q], formulas[q] = set.set, set.formula
	}
	induction, err := proof.Invariants(c.ctx, d, conditions, l)
	if err != nil {
		return nil, err
	}
	c.boundBy(induction.Bound)
	if c.shows {
		c.explain(*c.writer().Invariants(induction, formulas))
	}
	if induction.Holds {
		return because(true, "no row of the induction fails"), nil
	}
	return truth{false, c.writer().FirstFault(induction)}, nil
}

// inductionSubjects returns the DFA and the language, which may be nil, over one alphabet.
func (c *call) inductionSubjects() (d *fa.DFA, spec sets.Language, err error) {
	m := c.language("M")
	machine, _ := m.(machineValue)
	if n, isNFA := machine.Machine.(*fa.NFA); m.kind() != "dfa" && (!isNFA || !n.IsDeterministic()) {
		return nil, nil, c.at("M").Errorf("invariants needs a dfa, and this is %s", describe(m)).
			WithFix("Make one first, with D = determinize(N) or D = dfa(L), and give its states the conditions.")
	}
	if c.has("L") {
		var l language
		if m, l, err = unify(c.ctx, m, c.language("L")); err == nil {
			spec, err = toSet(c.ctx, l)
		}
	}
	if err == nil {
		d, err = toDFA(c.ctx, m)
	}
	return d, spec, err
}

// claimsByState returns the claim of each state, which must have exactly one.
func (c *call) claimsByState(d *fa.DFA) ([]*syntax.Claim, error) {
	claims, finder := make([]*syntax.Claim, d.Len()), c.statesOf(d)
	for i, claim := range c.Claims {
		q, err := finder.one(claim.State)
		if err != nil {
			return nil, claim.State.Where().Wrap(err)
		}
		if claims[q] != nil {
			return nil, claim.State.Where().Errorf("%s has two conditions", spell.Clip(d.Name(q))).Also(claims[q].State.Where()).WithFix("Join them with and.")
		}
		claims[q] = &c.Claims[i]
	}
	if q := slices.Index(claims, nil); q >= 0 {
		name := spell.Clip(d.Name(fa.State(q)))
		return nil, c.Function.Errorf("every state needs a condition, and %s has none", name).
			WithFix(`In braces after the call, give it a line such as %s: count(w, "b") == 0. For a state that no word reaches, write false.`, name)
	}
	return claims, nil
}
