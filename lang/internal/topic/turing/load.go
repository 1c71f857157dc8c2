package turing

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/tm"
	"myhill/lang/internal/value"
)

// JFLAP's signs.
const (
	jflapBlank = "□"
	jflapAny   = "~"
	jflapNot   = "!"
)

// part is what a JFLAP transition does on one tape.
type part struct {
	symbols   []string
	others    bool   // it reads all symbols but those
	variable  string // that keeps what was read, as in a,b}w
	write     string // a symbol or a variable; tm.Other leaves the cell
	direction tm.Direction
}

func (p part) reads(symbol string) bool { return slices.Contains(p.symbols, symbol) != p.others }

// overlaps reports whether some symbol fits both parts.
func (p part) overlaps(q part) bool {
	return p.others && q.others || slices.ContainsFunc(slices.Concat(p.symbols, q.symbols),
		func(symbol string) bool { return p.reads(symbol) && q.reads(symbol) })
}

// arrow is a JFLAP transition.
type arrow struct {
	to    fa.State
	parts []part
	line  int
}

func (a arrow) isWild() bool {
	return slices.ContainsFunc(a.parts, func(p part) bool { return p.others })
}

// isSpecial reports whether the label has any of ~, ! and }.
func (a arrow) isSpecial() bool {
	return a.isWild() || slices.ContainsFunc(a.parts,
		func(p part) bool { return p.variable != "" || p.write == tm.Other })
}

func (a arrow) isNegated() bool { return a.parts[0].others && a.parts[0].symbols != nil }

// drawing is a machine of the file: the whole, or the inside of a building block.
type drawing struct {
	*formats.Diagram
	arrows [][]arrow  // for each state, in the order in which they are tried
	inners []*drawing // for each state; nil for a plain one
}

// loader reads the drawings of a file.
type loader struct {
	ctx       context.Context
	file      *formats.JFLAP
	tapes     int
	literal   bool                          // ~, ! and } are plain text, and no block is entered
	inners    map[*formats.Element]*drawing // by their elements; nil while one is being read
	symbols   []string                      // all that are read or written, and the variables that are
	variables []string
}

func loadJFLAP(e *eval.Evaluator, in *eval.Input) (value.Value, error) {
	file, err := in.JFLAP(e.Ctx)
	if err != nil || !slices.Contains([]string{"turing", "turingbb", "block_tm"}, file.Type) {
		return nil, err
	}
	l := &loader{ctx: e.Ctx, file: file, inners: map[*formats.Element]*drawing{}}
	if l.tapes, err = strconv.Atoi(cmp.Or(file.Root.Field("tapes"), "1")); err != nil ||
		l.tapes < 1 || l.tapes > tm.MostTapes {
		return nil, formats.Problemf(file.Root.Child("tapes").Line(),
			"the number of tapes is not from 1 to %d", tm.MostTapes).WithFix(formats.SaveAgain)
	}
	top, err := l.top()
	if err != nil {
		return nil, err
	}
	m, err := l.flatten(top)
	if err != nil {
		return nil, err
	}
	made := Machine{Machine: m}
	if m.Inputs = alphabet.New(top.Declared...); top.Declared == nil {
		made.inputs = guessInputs(m)
		m.Inputs = alphabet.New(slices.DeleteFunc(m.Inputs.Names(), alphabet.New(l.variables...).Has)...)
	}
	if m.Len() == len(top.States) {
		made.look.Places = top.Places
	}
	e.WarnOf(in, file.Warnings)
	return made.compiled(), nil
}

// top returns the outermost drawing.
func (l *loader) top() (*drawing, error) {
	d, err := l.file.Diagram(l.ctx)
	if err != nil {
		return nil, err
	}
	top, err := l.drawingOf(l.file, d)
	if err != nil || l.file.Release() != "7.1" {
		return top, err
	}
	// Where two moves overlap, JFLAP 7.1 turns to another simulator, which knows only plain labels.
	line := l.firstOverlap(top)
	isPlain := !slices.ContainsFunc(slices.Concat(top.arrows...), arrow.isSpecial) &&
		!slices.ContainsFunc(top.inners, func(inner *drawing) bool { return inner != nil })
	if line == 0 || isPlain || l.file.Doubt(line,
		"two moves of a state fit one symbol, so JFLAP 7.1 takes ~, ! and } for plain symbols and enters no block",
		"keeps their meaning, and tries a wildcard last") {
		return top, cmp.Or(err, l.ctx.Err())
	}
	l.literal, l.symbols, l.variables = true, nil, nil
	return l.drawingOf(l.file, d)
}

