package regular

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/language"
	"myhill/lang/internal/proof"
	"myhill/lang/internal/setbuilder"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/topic/regular/working"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

func invariantBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name:   "invariants",
		Params: []eval.Parameter{anyM, keyLanguage},
		Summary: "Checks a proof by induction for a DFA. " +
			"A block after the call gives each state a condition on the word `w` read so far. " +
			"With `L`, it also checks that the conditions make `L` the machine's language. True if every row holds.",
		Example: "dfa M { start e; accept e; e -> o : a; o -> e : a }\n" +
			"invariants(M, /(aa)*/) { e: even(|w|); o: odd(|w|) }",
		Run: invariants,
	}}
}

func invariants(c *eval.Call) (value.Value, error) {
	d, l, err := inductionSubjects(c)
	if err != nil {
		return nil, err
	}
	claims, err := claimsByState(c, d)
	if err != nil {
		return nil, err
	}
	conditions, formulas := make([]sets.Language, d.Len()), make([]doc.Text, d.Len())
	for q, claim := range claims {
		set, err := setbuilder.ConditionSet(c.Evaluator, claim.Conditions, d.Alphabet)
		if err != nil {
			return nil, claim.Conditions[0].Where().Wrap(err)
		}
		conditions[q], formulas[q] = set.Set, set.Formula
	}
	induction, err := proof.Invariants(c.Ctx, d, conditions, l)
	if err != nil {
		return nil, err
	}
	boundBy(c.Evaluator, induction.Bound)
	if c.Shows {
		c.Explain(*working.Invariants(c.Writer(), induction, formulas))
	}
	if induction.Holds {
		return value.Because(true, "no row of the induction fails"), nil
	}
	return value.Truth{Holds: false, Reason: working.FirstFault(c.Writer(), induction)}, nil
}

// inductionSubjects returns the DFA and the language, which may be nil, over one alphabet.
func inductionSubjects(c *eval.Call) (d *fa.DFA, spec sets.Language, err error) {
	m := anyM.Of(c)
	machine, _ := m.(language.Automaton)
	if n, isNFA := machine.Machine.(*fa.NFA); m.Kind() != "dfa" && (!isNFA || !n.IsDeterministic()) {
		return nil, nil, c.At(anyM).Errorf("invariants needs a dfa, and this is %s", value.Describe(m)).
			WithFix("Make one first, with D = determinize(N) or D = dfa(L), and give its states the conditions.")
	}
	if c.Has(keyLanguage) {
		var l value.Language
		if m, l, err = language.Unify(c.Ctx, m, keyLanguage.Of(c)); err == nil {
			spec, err = l.AsSet(c.Ctx)
		}
	}
	if err == nil {
		d, err = language.ToDFA(c.Ctx, m)
	}
	return d, spec, err
}

// claimsByState returns the claim of each state, which must have exactly one.
func claimsByState(c *eval.Call, d *fa.DFA) ([]*syntax.Claim, error) {
	claims, finder := make([]*syntax.Claim, d.Len()), c.StatesOf(d)
	for i, claim := range c.Claims {
		q, err := finder.One(claim.State)
		if err != nil {
			return nil, claim.State.Where().Wrap(err)
		}
		if claims[q] != nil {
			return nil, claim.State.Where().Errorf("%s has two conditions", spell.Clip(d.Name(q))).
				Also(claims[q].State.Where()).WithFix("Join them with and.")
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
