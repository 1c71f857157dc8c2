// Package explain turns the trace of an algorithm into a document: the words, tables and
// diagrams of a lecture.
package explain

import "myhill/render/doc"

// Steps is the working of one construction.
type Steps struct {
	Title    doc.Text
	Sections []Section

	// Result, if set, is the diagram to show for the construction's value, in place of the
	// plain one. The value follows the steps wherever they are shown, so no section draws it.
	Result *doc.Graph
}

// Section is one step.
type Section struct {
	Round   int      // the k of steps(e, k), or NoRound
	Heading doc.Text // may be empty
	Body    doc.Doc
}

// NoRound is the Round of a section that only opens or closes a construction.
const NoRound = -1

// Add appends a section that is no round.
func (s *Steps) Add(heading doc.Text, body ...doc.Block) { s.AddRound(NoRound, heading, body...) }

// AddRound appends a section of round k.
func (s *Steps) AddRound(k int, heading doc.Text, body ...doc.Block) {
	s.Sections = append(s.Sections, Section{Round: k, Heading: heading, Body: body})
}

// Doc returns the title and all sections.
func (s *Steps) Doc() doc.Doc {
	var d doc.Doc
	if len(s.Title) > 0 {
		d = append(d, doc.Heading{Level: 1, Text: s.Title})
	}
	for _, section := range s.Sections {
		d = append(d, section.Doc()...)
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