// firstOverlap returns the line of a move that fits a symbol which an earlier one of its state fits too, or 0.
func (l *loader) firstOverlap(d *drawing) int {
	for _, arrows := range d.arrows {
		for i := 0; i < len(arrows) && l.ctx.Err() == nil; i++ {
			if slices.ContainsFunc(arrows[:i], func(a arrow) bool {
				return slices.EqualFunc(a.parts, arrows[i].parts, part.overlaps)
			}) {
				return arrows[i].line
			}
		}
	}
	return 0
}

// drawingOf reads the labels and the blocks of d, which is the diagram of a machine in the file.
func (l *loader) drawingOf(machine *formats.JFLAP, d *formats.Diagram) (*drawing, error) {
	made := &drawing{Diagram: d, arrows: make([][]arrow, len(d.States)), inners: make([]*drawing, len(d.States))}
	for _, t := range d.Transitions {
		a := arrow{to: t.To, line: t.Element.Line()}
		for tape := range l.tapes {
			p, err := l.partOf(t.Element, tape, machine.Type == "block_tm")
			if err != nil {
				return nil, err
			}
			a.parts, l.symbols = append(a.parts, p), append(append(l.symbols, p.symbols...), p.write)
			if p.variable != "" {
				l.variables = append(l.variables, p.variable)
			}
		}
		made.arrows[t.From] = append(made.arrows[t.From], a)
	}
	for q, state := range d.States {
		l.order(made.arrows[q])
		var err error
		if made.inners[q], err = l.inside(state); err != nil {
			return nil, err
		}
	}
	l.warnOfUndoing(made)
	return made, nil
}

// warnOfUndoing names the one thing in JFLAP 8 that a flat machine cannot do: to take back the run of a block.
func (l *loader) warnOfUndoing(d *drawing) {
	for q, arrows := range d.arrows {
		i := slices.IndexFunc(arrows, func(a arrow) bool { return d.inners[a.to] != nil })
		if l.file.Version8 && d.Final[q] && i >= 0 {
			l.file.Warnings = append(l.file.Warnings, formats.Problemf(arrows[i].line,
				"a move leaves a final block: if the block that it enters fails, JFLAP undoes that and accepts").
				WithFix("Myhill rejects there. To have both agree, let no move leave a final block."))
			return
		}
	}
}

// order sorts the moves of a state as they are tried. JFLAP 7 goes by the file, with ! last. An author means
// every wildcard to come last, and so they do in a file that JFLAP did not save.
func (l *loader) order(arrows []arrow) {
	if l.file.Version8 { // which takes all that fit
		return
	}
	putLast := func(test func(arrow) bool) {
		last := slices.DeleteFunc(slices.Clone(arrows), func(a arrow) bool { return !test(a) })
		copy(arrows[len(slices.DeleteFunc(arrows, test)):], last)
	}
	putLast(arrow.isNegated)
	wild := slices.IndexFunc(arrows, arrow.isWild)
	hides := wild >= 0 && slices.ContainsFunc(arrows[wild:], func(a arrow) bool {
		return !a.isWild() && slices.EqualFunc(arrows[wild].parts, a.parts, part.overlaps)
	})
	if hides && (l.file.Release() == "" || l.file.Doubt(arrows[wild].line,
		"this move on ~ hides a later one of its state, as JFLAP takes the first that fits",
		"keeps their meaning, and tries a wildcard last")) {
		putLast(arrow.isWild)
	}
}

