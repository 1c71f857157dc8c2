// Package tex writes text as LaTeX source that pdflatex, xelatex and lualatex all accept,
// whatever characters it holds, given amsmath and amssymb.
package tex

import (
	"slices"
	"strings"
	"unicode/utf8"

	"myhill/render/doc"
	"myhill/render/internal/typeset"
)

// Text returns source for text mode that is meant to stay on one line.
func Text(text doc.Text) string { return (&writer{}).all(text) }

// Wrapping returns source for text mode in which every long stretch has places to break.
func Wrapping(text doc.Text) string { return (&writer{wraps: true, toGap: stretchToGap}).all(text) }

// Narrow is Wrapping for a table's column: it can also break at every space and comma.
func Narrow(text doc.Text) string { return (&writer{wraps: true}).all(text) }

// How many characters may stand together before a line is allowed to break: at a space or comma,
// anywhere in a formula, and anywhere in a word.
const (
	stretchToGap   = 8
	longestFormula = 14
	longestWord    = 24
)

type writer struct {
	out     []byte
	wraps   bool
	toGap   int  // the stretch after which a space or comma allows a break
	inside  bool // the source is for math mode, which it cannot leave
	math    bool // a formula is open
	operand bool // the formula's last item can take a script or an operator
	hanging bool // the formula's last item is an operator
	command bool // the source ends with the name of a command
	stretch int  // characters since a line could last break

	raised, lowered bool // the scripts that the last item has
}

func (w *writer) all(text doc.Text) string {
	w.runs(typeset.Runs(text))
	w.leaveMath()
	return string(w.out)
}

func nested(runs []typeset.Run) string {
	w := &writer{inside: true, math: true}
	w.runs(runs)
	return string(w.out)
}

