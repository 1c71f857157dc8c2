package grammar

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/language"
	"myhill/lang/internal/topic/grammar/working"
	"myhill/lang/internal/value"
)

var (
	automatonM = eval.RegularParam("M")
	linearForm = eval.ChoiceParam("form", "right", "left")
)

func linearBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: keyword, Params: []eval.Parameter{automatonM, linearForm}, Construction: true,
		Summary: "A finite automaton as a right-linear or a left-linear grammar. " +
			"`help(grammars)` tells how to define one.",
		Example: "grammar(dfa(/(a+b)*ab/))",
		Run:     ofAutomaton,
	}, {
		Name: "nfa", Params: justG, Construction: true,
		Summary: "For a right-linear or a left-linear grammar: the NFA with a state for each variable.",
		Example: "nfa(grammar { S -> abS | c })",
		Run:     toAutomaton,
	}}
}

func ofAutomaton(c *eval.Call) (value.Value, error) {
	l, left := automatonM.Of(c), linearForm.Of(c) == "left"
	if l.Kind() != "dfa" && l.Kind() != "nfa" {
		d, err := language.MinimalDFA(c.Ctx, l)
		if err != nil {
			return nil, err
		}
		c.NoteMinimalDFA(l, d)
		l = language.Of(fa.TrimDFA(d))
	}
	n, err := language.ToNFA(c.Ctx, l)
	if err != nil {
		return nil, err
	}
	g, err := cfg.OfNFA(c.Ctx, n, left, func(q fa.State) string { return variableFor(n.Name(q), q) })
	if err != nil {
		return nil, err
	}
	if c.ShowsStepsFor(n.Len()) {
		c.Explain(working.For(c.Writer(), g).OfNFA(n, left))
	}
	return Of(g), nil
}

var letterAndIndex = regexp.MustCompile(`^[A-Za-z]\d*'*$`)

// variableFor returns the name of a state with a capital, if it is a letter with an index, and otherwise Q with
// its number.
func variableFor(state string, q fa.State) string {
	if letterAndIndex.MatchString(state) {
		return strings.ToUpper(state)
	}
	return "Q" + strconv.Itoa(int(q))
}

func toAutomaton(c *eval.Call) (value.Value, error) {
	g, p := grammarG.Of(c), printer(c)
	notRight, left := g.NotLinear(false)
	if notLeft, neither := g.NotLinear(true); left && neither {
		why := fmt.Sprintf("%s has a variable before its end, and %s one after its beginning",
			p.Rule(notRight), p.Rule(notLeft))
		if notLeft.Key() == notRight.Key() {
			why = fmt.Sprintf("%s is not terminals with one variable at an end", p.Rule(notRight))
		}
		return nil, c.At(grammarG).Errorf("this grammar is neither right-linear nor left-linear: %s", why).
			WithFix("Its language may not be regular. pda(…) makes a machine of any grammar.")
	}
	n, moves := g.LinearNFA(left)
	if c.ShowsStepsFor(n.Len()) {
		c.Explain(p.ToNFA(n, moves, left))
	}
	return language.Of(n), nil
}
