package canvas

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// call is a statement edit(…) of a cell, or q = edit(…).
type call struct {
	scan.Span
	argument   syntax.Expr
	target     *syntax.Name // that it is assigned to, or nil
	name       string       // of the variable that is its argument, if one is
	definition *definition  // nil unless the cell has a block for the machine
	isFinal    bool         // no later statement of the cell gives that variable another value
}

// definition is a machine's keyword and its block.
type definition struct {
	scan.Span
	kind    kind
	outline *block.Outline
	hasOver bool
}

// findCalls returns the calls of edit in a cell. It reads only the outlines of machines, so their labels may be faulty.
func findCalls(e *eval.Evaluator, cell *scan.File) (calls []call, err error) {
	var readers []syntax.Reader
	for _, k := range e.Library.Kinds {
		read := func(s *scan.Scanner) (any, error) { return k.Read(s) }
		if drawn, ok := kindOf(e.Library, k.Keyword); ok {
			read = func(s *scan.Scanner) (any, error) {
				outline, err := block.ReadOutline(s, drawn.lenient())
				return definition{kind: drawn, outline: outline}, err
			}
		}
		readers = append(readers, syntax.Reader{Keyword: k.Keyword, Sample: k.Sample, Reserved: k.Reserved, Read: read})
	}
	statements, err := syntax.Parse(e.Ctx, cell, readers)
	for i, s := range statements {
		x, ok := s.Value.(*syntax.Call)
		if !ok || x.Function.Name != editName || len(x.Args) != 1 || s.Assert {
			continue
		}
		if s.Target != nil { // its argument is only where the drawing begins
			calls = append(calls, call{Span: x.Span, argument: x.Args[0].Value, target: s.Target})
			continue
		}
		c := call{Span: x.Span, argument: x.Args[0].Value, definition: definitionOf(x.Args[0].Value)}
		if name, ok := c.argument.(*syntax.Name); ok {
			assigns := func(s *syntax.Statement) bool { return s.Target != nil && s.Target.Name == name.Name }
			c.name, c.isFinal = name.Name, !slices.ContainsFunc(statements[i:], assigns)
			for _, earlier := range statements[:i] {
				if assigns(earlier) {
					c.definition = definitionOf(earlier.Value)
				}
			}
		}
		calls = append(calls, c)
	}
	return calls, err
}

func definitionOf(x syntax.Expr) *definition {
	if written, ok := x.(*syntax.Definition); ok {
		if d, ok := written.Block.(definition); ok {
			d.Span, d.hasOver = written.Span, written.Over != nil
			return &d
		}
	}
	return nil
}

// errStale is the error for a canvas whose cell has since been made into something else.
var errStale = errors.New("the cell has changed; run it to go on drawing")

// findCall returns one of the calls of a cell.
func findCall(e *eval.Evaluator, cell string, index int) (call, error) {
	calls, err := findCalls(e, &scan.File{Text: cell})
	if err != nil {
		return call{}, err
	}
	if index < 0 || index >= len(calls) {
		return call{}, errStale
	}
	return calls[index], nil
}

// definesM finds M = … and dfa M2 { …, also in a cell that does not parse.
var definesM = regexp.MustCompile(`(?m)(?:^|;)[ \t]*(?:[a-z]+ +)?(M\d*)\s*(?:=[^=]|\{|over\b)`)

// withSeed returns the cell with a definition above the call, which then edits that. A machine
// with no name gets one that no cell of the notebook defines.
func (c call) withSeed(e *eval.Evaluator, seed, notebook string) string {
	keyword, body, _ := strings.Cut(seed, " ")
	name, statement := c.name, c.Span
	if c.target != nil {
		name, statement.Start = c.target.Name, c.target.Start
	} else if name == "" || name == keyword {
		var defined []string
		for _, match := range definesM.FindAllStringSubmatch(c.File.Text+"\n"+notebook, -1) {
			defined = append(defined, match[1])
		}
		name = "M"
		for n := 2; e.ValueOf(name) != nil || slices.Contains(defined, name); n++ {
			name = "M" + strconv.Itoa(n)
		}
	}
	if _, namesKind := c.argument.(*syntax.String); c.name == "" && !namesKind { // the expression is about to go
		origin := "  # from " + strings.ReplaceAll(c.argument.Where().Text(), "\n", "\n  # ")
		body = strings.Replace(body, "\n", "\n"+origin+"\n", 1)
	}
	// The semicolon spares a second picture of the machine.
	return replaced(statement, keyword+" "+name+" "+body+";\n"+editName+"("+name+")")
}

// replaced returns the whole file of a span, with other text in its place.
func replaced(at scan.Span, text string) string {
	return at.File.Text[:at.Start] + text + at.File.Text[at.End:]
}

// parseExpression returns the expression of a text that is one statement.
func parseExpression(e *eval.Evaluator, text string) (syntax.Expr, error) {
	statements, err := e.Library.Parse(e.Ctx, &scan.File{Text: text})
	if err != nil {
		return nil, err
	}
	return statements[0].Value, nil
}

// evaluate returns the machine of a definition. The places of its errors are within that text.
func evaluate(e *eval.Evaluator, text string) (value.Machine, error) {
	x, err := parseExpression(e, text)
	if err != nil {
		return nil, err
	}
	v, err := e.Eval(x)
	if err != nil {
		return nil, err
	}
	m, ok := v.(value.Machine)
	if !ok {
		return nil, errStale
	}
	return m, nil
}