// write appends source, parted from a command that it would otherwise lengthen.
func (w *writer) write(source string) {
	if source == "" {
		return
	}
	if w.command && isLetter(rune(source[0])) {
		w.out = append(w.out, ' ')
	}
	w.out = append(w.out, source...)
	stem := strings.TrimRightFunc(source, isLetter)
	w.command = stem != source && strings.HasSuffix(stem, `\`)
}

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

func (w *writer) enterMath() {
	if !w.math {
		w.write("$")
		w.math, w.operand, w.hanging = true, false, false
	}
}

func (w *writer) leaveMath() {
	if w.math && w.hanging {
		w.write("{}")
	}
	if w.math {
		w.write("$")
	}
	w.math = false
}

func (w *writer) allowBreak(after int) {
	if w.wraps && w.stretch >= after {
		w.write(`\allowbreak `)
		w.stretch = 0
	}
}

// item appends something of so many characters that can take a script.
func (w *writer) item(source string, characters int) {
	w.enterMath()
	if w.stretch > 0 {
		w.allowBreak(longestFormula + 1 - characters)
	}
	w.write(source)
	w.stretch += characters
	w.operand, w.hanging, w.raised, w.lowered = true, false, false, false
}

func (w *writer) runs(runs []typeset.Run) {
	for _, run := range runs {
		switch run.Style {
		case typeset.Prose, typeset.Code:
			w.text(run)
		case typeset.Word:
			w.word(run.Text, `\mathit`, `\textit`)
		case typeset.Upright:
			w.word(run.Text, `\mathrm`, `\text`)
		case typeset.Variable, typeset.Sign, typeset.Literal:
			for _, r := range run.Shape() {
				if _, greek := signs[r]; run.Style == typeset.Variable && !isLetter(r) && !greek {
					w.item(`\textit{`+textCharacter(r)+"}", 1)
				} else {
					w.item(mathCharacter(r, ordinary), 1)
				}
			}
		case typeset.Operator:
			w.operator(run, binary)
		case typeset.Relation:
			w.operator(run, relation)
		case typeset.Comma:
			w.gap(",")
		case typeset.Space:
			w.gap(`\ `)
		case typeset.Prime:
			w.script(&w.raised, strings.Repeat("'", utf8.RuneCountInString(run.Text)))
		case typeset.Raised:
			w.script(&w.raised, "^"+argument(run.Inner))
		case typeset.Lowered:
			w.script(&w.lowered, "_"+argument(run.Inner))
		case typeset.Emphasis:
			w.underline(run.Inner)
		}
	}
}

func (w *writer) text(run typeset.Run) {
	if w.inside {
		var own writer
		own.text(run)
		w.item(`\text{`+string(own.out)+"}", 1)
		return
	}
	w.leaveMath()
	character := textCharacter
	if run.Style == typeset.Code {
		character = codeCharacter
		w.write(`\texttt{`)
		defer w.write("}")
	}
	for _, r := range run.Text {
		if w.stretch++; r == ' ' {
			w.stretch = 0
		}
		w.allowBreak(longestWord)
		// After \\ or \item, a bracket or a star would be taken for an option.
		if end := len(w.out); end == 0 && (r == '[' || r == '*') || end > 0 && ligates(w.out[end-1], r) {
			w.write("{}")
		}
		w.write(character(r))
	}
}

// word appends letters in one face, by the math command if they are plain enough for it.
func (w *writer) word(word, mathCommand, textCommand string) {
	size := len(word)
	if w.wraps {
		size = longestFormula
	}
	for letters := range slices.Chunk([]rune(word), size) {
		switch piece, count := string(letters), len(letters); {
		case strings.Trim(piece, "0123456789") == "":
			w.item(piece, count)
		case strings.TrimFunc(piece, isLetter) == "":
			w.item(mathCommand+"{"+piece+"}", count)
		default:
			w.item(textCommand+"{"+Text(doc.Prose(piece))+"}", count)
		}
	}
}

func (w *writer) operator(run typeset.Run, spacing class) {
	w.enterMath()
	if !w.operand {
		w.write("{}")
	}
	r, _ := utf8.DecodeRuneInString(run.Shape())
	w.write(" " + mathCharacter(r, spacing) + " ")
	w.operand, w.hanging, w.stretch = false, true, 0
}

func (w *writer) gap(source string) {
	w.enterMath()
	w.write(source)
	w.stretch++
	w.allowBreak(w.toGap)
	w.operand, w.hanging = false, false
}

// script appends a script, which needs a new base if the last item has one of its kind.
func (w *writer) script(taken *bool, source string) {
	if !w.math || !w.operand || *taken {
		w.item("{}", 0)
	}
	w.write(source)
	*taken = true
	w.stretch += 1 + len(source)/4 // small, and partly commands
}

func argument(runs []typeset.Run) string {
	source := nested(runs)
	if len(source) == 3 && source[0] == '{' && source[2] == '}' { // a script needs no guard against an operator's spacing
		return source[1:2]
	}
	if len(source) == 1 {
		return source
	}
	return "{" + source + "}"
}

// underline appends runs in pieces, as a line cannot break inside \underline.
func (w *writer) underline(runs []typeset.Run) {
	if w.wraps {
		runs = shortened(runs)
	}
	for len(runs) > 0 {
		count, characters := 0, 0
		for count < len(runs) && (!w.wraps || characters < longestFormula ||
			runs[count].Inner != nil || runs[count].Style == typeset.Prime) {
			characters += max(1, utf8.RuneCountInString(runs[count].Text))
			count++
		}
		source := nested(runs[:count])
		if last := runs[count-1].Style; last == typeset.Operator || last == typeset.Relation {
			source += "{}"
		}
		w.item(`\underline{`+source+"}", characters)
		runs = runs[count:]
	}
}

// shortened returns runs with the long ones cut in pieces.
func shortened(runs []typeset.Run) []typeset.Run {
	var short []typeset.Run
	for _, run := range runs {
		if run.Text == "" {
			short = append(short, run)
		}
		for piece := range slices.Chunk([]rune(run.Text), longestFormula/2) {
			short = append(short, typeset.Run{Style: run.Style, Text: string(piece)})
		}
	}
	return short
}

// Fold breaks the long lines of source, which has no comments, at spaces. TeX reads it as before.
func Fold(source string) string {
	const width = 110
	out := []byte(source)
	start, space := 0, -1
	for i, c := range out {
		switch {
		case c == '\n':
			start, space = i+1, -1
		// A break must not leave a blank line, which would end the paragraph.
		case c == ' ' && i > start+width/4 && out[i-1] != ' ' && out[i-1] != '\\' && i+1 < len(out) && out[i+1] > ' ':
			space = i
		}
		if i-start > width && space >= 0 {
			out[space], start, space = '\n', space+1, -1
		}
	}
	return string(out)
}
