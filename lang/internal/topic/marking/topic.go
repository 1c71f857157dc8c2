// Package marking is the chapter on setting and marking homework: sealed keys, repairs and marks.
// Package grading runs it on a student's files.
package marking

import (
	_ "embed"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/topic/core"
	"myhill/lang/internal/value"
)

//go:embed cribs/marking.fa
var page string

// Topic returns the chapter on marking.
func Topic() eval.Topic {
	return eval.Topic{
		Sections: []eval.Section{{Title: core.Homework, Builtins: builtins()}},
		Cribs:    []eval.Crib{{Name: "marking", Aliases: []string{"grade", "homework"}, Source: page}},
		Origin:   Origins(ownOrigin),
	}
}

func builtins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "seal", Params: []eval.Parameter{toSeal},
		Summary: "A key as text that cannot be read at a glance, for `check(answer, sealed=…)`. It takes any language, " +
			"or a Mealy or Moore machine. It opens in every later release, and is no secret from someone who tries.",
		Example: "key = seal(/(0+1)*11/)\ncheck(/1*11/, sealed=key)",
		Run:     seal,
	}, {
		Name: "check", Params: []eval.Parameter{answer, sealed, byOutput},
		When:    func(c *eval.Call) bool { return c.Has(sealed) },
		Summary: "Checks the answer against a key that `seal` made, with the same verdicts and counterexamples.",
		Example: "key = seal(grammar { S -> aSb | ε });\ncheck(grammar { S -> aSb | ab }, sealed=key)",
		Run:     checkSealed,
	}, {
		Name: "check", Params: []eval.Parameter{answer, plainKey, byOutput},
		When: func(c *eval.Call) bool {
			_, isUnanswered := c.Peek(answer).(value.None)
			return isUnanswered && c.Has(byOutput) && c.Has(plainKey)
		},
		Summary: "With `output=true` too, an answer of `none` is not yet answered.",
		Example: "check(none, tm { start p; accept q; p -> q : a -> b, R }, output=true)",
		Run:     unanswered,
	}, {
		Name: "repair", Params: []eval.Parameter{toRepair, goal},
		Summary: "The dfa or nfa `M` with the fewest changes, up to two, that give it the language `L`; or `none`. " +
			"A change adds, removes or redirects one move, or turns one accepting mark on or off.",
		Example: "dfa M { start a; accept c; a -> a : 0; a -> b : 1; b -> a : 0; b -> c : 1; c -> a : 0; c -> b : 1 }\n" +
			"repair(M, /(0+1)*11/)",
		Run: repairToGoal,
	}, {
		Name: "repair", Params: []eval.Parameter{toRepair, sealed},
		When:    func(c *eval.Call) bool { return c.Has(sealed) },
		Summary: "Repairs `M` towards a key that `seal` made.",
		Example: "key = seal(/a*/);\nrepair(dfa { start p; p -> p : a }, sealed=key)",
		Run:     repairToSealed,
	}, {
		Name: "is_written", Params: []eval.Parameter{inspected},
		Summary: "Whether `x` was typed, drawn or loaded from a file, and not made by a construction. " +
			"It cannot tell that a construction's result was copied out.",
		Example: "R = /a*b/\nis_written(R)\nis_written(dfa(R))",
		Run:     isWritten,
	}, {
		Name: "submitted", Params: []eval.Parameter{AnswerName},
		Summary: "Under `myhill grade`, the student's value of that name, " +
			"or her file of that name; `none` if there is neither. " +
			"Anywhere else it is your own value of that name, so that you can try a key.",
		Example: "q1 = /a*/\nsubmitted(\"q1\")\nsubmitted(\"q2\")",
		Run:     ownAnswer,
	}, {
		Name: "mark", Params: []eval.Parameter{question, points, condition},
		Summary: "Gives the marks for a question if the condition holds, and keeps what that showed as feedback. " +
			"An error in the condition gives 0, and marking goes on.",
		Example: "q1 = /(0+1)*1/\nmark(\"1\", 4, check(submitted(\"q1\"), /(0+1)*11/))",
		Run:     mark,
	}}
}
