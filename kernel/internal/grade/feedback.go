package grade

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"myhill/lang"
	"myhill/render"
	"myhill/render/doc"
)

// feedback returns a student's page.
func feedback(j job, marking lang.Marking) doc.Doc {
	table := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("Question"), doc.Prose("Marks"))}, Stub: 1, Left: true}
	var details doc.Doc
	total := 0
	for i, m := range marking.Marks {
		q := j.Key.Questions[i]
		total += m.Score
		score := doc.Fill("%v of %v", m.Score, q.Points)
		table.Rows = append(table.Rows, doc.RowOf(doc.Prose(q.Name), score))
		details = append(details, doc.Heading{Level: 1, Text: doc.Fill("Question %v: %v", q.Name, score)})
		details = slices.Concat(details, m.Feedback, doubts(m.Doubts))
	}
	opening := doc.Doc{title(j, total), table}
	if len(marking.Problems) > 0 {
		opening = append(opening,
			doc.P("The end of this page lists %v in your files.", counted(len(marking.Problems), "problem")))
	}
	return slices.Concat(opening, doubts(marking.Doubts), details, problems(marking))
}

func title(j job, total int) doc.Heading {
	return doc.Heading{Level: 1, Text: doc.Fill("%v: %v of %v", j.Student, total, fullMarks(j.Key))}
}

func fullMarks(key lang.Key) (total int) {
	for _, q := range key.Questions {
		total += q.Points
	}
	return total
}

func doubts(clauses []string) (d doc.Doc) {
	for _, clause := range clauses {
		d = append(d, doc.P("%v %v.", doc.Emph(doc.Prose("Flagged:")), printable(clause)))
	}
	return d
}

func problems(marking lang.Marking) doc.Doc {
	if len(marking.Problems) == 0 {
		return nil
	}
	d := doc.Doc{
		doc.Heading{Level: 1, Text: doc.Prose("Problems in your files")},
		doc.NoteP("A statement with an error was passed over, and the rest were run."),
	}
	for _, kept := range marking.Problems {
		problem := *kept
		file := ""
		if problem.Places = slices.Clone(problem.Places); len(problem.Places) > 0 { // "cell 4:1:5" would be a riddle
			file, problem.Places[0].File = printable(problem.Places[0].File)+", ", ""
		}
		d = append(d, doc.Verbatim{Source: file + strings.ToValidUTF8(problem.Report(), "\uFFFD")})
	}
	return d
}

// brokenReport gives 0 on every question, and the reason.
func brokenReport(ctx context.Context, j job, why string) (r report, err error) {
	r = report{Broken: printable(why), Marks: make([]verdict, len(j.Key.Questions))}
	told := doc.Para{Tone: doc.Failure, Text: doc.Fill("This submission could not be marked: %v.", r.Broken)}
	r.Text = render.Text(doc.Doc{told})
	renderer := render.New()
	defer renderer.Close()
	r.Page, err = renderer.File(ctx, doc.Doc{title(j, 0), told}, ".html")
	return r, err
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprint(n, " ", noun, "s")
}
