package working

import (
	"myhill/lang/internal/cfg/rewrite"
	"myhill/lang/internal/explain"
	"myhill/render/doc"
)

// The goals of the transformations.

// Aim returns the goal of a transformation, given the stages that it took.
type Aim func(w explain.Writer, stages []rewrite.Stage) Goal

// NoUselessVariable is the Aim of trim.
func NoUselessVariable(explain.Writer, []rewrite.Stage) Goal {
	return Goal{
		doc.Prose("Removing useless variables"),
		doc.Prose("A variable is useless if no word is derived with it. Those that derive no word go first, " +
			"since others may then be out of reach."),
		doc.Prose("each rule helps to derive some word"),
	}
}

// NoEpsilonRule is the Aim of remove_epsilon.
func NoEpsilonRule(w explain.Writer, stages []rewrite.Stage) Goal {
	return Goal{
		doc.Fill("A grammar without %v-rules", w.Epsilon()),
		doc.Fill("Where a variable would later turn into %v, we leave it out at once.", w.Epsilon()),
		butForEpsilon(w, stages, "no body is empty"),
	}
}

// NoUnitRule is the Aim of remove_units.
func NoUnitRule(explain.Writer, []rewrite.Stage) Goal {
	return Goal{
		doc.Prose("A grammar without unit rules"),
		doc.Prose("Steps that only trade one variable for another can be skipped."),
		doc.Prose("no body is a single variable"),
	}
}

// NoLeftRecursion is the Aim of remove_left_recursion.
func NoLeftRecursion(w explain.Writer, stages []rewrite.Stage) Goal {
	plan := doc.Prose("If a variable derives a form that begins with itself, a top-down parser can expand it for ever.")
	if len(stages) > 0 && stages[0].Kind < rewrite.Substitution {
		plan = doc.Fill("%v Here %v-rules or unit rules hide some of that, so they go first.", plan, w.Epsilon())
	}
	return Goal{doc.Prose("Removing left recursion"), plan, doc.Prose("no variable is left-recursive")}
}

// NoSharedBeginning is the Aim of left_factor.
func NoSharedBeginning(explain.Writer, []rewrite.Stage) Goal {
	return Goal{
		doc.Prose("Left factoring"),
		doc.Prose("A top-down parser cannot choose between two bodies that begin alike."),
		doc.Prose("no two bodies of a variable begin with the same symbol"),
	}
}

// What the normal forms ask of a body.
const (
	ChomskyBodies  = "every body is two variables or one terminal"
	GreibachBodies = "every body is a terminal followed by variables"
)

// ChomskyForm is the Aim of cnf.
func ChomskyForm(w explain.Writer, stages []rewrite.Stage) Goal {
	return Goal{
		doc.Prose("Chomsky normal form"),
		doc.Fill("In this form %v. Each stage removes one kind of rule that is not so.", ChomskyBodies),
		butForEpsilon(w, stages, ChomskyBodies),
	}
}

// GreibachForm is the Aim of gnf.
func GreibachForm(w explain.Writer, stages []rewrite.Stage) Goal {
	return Goal{
		doc.Prose("Greibach normal form"),
		doc.Fill("In this form %v. Once there is no left recursion, replacing the first variable of a body by its own "+
			"bodies must end at a terminal.", GreibachBodies),
		butForEpsilon(w, stages, GreibachBodies),
	}
}

// butForEpsilon returns a clause, with the exception for the ε-rule of the start if the last grammar has one.
func butForEpsilon(w explain.Writer, stages []rewrite.Stage, clause string) doc.Text {
	if len(stages) > 0 {
		if g := stages[len(stages)-1].After; g.Nullable().Has(g.Start) {
			return doc.Fill("%v, apart from %v", clause, Arrow(For(w, g).Variable(g.Start), w.Epsilon()))
		}
	}
	return doc.Prose(clause)
}
