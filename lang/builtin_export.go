package lang

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// stepsInFiles is the number of states up to which a file gets every step, if the screen gets fewer.
const stepsInFiles = 1000

func exportArgument(c *call) (value, error) {
	x := c.expr("x")
	v, err := c.evalForFile(x)
	if err != nil {
		return nil, err
	}
	name := ""
	if variable, ok := x.(*syntax.Name); ok && c.variables[variable.Name].value != nil {
		name = variable.Name
	}
	return nil, c.export(v, name, c.text("file"), c.flag("overwrite"))
}

// evalForFile evaluates x with the display limit that suits a file.
func (e *evaluator) evalForFile(x syntax.Expr) (value, error) {
	forScreen, inner := e.limits.Steps, *e
	defer func() { e.limits.Steps = forScreen }()
	e.limits.Steps = max(forScreen, stepsInFiles)
	inner.ctx = limit.With(e.ctx, e.limits)
	v, err := inner.eval(x)
	e.caveat, e.output = inner.caveat, inner.output
	return orNone(v), err
}

// export writes v, which a script calls by name unless that is empty.
func (e *evaluator) export(v value, name, path string, overwrite bool) error {
	ext := extension(path)
	if err := checkExport(v, ext); err != nil {
		return err
	}
	file := File{Path: path, Overwrite: overwrite}
	out, err := e.written(v, name, ext)
	if out != nil {
		file.Data = out.Data
	} else if err == nil {
		file.Doc, err = e.rendered(v)
	}
	if err != nil {
		return inFile(path, err)
	}
	told, err := e.host.Export(e.ctx, file)
	if err != nil || !e.tells {
		return err
	}
	e.show(told...)
	if out != nil {
		for _, note := range out.Notes {
			e.show(doc.NoteP("%v", note))
		}
	}
	return nil
}

// checkExport refuses a format that v does not have.
func checkExport(v value, ext string) error {
	ofMachines := []string{".pdf", ".svg", ".png", ".tex", ".dot", ".html", ".txt", ".jff", ".att", ".csv", ".tsv", ".fa"}
	offered, subject, hint := []string{".tex", ".html", ".txt"}, describe(v), ""
	switch v.(type) {
	case machineValue:
		offered = ofMachines
	case regexValue:
		offered, hint = append(offered, ".jff", ".fa"), " A machine for it, such as dfa(…) or nfa(…), can be "+ext+"."
	case language:
		offered, hint = append(offered, ".fa"), " A machine for it, such as dfa(…), can be "+ext+"."
	case document:
		subject, hint = "a table or steps", " The machine itself can be "+ext+"."
	case none:
		return failure("Give it a machine, a regex, table(…) or steps(…).", "there is nothing to export: the value is none")
	}
	if slices.Contains(offered, ext) {
		return nil
	}
	fix := "End the name with " + spell.List(offered, "or") + "."
	if ext == "" {
		return failure(fix, "the file's name does not say its format")
	}
	if slices.Contains(ofMachines, ext) {
		fix += hint
	}
	return failure(fix, "%s cannot be exported as %s", subject, spell.Clip(ext))
}

// written returns v in a format that needs no renderer, or nil if ext is not one of those.
func (e *evaluator) written(v value, name, ext string) (*formats.Output, error) {
	m, isMachine := v.(machineValue)
	switch ext {
	case ".fa":
		return e.asScript(v.(language), name)
	case ".jff":
		if r, ok := v.(regexValue); ok {
			return formats.WriteJFLAPRegex(e.ctx, r.Regex, r.sigma)
		}
		return e.asJFLAP(m)
	case ".att":
		return formats.WriteATT(e.ctx, m.Machine)
	case ".csv", ".tsv":
		data, err := formats.WriteTable(e.ctx, m.Machine, map[string]rune{".csv": ',', ".tsv": '\t'}[ext])
		return &formats.Output{Data: data}, err
	case ".txt":
		if isMachine {
			source, err := block.LongSource(e.ctx, m.Machine, e.notation)
			return &formats.Output{Data: []byte(source + "\n")}, err
		}
	}
	return nil, nil
}

// asScript returns a script that gives l, with its alphabet, to a variable.
func (e *evaluator) asScript(l language, name string) (*formats.Output, error) {
	var source string
	switch l := l.(type) {
	case machineValue:
		var err error
		if source, err = block.LongSource(e.ctx, l.Machine, e.notation); err != nil {
			return nil, err
		}
		name = cmp.Or(name, "M")
	case regexValue:
		if err := e.limits.CheckLength(l.Width()); err != nil {
			return nil, err
		}
		name, source = cmp.Or(name, "R"), "/"+e.notation.Source(l.Regex)+"/ over "+spell.Set(l.sigma.Names())
	default:
		name, source = cmp.Or(name, "L"), l.source(e.writer())
	}
	return &formats.Output{
		Data:  []byte(name + " = " + strings.TrimSpace(source) + "\n"),
		Notes: []string{"Run with include(…), the file defines " + name + "."},
	}, nil
}

// asJFLAP places the states as the look of m says, or else as its diagram does.
func (e *evaluator) asJFLAP(m machineValue) (*formats.Output, error) {
	j, err := formats.ForJFLAP(e.ctx, m.Machine)
	if err != nil {
		return nil, err
	}
	var places []doc.Point
	for q := range fa.State(j.Len()) {
		if at, ok := m.look.Places[j.Name(q)]; ok {
			places = append(places, at)
		}
	}
	switch {
	case len(places) == j.Len():
	case j.Len() > e.limits.Draw:
		places = nil
	default:
		w := e.writer()
		w.Look = m.look
		if places, err = e.host.Place(e.ctx, w.Graph(j.Machine)); err != nil {
			return nil, err
		}
	}
	return j.Write(e.ctx, places)
}

// rendered returns what the host is to print for v.
func (e *evaluator) rendered(v value) (doc.Doc, error) {
	m, isMachine := v.(machineValue)
	if !isMachine {
		return e.display(v, nil), nil
	}
	if m.Len() > e.limits.Draw {
		return nil, failure(fmt.Sprintf("Raise it with limits(draw=%d), or export the machine as .fa, .csv, .jff or .att.", m.Len()),
			"a diagram of %d states is past the limit of %d", m.Len(), e.limits.Draw)
	}
	w := e.writer()
	w.Look = m.look
	return doc.Doc{w.Picture(m.Machine)}, nil
}