// inside returns the drawing in a block, or nil for a plain state.
func (l *loader) inside(state *formats.Element) (*drawing, error) {
	machine, d, err := l.file.Inner(l.ctx, state)
	if err != nil || d == nil || l.literal {
		return nil, err
	}
	if tapes := cmp.Or(machine.Root.Field("tapes"), "1"); l.file.Version8 && tapes != "1" {
		return nil, formats.Problemf(state.Line(), "a building block has %s tapes, and JFLAP runs it on one",
			spell.Clip(tapes)).
			WithFix("Put a machine with one tape in its place.")
	}
	if l.file.Version8 && d.Transitions == nil && d.Final[d.Starts[0]] { // Start and Final, which do nothing
		return nil, nil
	}
	inner, isMet := l.inners[machine.Root]
	if isMet && inner == nil {
		return nil, formats.Problemf(state.Line(), "a building block holds itself").WithFix(formats.SaveAgain)
	} else if !isMet {
		l.inners[machine.Root] = nil
		inner, err = l.drawingOf(machine, d)
		l.inners[machine.Root] = inner
	}
	return inner, err
}

// field returns what a transition reads, writes or moves on a tape, counted from 0.
func field(transition *formats.Element, name string, tape int) string {
	for _, child := range transition.All(name) {
		if cmp.Or(child.Attribute("tape"), "1") == strconv.Itoa(tape+1) {
			return child.Text()
		}
	}
	return transition.Child(name + strconv.Itoa(tape)).Text() // as version 8 has it
}

// partOf returns what a transition does on a tape. One between blocks only reads.
func (l *loader) partOf(transition *formats.Element, tape int, joinsBlocks bool) (p part, err error) {
	line, read, write := transition.Line(), field(transition, "read", tape), field(transition, "write", tape)
	hasWildcards := !l.literal
	if l.file.Version8 && !joinsBlocks {
		hasWildcards = (read == jflapAny || write == jflapAny || len(read) > 1 && strings.HasPrefix(read, jflapNot)) &&
			l.file.Doubt(line, "to JFLAP 8, ~ and ! are wildcards only between blocks", "takes them so everywhere")
	}
	if p, err = l.pattern(line, read, hasWildcards); joinsBlocks || transition.Attribute("block") == "true" {
		return p, err
	}
	if write != jflapAny || !hasWildcards {
		p.write = l.symbol(line, write)
	}
	move := field(transition, "move", tape)
	direction, known := directions[cmp.Or(strings.ToLower(strings.TrimSpace(move)), "r")]
	if p.direction = direction; !known {
		return p, formats.Problemf(line, "a transition has the direction %s", spell.Quote(spell.Clip(move))).
			WithFix(formats.SaveAgain)
	}
	return p, err
}

// pattern returns a part that reads as the text says: a, ~, or on a single tape also !a and a,b}w.
func (l *loader) pattern(line int, text string, hasWildcards bool) (p part, err error) {
	list, variable, keeps := strings.Cut(text, "}")
	keeps = keeps && list != "" && variable != "" && !l.file.Version8
	negated, isNegated := strings.CutPrefix(text, jflapNot)
	switch {
	case hasWildcards && text == jflapAny:
		p.others = true
	case !hasWildcards || l.tapes > 1 || !keeps && !isNegated:
		for _, item := range l.file.Choices(line, text) {
			p.symbols = append(p.symbols, l.symbol(line, item))
		}
	case keeps && isNegated:
		err = formats.Problemf(line, "the label %s has both ! and }, which JFLAP refuses too",
			spell.Quote(spell.Clip(text))).
			WithFix("List the symbols that the variable may take, as in a,b}w.")
	case keeps && list == jflapAny:
		p.others, p.variable = true, variable
	case keeps:
		p.symbols, p.variable = strings.Split(strings.ReplaceAll(list, " ", ""), ","), variable
	default:
		if _, size := utf8.DecodeRuneInString(negated); !l.file.Version8 { // only the first character counts
			negated = negated[:size]
		}
		p.others, p.symbols = true, []string{l.symbol(line, negated)}
	}
	return p, err
}

// symbol returns the symbol of a text, which is the blank if that is empty.
func (l *loader) symbol(line int, text string) string {
	if text == "" || (text == " " || formats.IsEmptySign(text)) && l.file.Doubt(line,
		"a label has a typed "+spell.Quote(text)+", which to JFLAP is a symbol and not the blank",
		"reads it as the blank") {
		return jflapBlank
	}
	return text
}
