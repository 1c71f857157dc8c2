package working

import (
	"fmt"

	"myhill/lang/alphabet"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/runs"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// Mistakes is how an answer differs from the language that it should have.
type Mistakes struct {
	Alphabet alphabet.Alphabet
	Extra    []alphabet.Word // the first words that it has, and should not
	Missing  []alphabet.Word // the first that it should have, and lacks
	Bound    int             // if not negative, only words up to this length were tried
	Foreign  string          // a symbol of the answer that the language's alphabet lacks, if any
	Run      *runs.Run       // on the first of all the words; nil if the answer is no machine
}

// Wrong returns the feedback on a wrong answer.
func Wrong(w explain.Writer, m Mistakes) doc.Doc {
	within := ""
	if m.Bound >= 0 {
		within = fmt.Sprint(" of length up to ", m.Bound)
	}
	items := mistakeClauses(w, m, len(m.Extra)+len(m.Missing))
	for i, fault := range items {
		items[i] = doc.Fill("It %v.", fault)
	}
	switch {
	case m.Extra == nil:
		items = append(items, doc.Fill("It %v no word%v that is outside the language.", m.verb(true), within))
	case m.Missing == nil:
		items = append(items, doc.Fill("It %v every word%v that is in the language.", m.verb(true), within))
	}
	d := doc.Doc{doc.Para{Text: doc.Prose("The answer is wrong."), Tone: doc.Failure}, doc.List{Items: items}}
	if m.Foreign != "" {
		d = append(d, doc.NoteP("The answer has the symbol %v, which is not in the language's alphabet.",
			explain.SymbolNamed(m.Foreign)))
	}
	if m.Run != nil {
		d = append(d, wrongRun(w, m.Run)...)
	}
	return d
}

// FirstMistake returns the gist of Wrong as one clause.
func FirstMistake(w explain.Writer, m Mistakes) doc.Text {
	return doc.Fill("the answer %v%v", doc.Join(mistakeClauses(w, m, 1), doc.Prose(", and ")), runInBrief(w, m.Run))
}

// mistakeClauses returns a phrase for each kind of mistake that there is, with at most that many words.
func mistakeClauses(w explain.Writer, m Mistakes, most int) []doc.Text {
	var faults []doc.Text
	add := func(words []alphabet.Word, has bool, where string) {
		var spelled []doc.Text
		for _, word := range words[:min(most, len(words))] {
			spelled = append(spelled, quotedWord(w, m.Alphabet.Decode(word)))
		}
		if len(spelled) > 0 {
			are := explain.ByNumber(len(spelled), "is", "are")
			faults = append(faults,
				doc.Fill("%v %v, which %v %v the language", m.verb(has), explain.And(spelled), are, where))
		}
	}
	add(m.Extra, true, "not in")
	add(m.Missing, false, "in")
	return faults
}

func (m Mistakes) verb(has bool) string {
	if m.Run == nil {
		return map[bool]string{true: "includes", false: "leaves out"}[has]
	}
	return map[bool]string{true: "accepts", false: "rejects"}[has]
}

// quotedWord returns a word so that it stands out in a sentence, in plain text too.
func quotedWord(w explain.Writer, symbols []string) doc.Text {
	if len(symbols) == 0 {
		return w.Epsilon()
	}
	return doc.Fill(`"%v"`, stretch(w, symbols, 1))
}

// runInBrief returns the path of r to end a clause, if it has one and that is short.
func runInBrief(w explain.Writer, r *runs.Run) doc.Text {
	const longest = 12
	if r == nil || len(r.Path) == 0 || len(r.Path) > longest {
		return nil
	}
	return doc.Fill("; it runs %v", doc.Join(Configurations(w, r).Lines, doc.Math(" ")))
}

// wrongRun returns a run with a verdict that bears no tick, even if the word is accepted.
func wrongRun(w explain.Writer, r *runs.Run) doc.Doc {
	d := doc.Doc{doc.Heading{Level: 2, Text: doc.Fill("Where it goes wrong on %v", stretch(w, r.Word, 1))}}
	d = append(d, RunSteps(w, r)...)
	if r.Machine.Len() <= w.Limits.Diagram {
		d = append(d, RunGraph(w, r))
	}
	return append(d, doc.P("%v It should be %v.", RunVerdict(w, r), explain.Fate(!r.Accepted)))
}

// Economy says whether a right DFA of that many states could do with fewer, given the states of the
// minimal complete DFA and whether it could do without one of them, which is dead.
func Economy(states int, complete bool, minimal int, spareDead bool) doc.Para {
	has, how := spell.Count(states, "state"), doc.Code("minimize(…)")
	switch {
	case spareDead && !complete && states == minimal-1:
		return doc.P("It has %v, and no DFA for this language has fewer. A complete one would also need a dead state.", has)
	case spareDead && !complete:
		return doc.P("It has %v, but %v would do, or %v with a dead state; %v shows how.", has, minimal-1, minimal, how)
	case states > minimal:
		return doc.P("It has %v, but %v would do; %v shows how.", has, minimal, how)
	case spareDead:
		return doc.P("It has %v, and no complete DFA for this language has fewer.", has)
	}
	return doc.P("It has %v, and no DFA for this language has fewer.", has)
}

// Trial is a word that an answer was tried on.
type Trial struct {
	Word          []string
	Wanted, Found bool // whether it should be accepted, and whether it is
}

// Trials returns the table of verdicts, and their sum. The run, if any, is of the first that failed.
func Trials(w explain.Writer, trials []Trial, run *runs.Run) doc.Doc {
	const mostRows = 100
	table := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("Word"), doc.Prose("Should be"),
		doc.Prose("Is"), doc.Prose("Verdict"))}, Stub: 1, Left: true}
	failed := 0
	for _, trial := range trials {
		row := doc.RowOf(stretch(w, trial.Word, 1), doc.Prose(explain.Fate(trial.Wanted)),
			doc.Prose(explain.Fate(trial.Found)), doc.Prose("right"))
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
	d = append(d,
		doc.Para{Tone: doc.Failure, Text: doc.Fill("The answer is wrong on %v of the %v tried.", failed, count)})
	if run != nil {
		d = append(d, wrongRun(w, run)...)
	}
	return d
}

// FailedTrial returns, as a clause, what is wrong in a trial. The run of its word may be nil.
func FailedTrial(w explain.Writer, trial Trial, run *runs.Run) doc.Text {
	return doc.Fill("%v should be %v, and is %v%v", quotedWord(w, trial.Word),
		explain.Fate(trial.Wanted), explain.Fate(trial.Found), runInBrief(w, run))
}
