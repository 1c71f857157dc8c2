package grade

import (
	"bytes"
	"cmp"
	_ "embed"
	"html/template"
	"maps"
	"net/url"
	"slices"

	"myhill/lang"
)

//go:embed index.html.tmpl
var indexSource string

// questionView is a question as the class report shows it.
type questionView struct {
	lang.Question
	Right, Wrong, Missing, Broken, Flagged int
	Percent                                int // of the class that is right
	Groups                                 []groupView
	Flags                                  []flagView
}

type groupView struct {
	*group
	Students []*student
}

// flagView is the students whose marks on a question have one doubt.
type flagView struct {
	Doubt    string
	Students []*student
}

// index returns the class report. It needs links, which a document lacks, so a template writes it.
func (c *class) index(keyName, digest string) ([]byte, error) {
	view := struct {
		Key, Digest, Mean string
		Full              int
		Students, Unsure  []student
		Questions         []questionView
	}{Key: printable(keyName), Digest: digest, Mean: c.mean(), Full: fullMarks(c.key), Students: c.students}
	for _, s := range c.students {
		if s.Broken != "" || len(s.Doubts) > 0 {
			view.Unsure = append(view.Unsure, s)
		}
	}
	for k := range c.questions {
		view.Questions = append(view.Questions, c.viewOf(k))
	}
	page, err := template.New("").Funcs(template.FuncMap{
		"counted": counted,
		"link":    func(page string) string { return "./" + url.PathEscape(page) },
	}).Parse(indexSource)
	var b bytes.Buffer
	if err == nil {
		err = page.Execute(&b, view)
	}
	return b.Bytes(), err
}

func (c *class) viewOf(k int) questionView {
	view := questionView{Question: c.questions[k].Question}
	flagged := map[string][]*student{}
	for i := range c.students {
		s := &c.students[i]
		for _, doubt := range s.Marks[k].Doubts {
			flagged[doubt] = append(flagged[doubt], s)
		}
		view.Flagged += min(len(s.Marks[k].Doubts), 1)
		if s.Broken != "" {
			view.Broken++
		} else if s.Marks[k].Missing {
			view.Missing++
		}
	}
	for _, doubt := range slices.Sorted(maps.Keys(flagged)) {
		view.Flags = append(view.Flags, flagView{doubt, flagged[doubt]})
	}
	commonestFirst := func(a, b *group) int { return cmp.Or(len(b.members)-len(a.members), a.sampled-b.sampled) }
	for _, g := range slices.SortedFunc(maps.Values(c.questions[k].groups), commonestFirst) {
		shown := groupView{group: g}
		for _, i := range slices.Sorted(slices.Values(g.members)) {
			shown.Students = append(shown.Students, &c.students[i])
		}
		view.Groups, view.Wrong = append(view.Groups, shown), view.Wrong+len(g.members)
	}
	view.Right = len(c.students) - view.Wrong - view.Missing - view.Broken
	view.Percent = 100 * view.Right / len(c.students)
	return view
}
