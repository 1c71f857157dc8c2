package block

import (
	"slices"
	"strings"

	"myhill/lang/internal/syntax/scan"
)

// Outline is the lines of a block with their comments, whatever the lines mean. It lets a block
// be written anew without losing what was said about it.
type Outline struct {
	scan.Span // braces included
	Lines     []OutlineLine
	Opening   string   // the comment beside the opening brace
	Closing   []string // the comments below the last line
}

// OutlineLine is one line of a block, or a part of one between semicolons.
type OutlineLine struct {
	scan.Span
	Role   Role
	Above  []string // comments, and "" for an empty line
	Beside string

	// An edge has all three. Of any other line, From is its first name: the state of a row, or the word of a setting.
	From, To, Label string
}

// Role is what a line of an Outline is for.
type Role uint8

// The roles. A row of a table, a value of δ and a kind's own setting are all an OtherLine.
const (
	OtherLine Role = iota
	StatesLine
	StartLine
	AcceptLine
	AlphabetLine
	PlacesLine
	EdgeLine
)

// ReadOutline reads a block from its opening brace through its closing one. It fails only where
// the end of the block cannot be told.
func ReadOutline(s *scan.Scanner, n Notation) (*Outline, error) {
	start := s.Pos
	text, err := readLines(s, n)
	if err != nil {
		return nil, err
	}
	o := &Outline{Span: s.From(start)}
	source, end, beside := o.File.Text, start+1, &o.Opening
	o.Lines = make([]OutlineLine, len(text.lines))
	for i, l := range text.lines {
		line := &o.Lines[i]
		*line = outlineOf(l)
		*beside, line.Above = commentsIn(source[end:line.Start])
		for j := range l[1:] { // a set in braces may go on over several lines
			if first, others := commentsIn(source[l[j].End:l[j+1].Start]); first != "" || others != nil {
				line.Above = append(line.Above, slices.DeleteFunc(append([]string{first}, others...), isEmpty)...)
			}
		}
		end, beside = line.End, &line.Beside
	}
	*beside, o.Closing = commentsIn(source[end : o.End-1])
	return o, nil
}

func isEmpty(s string) bool { return s == "" }

func outlineOf(l Line) OutlineLine {
	line := OutlineLine{Span: l.Where()}
	if i := slices.IndexFunc(l, func(t Token) bool {
		return t.Kind == QuotedToken || t.Kind == WordToken && !t.IsWord("δ", "delta")
	}); i >= 0 {
		line.From = l[i].Value
	}
	arrow, colon := l.Arrow(), l.Index(":")
	switch r, _, declares := l.declaration(); {
	case declares:
		line.Role = [roles]Role{StatesLine, StartLine, AcceptLine, AlphabetLine}[r]
	case 0 < arrow && arrow+1 < colon:
		line.Role, line.To = EdgeLine, l[arrow+1:colon].Where().Text()
		line.Label = strings.TrimSpace(l[colon].To(l[len(l)-1].Span).Text()[l[colon].End-l[colon].Start:])
	case l[0].IsWord("at") && l.Index("(") > 1:
		line.Role = PlacesLine
	}
	return line
}

// commentsIn reads what lies between two tokens: the comment on the line of the first, and those on lines of their own.
func commentsIn(gap string) (beside string, below []string) {
	lines := strings.Split(gap, "\n")
	for i, line := range lines {
		comment := ""
		if at := strings.IndexByte(line, '#'); at >= 0 {
			comment = strings.TrimSpace(line[at:])
		}
		if i == 0 {
			beside = comment
		} else if i < len(lines)-1 {
			below = append(below, comment)
		}
	}
	return beside, below
}
