// Package explain is the kit that every explanation is written with: steps and rounds, names,
// words, formulas, tables and diagrams, in a course's notation and within the display limits.
// It knows no construction; those are told in the folders of the topics.
package explain

import (
	"slices"

	"myhill/render/doc"
)

// Steps is the working of one construction.
type Steps struct {
	Title    doc.Text
	Sections []Section

	// Result, if set, is the diagram to show for the construction's value, in place of the
	// plain one. The value follows the steps wherever they are shown, so no section draws it.
	Result *doc.Graph

	Key   Key
	Short func() []Section // if set, the answer key, in place of the finished tables and the formulas

	Problem Problem // is filled in by steps(…), and not by the construction
}

// Section is one step. A blank sheet prints the tables and formulas of those before the first heading,
// which must therefore only state the problem.
type Section struct {
	Round   int      // the k of steps(e, k), or NoRound
	Heading doc.Text // may be empty
	Body    doc.Doc
	Beside  func() doc.Doc // if set, what it also shows where it stands alone

	Given bool     // it only states the problem, though it has a heading
	Task  doc.Text // if set, its heading on a blank sheet, as its own and those of its columns tell the answer
}

// NoRound is the Round of a section that only opens or closes a construction.
const NoRound = -1

// Add appends a section that is no round.
func (s *Steps) Add(heading doc.Text, body ...doc.Block) { s.AddRound(NoRound, heading, body...) }

// AddRound appends a section of round k.
func (s *Steps) AddRound(k int, heading doc.Text, body ...doc.Block) {
	s.Sections = append(s.Sections, Section{Round: k, Heading: heading, Body: body})
}

// AddGiven appends a section of round 0 that only states the problem.
func (s *Steps) AddGiven(heading doc.Text, body ...doc.Block) {
	s.AddRound(0, heading, body...)
	s.Latest().Given = true
}

// Latest returns the section that was added last.
func (s *Steps) Latest() *Section { return &s.Sections[len(s.Sections)-1] }

// Doc returns the title and all sections. Rounds that follow one another make one doc.Rounds.
func (s *Steps) Doc() doc.Doc {
	var d doc.Doc
	if len(s.Title) > 0 {
		d = append(d, doc.Heading{Level: 1, Text: s.Title})
	}
	var rounds []doc.Doc
	for i, section := range s.Sections {
		switch {
		case section.Round == NoRound:
			d = append(d, section.Doc()...)
			continue
		case len(rounds) > 0 && s.Sections[i-1].Round == section.Round:
			rounds[len(rounds)-1] = slices.Concat(rounds[len(rounds)-1], section.Doc())
		default:
			rounds = append(rounds, section.Doc())
		}
		if i+1 == len(s.Sections) || s.Sections[i+1].Round == NoRound {
			d, rounds = append(d, doc.Rounds{Rounds: rounds}), nil
		}
	}
	return d
}

// Doc returns the heading and the body.
func (s Section) Doc() doc.Doc {
	if len(s.Heading) == 0 {
		return s.Body
	}
	return append(doc.Doc{doc.Heading{Level: 2, Text: s.Heading}}, s.Body...)
}
