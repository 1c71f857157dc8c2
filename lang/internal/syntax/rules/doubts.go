package rules

import (
	"slices"
	"strings"
	"unicode"

	"myhill/lang/internal/syntax/scan"
)

// doubts warns of what is a terminal or a variable here, and something else in some books and notes.
// Each kind of doubt is raised once. What is declared or in quotes raises none.
func (r *resolver) doubts(rules []rule) (warnings []*scan.Error) {
	d := doubter{r, map[string]bool{}}
	for p := range piecesOf(rules) {
		if p.isBare(func(r rune) bool { return !isLetterOrDigit(r) }) {
			d.signs[p.name] = true
		}
	}
	for _, doubt := range []func(rule) *scan.Error{d.emptyWord, d.comment, d.slash, d.repetition, d.smallHead} {
		for _, rule := range rules {
			if warning := doubt(rule); warning != nil {
				warnings = append(warnings, warning)
				break
			}
		}
	}
	if warning := r.groupedChoice(); warning != nil {
		warnings = append(warnings, warning)
	}
	return append(warnings, r.lostSemicolon()...)
}

type doubter struct {
	*resolver
	signs map[string]bool // the terminals that are punctuation
}

// is reports whether p is one of some terminals, and nothing says that it was meant as one.
func (d doubter) is(p piece, names ...string) bool {
	return !p.variable && !p.side[0].quoted && slices.Contains(names, p.name) && !d.declared.Has(p.name)
}

// isOnlySign is is for a sign that is an ordinary terminal wherever the grammar has others.
func (d doubter) isOnlySign(p piece, names ...string) bool {
	return d.is(p, names...) && len(d.signs) == 1
}

func (d doubter) emptyWord(r rule) *scan.Error {
	var spelled strings.Builder
	for _, p := range r.body {
		if !d.is(p, p.name) {
			return nil
		}
		spelled.WriteString(p.name)
	}
	switch name := spelled.String(); {
	case name == "∅":
		return r.body[0].where().Errorf("this ∅ is a terminal").
			WithFix(`For the empty word, write ε. For no word at all, leave the rule out. "∅" in quotes gives no warning.`)
	case name == "empty" && len(r.body) > 1, name == "null" && len(r.body) > 1:
		return r.body[0].where().To(r.body[len(r.body)-1].where()).
			Errorf("these letters are terminals, and not the empty word").WithFix("For the empty word, write ε or eps.")
	case len(r.body) == 1 && (d.is(r.body[0], "e", "empty") || d.isOnlySign(r.body[0], "∈", "^", "$", ".")):
		return r.body[0].where().Errorf("this %s is a terminal, and not the empty word", name).
			WithFix(`For the empty word, write ε or eps. "%s" in quotes gives no warning.`, name)
	}
	return nil
}

// comment looks for a body such as "# the base case".
func (d doubter) comment(r rule) *scan.Error {
	if len(r.body) < 2 || !d.is(r.body[0], "#") || !r.body[1].side[0].spaced || len(r.body[1].side) <= 2 {
		return nil
	}
	return r.body[0].where().Errorf("this # is a terminal, and begins no comment").
		WithFix(`Write ε before a comment. "#" in quotes gives no warning.`)
}

// slash looks for S -> aSb / ab, in a grammar that has no bar.
func (d doubter) slash(r rule) *scan.Error {
	at := slices.IndexFunc(r.body, func(p piece) bool { return d.isOnlySign(p, "/") })
	if at < 0 || slices.ContainsFunc(d.lines, func(l line) bool { return len(l.bodies) > 1 }) {
		return nil
	}
	return r.body[at].where().Errorf("this / is a terminal, and does not part two bodies").
		WithFix(`Between bodies, write |. "/" in quotes gives no warning.`)
}

// repetition looks for a* and aⁿ.
func (d doubter) repetition(r rule) *scan.Error {
	for i := 1; i < len(r.body); i++ {
		p, followsLetter := r.body[i], r.body[i-1].isBare(isLetterOrDigit) && !r.body[i].side[0].spaced
		if followsLetter && d.isOnlySign(p, "*", "^") {
			return p.where().Errorf("this %s is a terminal, and repeats nothing", p.name).
				WithFix(`To repeat something, write it out, or give it a variable: A -> aA | ε. `+
					`"%s" in quotes gives no warning.`, p.name)
		}
	}
	return nil
}

// smallHead looks for b -> bB, where the shift key was missed.
func (d doubter) smallHead(r rule) *scan.Error {
	if len(r.head) != 1 || len(r.head[0].side) != 1 || !unicode.IsLower(r.head[0].side[0].sign()) ||
		!isCapital(d.startSide()[0]) {
		return nil
	}
	name := r.head[0].name
	return r.head[0].where().Errorf("%s heads a rule, so it is a variable wherever it stands", name).
		WithFix("If it is a terminal, head this rule with a capital, such as %s.", strings.ToUpper(name))
}

// groupedChoice looks for (a|b), where a bar with no spaces stands between a bracket and its partner.
func (b *Block) groupedChoice() *scan.Error {
	for _, l := range b.lines {
		for i := 1; i < len(l.bodies); i++ {
			left, right := l.bodies[i-1], l.bodies[i]
			if len(left) < 2 || len(right) == 0 || left[len(left)-1].End+1 != right[0].Start {
				continue
			}
			closes := func(s side) bool { return len(s) > 1 && s.depth() < 0 }
			if left.depth() > 0 && !left[len(left)-1].is("(") && slices.ContainsFunc(l.bodies[i:], closes) {
				return left.where().To(right.where()).Errorf("brackets are terminals, so this bar parts two whole bodies").
					WithFix("For a choice inside a body, give it a variable: X -> a | b. " +
						"With spaces around the bar there is no warning.")
			}
		}
	}
	return nil
}

// depth returns how many more round brackets s opens than it closes.
func (s side) depth() (depth int) {
	for _, c := range s {
		if c.is("(") {
			depth++
		} else if c.is(")") {
			depth--
		}
	}
	return depth
}

// lostSemicolon looks for stmt -> id = expr ; where other lines have no semicolon at their ends.
func (b *Block) lostSemicolon() []*scan.Error {
	var warning []*scan.Error
	isHabit := true
	for _, l := range b.lines {
		isHabit = isHabit && (l.semicolon != nil || !l.endsLine)
		if l.semicolon != nil && warning == nil && strings.HasSuffix(l.semicolon.File.Text[:l.semicolon.Start], " ") {
			warning = append(warning, l.semicolon.Errorf("this semicolon ends the rule, and is no terminal").
				WithFix(`For the terminal, write ";". At the end of a line, a rule needs none.`))
		}
	}
	if isHabit {
		return nil
	}
	return warning
}
