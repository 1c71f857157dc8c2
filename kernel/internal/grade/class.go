package grade

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"myhill/lang"
)

// class is all that is kept of the students, which is a few numbers for each. The exported
// fields and methods here are those that the report's template reads.
type class struct {
	key       lang.Key
	students  []student
	questions []question
	mu        sync.Mutex
}

type student struct {
	Name, Page string
	Broken     string
	Doubts     []string // on the whole submission
	Problems   int
	Marks      []score
	Total      int
	paths      []string // her entries in the folder
}

type score struct {
	Score   int
	Missing bool
	Doubts  []string
}

// question is the wrong answers to one mark of the key.
type question struct {
	lang.Question
	groups map[string]*group
}

// group is the students whose wrong answers have one language. Its sample is that of the first,
// whichever worker ended first, so the report does not depend on timing.
type group struct {
	Answer, Reason string
	Exact          bool
	members        []int
	sampled        int
}

func newClass(key lang.Key, students []student) *class {
	c := &class{key: key, students: students}
	for _, q := range key.Questions {
		c.questions = append(c.questions, question{q, map[string]*group{}})
	}
	return c
}

func (c *class) record(i int, r report) {
	c.mu.Lock()
	defer c.mu.Unlock()
	s := &c.students[i]
	s.Broken, s.Problems, s.Doubts = r.Broken, r.Problems, append(s.Doubts, allPrintable(r.Doubts)...)
	for k, v := range r.Marks {
		s.Marks, s.Total = append(s.Marks, score{v.Score, v.Missing, allPrintable(v.Doubts)}), s.Total+v.Score
		if v.Group == "" {
			continue
		}
		g := c.questions[k].groups[v.Group]
		if g == nil {
			g = &group{Exact: v.Exact, sampled: i}
			c.questions[k].groups[v.Group] = g
		}
		if g.members = append(g.members, i); i <= g.sampled {
			g.sampled, g.Reason = i, printable(v.Reason)
			g.Answer = strings.Join(allPrintable(strings.Split(v.Answer, "\n")), "\n")
		}
	}
}

func allPrintable(texts []string) (printed []string) {
	for _, text := range texts {
		printed = append(printed, printable(text))
	}
	return printed
}

// summary returns what the command prints at its end.
func (c *class) summary(o Options) string {
	var b strings.Builder
	flagged, joined := 0, 0
	for _, s := range c.students {
		if len(s.paths) > 1 {
			joined++
		}
		if s.Broken != "" {
			fmt.Fprintf(&b, "%s gets 0: %s.\n", s.Name, s.Broken)
		}
		if len(s.Doubts) > 0 || slices.ContainsFunc(s.Marks, func(m score) bool { return len(m.Doubts) > 0 }) {
			flagged++
		}
	}
	if joined > 0 {
		fmt.Fprintf(&b, "Going by the course site's names, joined several files for %s.\n", counted(joined, "student"))
	}
	fmt.Fprintf(&b, "Marked %s. The mean is %s of %d.\n",
		counted(len(c.students), "submission"), c.mean(), fullMarks(c.key))
	if flagged > 0 {
		fmt.Fprintf(&b, "Flagged for a look: %s.\n", counted(flagged, "submission"))
	}
	if o.Out != "" {
		fmt.Fprintf(&b, "Wrote %s, %s and a page for each student.\n",
			filepath.Join(o.Out, marksFile), filepath.Join(o.Out, indexFile))
	}
	if o.Gradescope != "" {
		fmt.Fprintf(&b, "Wrote %s.\n", o.Gradescope)
	}
	return b.String()
}

func (c *class) mean() string {
	sum := 0
	for _, s := range c.students {
		sum += s.Total
	}
	return fmt.Sprintf("%.1f", float64(sum)/float64(len(c.students)))
}
