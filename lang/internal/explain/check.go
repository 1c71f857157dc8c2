package explain

import (
	"myhill/lang/alphabet"
	"myhill/lang/internal/runs"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// Mistakes is how an answer differs from the language that it should have.
type Mistakes struct {
	Alphabet alphabet.Alphabet
	Accepted []alphabet.Word // the first words that it wrongly accepts
	Rejected []alphabet.Word // and wrongly rejects
	Bound    int             // if not negative, only words up to this length were tried
	Verbs    [2]string       // for what the answer does with a word that it has, and one that it lacks
	Run      *runs.Run       // on the first of them all; nil if the answer is no machine
}

// Wrong returns the feedback on a wrong answer.
func (w Writer) Wrong(m Mistakes) doc.Doc {
	d := doc.Doc{doc.Para{Text: doc.Prose("The answer is not right."), Tone: doc.Failure}}
	within := ""
	if m.Bound >= 0 {
		within = doc.Fill(" of length up to %v", m.Bound).String()
	}
	var faults, merits []doc.Text
	for i, words := range [][]alphabet.Word{m.Accepted, m.Rejected} {
		if len(words) == 0 {
			merits = append(merits, doc.Fill([]string{
				"Every word%v that it %v is in the language.",
				"Every word%v that it %v is outside the language.",
			}[i], within, m.Verbs[i]))
			continue
		}
		var spelled []doc.Text
		for _, word := range words {
			spelled = append(spelled, w.Word(m.Alphabet, word))
		}
		verb := map[bool]string{true: "is", false: "are"}[len(words) == 1]
		faults = append(faults, doc.Fill("It %v %v, which %v %v the language.", m.Verbs[i], And(spelled), verb, []string{"not in", "in"}[i]))
	}
	d = append(d, doc.List{Items: append(faults, merits...)})
	if m.Run != nil {
		d = append(d, w.wrongRun(m.Run)...)
	}
	return d
}

// wrongRun returns a run with a verdict that bears no tick, even if the word is accepted.
func (w Writer) wrongRun(r *runs.Run) doc.Doc {
	d := doc.Doc{doc.Heading{Level: 2, Text: doc.Fill("Where it goes wrong on %v", w.stretch(r.Word, 1))}}
	d = append(d, w.RunSteps(r)...)
	if r.Machine.Len() <= w.Limits.Diagram {
		d = append(d, w.RunGraph(r))
	}
	return append(d, doc.P("%v It should be %v.", w.RunVerdict(r), fate(!r.Accepted)))
}

func fate(accepted bool) string {
	if accepted {
		return "accepted"
	}
	return "rejected"
}

// Right returns the feedback on an answer in which no mistake was found. If bound is not negative,
// only words up to that length were tried.
func Right(bound int) doc.Para {
	if bound >= 0 {
		return doc.Para{Tone: doc.Success, Text: doc.Fill("The answer is right on every word of length up to %v. Longer words were not tried.", bound)}
	}
	return doc.Para{Tone: doc.Success, Text: doc.Prose("The answer is right.")}
}

// Economy says whether a right DFA could do with fewer states. The fewest are those of the minimal
// complete DFA, one of which may be dead.
func Economy(states int, complete bool, fewest int, dead bool) doc.Para {
	has := spell.Count(states, "state")
	switch {
	case complete && states == fewest && dead && fewest > 1:
		return doc.P("It has %v, and no complete DFA for this language has fewer.", has)
	case complete && states == fewest:
		return doc.P("It has %v, and no DFA for this language has fewer.", has)
	case !complete && dead && fewest > 1:
		if states == fewest-1 {
			return doc.P("It has %v, and no DFA for this language has fewer. A complete one also needs a dead state.", has)
		}
		return doc.P("It has %v, but %v would do, or %v with a dead state. %v shows how.", has, fewest-1, fewest, doc.Code("minimize(…)"))
	case states == fewest:
		return doc.P("It has %v, and no DFA for this language has fewer.", has)
	}
	return doc.P("It has %v, but %v would do. %v shows how.", has, fewest, doc.Code("minimize(…)"))
}

// Trial is a word that an answer was tried on.
type Trial struct {
	Word          []string
	Wanted, Found bool // whether it should be accepted, and whether it is
}

// Trials returns the table of verdicts, and their sum. The run, if any, is of the first that failed.
func (w Writer) Trials(trials []Trial, run *runs.Run) doc.Doc {
	const mostRows = 100
	table := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("Word"), doc.Prose("Should be"), doc.Prose("Is"), doc.Prose("Verdict"))}, Stub: 1, Left: true}
	failed := 0
	for _, trial := range trials {
		row := doc.RowOf(w.stretch(trial.Word, 1), doc.Prose(fate(trial.Wanted)), doc.Prose(fate(trial.Found)), doc.Prose("right"))
		if trial.Wanted != trial.Found {
			failed++
			row.Cells[3] = doc.Cell{Text: doc.Prose("wrong"), Mark: doc.Changed}
		} else if len(trials) > mostRows {
			continue
		}
		if len(table.Rows) < mostRows {
			table.Rows = append(table.Rows, row)
		}
	}
	var d doc.Doc
	if len(table.Rows) > 0 {
		d = append(d, table)
	}
	if len(table.Rows) < len(trials) && failed > 0 {
		d = append(d, doc.NoteP("Of so many words, only the first %v that go wrong are listed.", len(table.Rows)))
	}
	count := spell.Count(len(trials), "word")
	if failed == 0 {
		return append(d, doc.Para{Tone: doc.Success, Text: doc.Fill("The answer is right on the %v tried.", count)})
	}
	d = append(d, doc.Para{Tone: doc.Failure, Text: doc.Fill("The answer is wrong on %v of the %v tried.", failed, count)})
	if run != nil {
		d = append(d, w.wrongRun(run)...)
	}
	return d
}
