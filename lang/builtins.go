package lang

import (
	"maps"
	"slices"
	"strings"

	"myhill/lang/internal/explain"
)

// builtin is one entry of the table that calls, help, completion and the reference page all read.
type builtin struct {
	name    string
	params  []param
	summary string // a sentence or two; `backquotes` mark code
	example string // a whole script, which a test runs in an empty folder

	// construction says that it takes steps=false, and that its arguments show their own steps.
	construction bool
	// run may return a nil value if it makes nothing.
	run func(c *call) (value, error)
}

// topic is a group of built-ins, under its heading in the reference.
type topic struct {
	title    string
	builtins []builtin
}

type builtinTable struct {
	topics []topic
	byName map[string]*builtin
}

func newBuiltinTable() *builtinTable {
	t := &builtinTable{byName: map[string]*builtin{}, topics: []topic{
		{"Look", slices.Concat(
			drawingBuiltins(),
			runningBuiltins(),
		)},
		{"Ask", slices.Concat(
			listingBuiltins(),
			propertyBuiltins(),
		)},
		{"Constructions", slices.Concat(
			minimizeBuiltins(),
			subsetBuiltins(),
			productBuiltins(),
			closureBuiltins(),
			regexBuiltins(),
			conversionBuiltins(),
		)},
		{"Proofs", slices.Concat(
			partitionBuiltins(),
			nerodeBuiltins(),
			pumpingBuiltins(),
			invariantBuiltins(),
		)},
		{"Homework and files", slices.Concat(
			homeworkBuiltins(),
			fileBuiltins(),
			scriptBuiltins(),
		)},
		{"Words and numbers", wordBuiltins()},
		{"Settings and help", slices.Concat(settingBuiltins(), helpBuiltins())},
	}}
	for _, topic := range t.topics {
		for i := range topic.builtins {
			b := &topic.builtins[i]
			if b.construction {
				b.params = append(b.params, optional("steps", aFlag).orElse(truth{holds: true}).keywordOnly())
			}
			t.byName[b.name] = b
		}
	}
	return t
}

func (t *builtinTable) names() []string { return slices.Sorted(maps.Keys(t.byName)) }

// BuiltinNames returns the names of the built-ins, in order.
func BuiltinNames() []string { return newBuiltinTable().names() }

func (b *builtin) signature() string {
	params := make([]string, len(b.params))
	for i, p := range b.params {
		switch {
		case p.initial != nil:
			params[i] = p.name + "=" + p.initial.source(explain.Writer{})
		case p.optional:
			params[i] = p.name + "=…"
		default:
			params[i] = p.name
		}
	}
	return b.name + "(" + strings.Join(params, ", ") + ")"
}

// param is a parameter of a built-in. Make one with needs, optional, flag or choice.
type param struct {
	name      string
	kind      paramKind
	optional  bool
	initial   value    // of an optional one; nil if it is then simply absent
	choices   []string // of aChoice
	byKeyword bool     // it cannot be given by position
}

// paramKind says what an argument may be, and which method of call returns it.
type paramKind uint8

// Words are read with the alphabet of the first argument, and states are those of its machine.
const (
	aValue       paramKind = iota // value
	aLanguage                     // language
	aRegular                      // language; a set that is not compiled is refused
	aMachine                      // machine; a regex or a set becomes its minimal DFA, with a note
	aWord                         // word
	someWords                     // words: a list, or a finite set
	aState                        // state
	someStates                    // states: a list in its order, a set, or one state
	aNatural                      // natural
	aFlag                         // flag
	aText                         // text
	aPath                         // text; completes as a file
	aChoice                       // text; may be typed without quotes
	anExpression                  // expr only: it is not evaluated
)

func needs(name string, kind paramKind) param { return param{name: name, kind: kind} }

func optional(name string, kind paramKind) param {
	return param{name: name, kind: kind, optional: true}
}

// flag returns a parameter that is false unless it is given.
func flag(name string) param { return optional(name, aFlag).orElse(truth{}) }

// choice returns a parameter that is the first of the choices unless it is given.
func choice(name string, choices ...string) param {
	return param{name: name, kind: aChoice, optional: true, initial: text(choices[0]), choices: choices}
}

// orElse sets the value of an optional parameter that is not given; nil leaves it absent.
func (p param) orElse(initial value) param {
	p.initial = initial
	return p
}

func (p param) keywordOnly() param {
	p.byKeyword = true
	return p
}
