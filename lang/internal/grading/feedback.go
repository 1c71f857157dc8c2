package grading

import (
	"fmt"
	"slices"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/topic/marking"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// teller words the outcomes of one submission, in order, and says nothing at length twice.
type teller struct {
	*submission
	shown map[string]bool   // the answers that have been displayed
	lost  []marking.Outcome // the marks that were not given
}

func (t *teller) markOf(c *eval.Call, o marking.Outcome) Mark {
	m := Mark{Score: o.Score(), Reason: o.Reason.String(), Doubts: t.doubtsOn(o)}
	var missing []string
	var given []value.Value
	for _, name := range o.Answers {
		a := t.answer(name)
		if a.isMissing() {
			missing = append(missing, name)
		}
		if a.value == nil {
			continue
		}
		_, isSteps := a.value.(value.Working) // which would be pages of the solution
		if given = append(given, a.value); !t.shown[name] && !isSteps {
			m.Feedback = append(m.Feedback, doc.NoteP("Your answer %v, from %v:", doc.Code(name), doc.Code(a.file)))
			m.Feedback, t.shown[name] = append(m.Feedback, c.Display(a.value, nil)...), true
		}
	}
	if m.Missing = !o.Earned && len(missing) > 0; m.Missing {
		names := spell.List(missing, "or")
		m.Reason = "there is no answer " + names
		m.Feedback = append(m.Feedback, explain.Failure("There is no answer %v. %v", doc.Code(names), t.inventory()))
		if len(given) == 0 { // all that the key could say is that it was given none
			return m
		}
	}
	if m.Feedback = append(m.Feedback, t.shownBy(o)...); len(m.Feedback) == 0 {
		m.Feedback = doc.Doc{explain.Verdict(true, doc.Prose("your answer earns these marks"))}
	}
	if !o.Earned && !m.Missing {
		m.Answer, m.Group, m.Exact = t.classify(given)
	}
	return m
}

// shownBy returns what a condition showed, or points to an earlier question that failed in just that way.
func (t *teller) shownBy(o marking.Outcome) doc.Doc {
	if o.Earned {
		return o.Shown
	}
	for _, earlier := range t.lost {
		if len(o.Shown) > 1 && slices.Equal(earlier.Answers, o.Answers) &&
			earlier.Reason.String() == o.Reason.String() {
			return doc.Doc{explain.Failure("As in question %v, %v.", earlier.Question, o.Reason)}
		}
	}
	t.lost = append(t.lost, o)
	return o.Shown
}

// doubtsOn returns the reasons for a person to look at a mark.
func (w *submission) doubtsOn(o marking.Outcome) (doubts []string) {
	isAnswered := true
	for _, name := range o.Answers {
		a := w.answer(name)
		if a.doubt != "" {
			doubts = append(doubts, a.doubt)
		}
		if !o.Earned && a.warning != "" {
			doubts = append(doubts, "its file may not say what was meant: "+a.warning)
		}
		if o.Earned && a.isComputed() {
			doubts = append(doubts, name+" was computed, and not typed or drawn")
		}
		if isAnswered = isAnswered && !a.isMissing(); !a.isMissing() || o.Earned {
			continue
		}
		if why := w.whyMissing(name); why != "" {
			doubts = append(doubts, why)
		}
	}
	if o.Caveat.Applies() {
		doubts = append(doubts, fmt.Sprint("it was checked only ", o.Caveat))
	}
	if o.Err != nil && (isAnswered || isCutShort(o.Err)) { // an error is no verdict, and may be the key's
		doubts = append(doubts, "it could not be checked: "+o.Err.Error())
	}
	return doubts
}
