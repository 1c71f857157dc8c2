package core

import (
	"slices"
	"strings"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// problemOf returns what a captured call was asked.
func problemOf(e *eval.Evaluator, captured eval.Capture) explain.Problem {
	problem := explain.Problem{Answer: roomForValue(captured.Value)}
	for _, arg := range argumentsOf(e, captured.Call) {
		// What is given by name is an option, and says how to work, unless it is a word or a language.
		isNamed := slices.ContainsFunc(captured.Call.Args, func(typed syntax.Arg) bool {
			return typed.Value == arg.Expr && typed.Keyword != nil
		})
		_, isText := arg.Value.(value.Text)
		isTemplate := isText && arg.Name == "w" // such as "0^n 1^n", which the title has
		if arg.Value != nil && !isTemplate && (!isNamed || arg.Name == "w" || value.IsLanguage(arg.Value)) {
			problem.Operands = append(problem.Operands, operandOf(e, arg))
		}
	}
	return problem
}

// argumentsOf returns the arguments of c, with the text of a word read as the first of them reads it.
func argumentsOf(e *eval.Evaluator, c *eval.Call) []eval.Argument {
	args := c.Arguments()
	for i, arg := range args {
		reader, reads := args[0].Value.(value.Reader)
		if text, ok := arg.Value.(value.Text); ok && reads && arg.Name == "w" {
			if word, err := e.AsWord(text, reader.Alphabet()); err == nil {
				args[i].Value = word
			}
		}
	}
	return args
}

// operandOf returns an argument as a problem states it: under its own name, or else that of its parameter.
func operandOf(e *eval.Evaluator, arg eval.Argument) explain.Operand {
	w, operand := e.Writer(), explain.Operand{Label: doc.Name(arg.Name)}
	if variable, ok := arg.Expr.(*syntax.Name); ok {
		operand.Label = doc.Name(variable.Name)
	}
	operand.Heading = doc.Fill("The %v %v", arg.Value.Kind(), operand.Label)
	if m, ok := arg.Value.(value.Machine); ok {
		operand.Heading = doc.Fill("The machine %v", operand.Label)
		operand.Shown = append(conventionsOf(e, m), explain.Unwrapped(value.DisplayMachine(w, m, nil))...)
		if table := value.SmallTable(w, m); table != nil {
			operand.Table = new(table[0].(doc.Table))
		}
	} else if displayed, ok := arg.Value.(value.Displayed); ok {
		operand.Shown = explain.Unwrapped(displayed.Display(w))
	}
	if operand.Shown == nil {
		operand.Line = arg.Value.Typeset(w)
	}
	return operand
}

// conventionsOf returns how a machine with a stack or a tape starts and accepts, which its diagram does not say.
// That is the first sentence of the note on its definition.
func conventionsOf(e *eval.Evaluator, m value.Machine) doc.Doc {
	definition, ok := m.(value.Introduced)
	if _, isRegular := m.(value.Regular); isRegular || !ok {
		return nil
	}
	for _, block := range explain.Unwrapped(definition.Introduce(e.Ctx, e.Writer(), doc.Doc{doc.Value{}})) {
		note, _ := block.(doc.Para)
		if end := slices.IndexFunc(note.Text, func(span doc.Span) bool {
			return span.Kind == doc.KindProse && strings.HasSuffix(span.Value, ".")
		}); end >= 0 {
			return doc.Doc{doc.NoteP("%v", note.Text[:end+1])}
		}
	}
	return nil
}

// roomForValue returns the end of a blank sheet, for a value that its tables do not hold.
func roomForValue(v value.Value) doc.Doc {
	const few, most = 10, 32 // states, to be drawn by hand
	section := func(heading string, room doc.Room) doc.Doc {
		return explain.Section{Heading: doc.Prose(heading), Body: doc.Doc{room}}.Doc()
	}
	if m, ok := v.(value.Machine); ok && m.Len() <= few {
		return section("The diagram", doc.Room{Lines: 7})
	} else if ok && m.Len() <= most {
		return section("The diagram", doc.Room{Lines: 12})
	}
	switch value.OrNone(v).Kind() {
	case "regex":
		return section("The regex", doc.Room{Lines: 2, Ruled: true})
	case "boolean", "none": // a Turing machine that is still running must not be told from one that halts
		return section("The verdict", doc.Room{Lines: 1, Ruled: true})
	}
	return nil
}
