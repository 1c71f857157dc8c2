package rules

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
)

// learnHeads decides which heads are one variable. The others are several symbols.
func (r *resolver) learnHeads() error {
	var long []side // those that could be either
	startName := r.startSide().text()
	for _, l := range r.lines {
		switch head, name := l.head, l.head.text(); {
		case r.variables[name]:
		case r.declared.Has(name) || head[0].quoted && len(head) == 1:
			return head.where().Errorf("%s is a terminal, so it cannot head a rule", spell.Clip(name)).
				WithFix("Call the variable something else, or take the symbol out of the alphabet.")
		case len(head) == 1 && (!scan.IsLetter(head[0].sign()) || scan.IsEmptyWord(head[0].sign())):
			return head.where().Errorf("%s is no variable, so it cannot head a rule", name).WithFix("%s", forms)
		case isBracketedName(head), isSimple(head):
			r.learn(name)
		case !isUnbroken(head) || !scan.IsLetter(head[0].sign()):
		case name == startName, r.hasLongIndex(head):
			r.learn(name)
		case !slices.ContainsFunc(long, func(other side) bool { return other.text() == name }):
			long = append(long, head)
		}
	}
	return r.learnLong(long)
}

// isBracketedName reports whether a head is like <list>, [qXp] or (qXp). A short one in round brackets is
// more likely the head of an unrestricted rule.
func isBracketedName(head side) bool {
	const shortest = len("(qXp)")
	return bracketed(head) == len(head) && (!head[0].is("(") || len(head) >= shortest && scan.IsLetter(head[1].sign()))
}

// hasLongIndex reports whether a head is like A_pq, and A_p heads no rule.
func (r *resolver) hasLongIndex(head side) bool {
	if len(head) < 3 || !strings.HasPrefix(head[1].text, "_") || slices.ContainsFunc(head[2:], isCapital) {
		return false
	}
	return !slices.ContainsFunc(r.lines, func(l line) bool { return l.head.text() == head[:2].text() })
}

// isSimple reports whether s is one letter, with any index and primes.
func isSimple(s side) bool { return scan.IsLetter(s[0].sign()) && indexed(s) == len(s) }

func isCapital(c char) bool { return unicode.IsUpper(c.sign()) }

func isUnbroken(s side) bool {
	return !s[0].quoted && !slices.ContainsFunc(s[1:], func(c char) bool { return c.spaced || c.quoted })
}

// stemOf returns the S of S1 or S1', or "" for a name of another form.
func stemOf(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	if unicode.IsUpper(first) && isDigits(strings.TrimRight(name[size:], "'")) {
		return name[:size]
	}
	return ""
}

// learnLong decides on heads such as NP and cB, by how the bodies use them and their letters.
func (r *resolver) learnLong(heads []side) error {
	if heads == nil {
		return nil
	}
	alone := r.standingAlone(heads)
	elsewhere, isSpaced := r.survey(alone)
	// The reading as several symbols fits if the grammar has each of them apart from this head.
	fits := func(head side) bool {
		return !slices.ContainsFunc(r.cut(head), func(p piece) bool {
			return !elsewhere[p.name] && !r.variables[p.name]
		})
	}
	var numbered, variables []side
	var doubtful side
	unrestricted := false
	for _, head := range heads {
		name := head.text()
		stem, hasVariable := stemOf(name), slices.ContainsFunc(r.cut(head), func(p piece) bool { return p.variable })
		// S1 is a variable unless it can only be S and 1. Any other head is one if it stands alone in a body,
		// and otherwise several symbols if the grammar has those, or is not written with spaces and words.
		switch {
		case stem != "" && (alone[name] || r.variables[stem] || !fits(head)):
			numbered = append(numbered, head)
		case alone[name]:
			if variables = append(variables, head); doubtful == nil && !isSpaced && hasVariable && fits(head) {
				doubtful = head
			}
		case hasVariable && fits(head), !isSpaced && (fits(head) || slices.ContainsFunc(head[1:], isCapital)):
			unrestricted = true
		default:
			variables = append(variables, head)
		}
	}
	if unrestricted && !isSpaced {
		variables, doubtful = nil, nil // where one head is symbols side by side, all are
	}
	if doubtful != nil {
		name := spell.Clip(doubtful.text())
		return doubtful.where().Errorf("the head %s has two readings: one variable, or several symbols", name).
			WithFix("For one variable, write <%s> wherever it stands. "+
				"For an unrestricted rule, put spaces between the symbols of the head.", name)
	}
	for _, head := range slices.Concat(numbered, variables) {
		r.learn(head.text())
	}
	return nil
}

// standingAlone returns the heads that some body has with no letter or digit touching them.
func (r *resolver) standingAlone(heads []side) map[string]bool {
	wanted, alone, longest := map[string]bool{}, map[string]bool{}, 0
	for _, head := range heads {
		wanted[head.text()], longest = true, max(longest, len(head))
	}
	for body := range r.bodies() {
		isEdge := func(i int) bool {
			return i == 0 || i == len(body) || body[i].spaced || !body[i].isNamePart() || !body[i-1].isNamePart()
		}
		for from := range body {
			for to := from + 2; isEdge(from) && to <= min(len(body), from+longest); to++ {
				if isEdge(to) && isUnbroken(body[from:to]) && wanted[body[from:to].text()] {
					alone[body[from:to].text()] = true
				}
			}
		}
	}
	return alone
}

// survey cuts the bodies as if those names were variables. It returns the symbols, and whether
// the author puts spaces between them: somewhere, and wherever a variable would touch a letter.
func (r *resolver) survey(names map[string]bool) (symbols map[string]bool, isSpaced bool) {
	trial := r.cutter
	trial.variables = maps.Clone(r.variables)
	for name := range names {
		trial.learn(name)
	}
	symbols = map[string]bool{}
	var apart, touching bool
	for body := range r.bodies() {
		pieces := trial.cut(body)
		for i, p := range pieces {
			if symbols[p.name] = true; i > 0 {
				apart = apart || p.side[0].spaced
				touching = touching || (p.variable || pieces[i-1].variable) && touch(pieces[i-1], p)
			}
		}
	}
	return symbols, apart && !touching
}

// touch reports whether two neighbours meet in letters or digits, with nothing between them.
func touch(left, right piece) bool {
	last, first := left.side[len(left.side)-1], right.side[0]
	return last.End == first.Start && last.isNamePart() && first.isNamePart()
}
