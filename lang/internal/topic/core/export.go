package core

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/language"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// stepsInFiles is the number of states up to which a file gets every step, if the screen gets fewer.
const stepsInFiles = 1000

// The formats that the host renders.
var (
	diagramFormats  = []string{".pdf", ".svg", ".png", ".tex", ".dot", ".html", ".txt"}
	documentFormats = []string{".pdf", ".svg", ".png", ".tex", ".html", ".txt"}
)

const scriptFormat = ".fa"

func exportArgument(c *eval.Call) (value.Value, error) {
	v, err := subjectOf(c)
	_, isSteps := v.(value.Working)
	if err == nil && (slides.Of(c) || c.Has(paper) || isSteps && eval.Extension(filePath.Of(c)) == ".pdf") {
		v, err = onPages(c, v)
	}
	if err != nil {
		return nil, err
	}
	name := ""
	if variable, ok := toExport.Of(c).(*syntax.Name); ok && c.ValueOf(variable.Name) != nil {
		name = variable.Name
	}
	return nil, exportValue(c.Evaluator, v, name, eval.File{Path: filePath.Of(c), Overwrite: overwrite.Of(c)})
}

// subjectOf returns what is to be exported: the value, or for a verdict what its call shows.
func subjectOf(c *eval.Call) (value.Value, error) {
	x := toExport.Of(c)
	v, err := c.EvalShowingUpTo(stepsInFiles, x)
	call, isCall := x.(*syntax.Call)
	if err != nil || v == nil || !isCall || !slices.Contains(documentFormats, eval.Extension(filePath.Of(c))) {
		return value.OrNone(v), err
	}
	entries, kind := c.Library.Entries(call.Function.Name), v.Kind()
	if kind == "regex" && slices.ContainsFunc(entries, func(b *eval.Builtin) bool { return b.Construction }) {
		c.Note("This writes the regex alone. For its tables too, write %v.",
			doc.Code("export(steps("+syntax.Excerpt(x)+"), …)"))
	}
	if kind != "boolean" && !slices.ContainsFunc(entries, func(b *eval.Builtin) bool { return b.Pictorial }) {
		return v, nil
	}
	captured, err := c.Capture(x)
	if err != nil || len(captured.Output) == 0 {
		return v, err
	}
	h := newHandout(c.Evaluator, captured)
	if h.ending = nil; kind == "boolean" && c.Caveat.Applies() {
		h.ending = doc.Doc{doc.NoteP("This was checked only %v; beyond that it may be otherwise.", c.Caveat)}
	}
	if slides.Of(c) || c.Has(paper) {
		return h.full(), nil
	}
	return value.Document(h.in((*explain.Steps).Doc, h.Output[h.Own:]...)), nil
}

// onPages returns v as a document that says what pages it has.
func onPages(c *eval.Call, v value.Value) (value.Value, error) {
	size := doc.A4
	switch ext := eval.Extension(filePath.Of(c)); {
	case slides.Of(c) && c.Has(paper):
		return nil, c.At(paper).Errorf("slides have their own size, 16:9").WithFix("Leave out paper or slides.")
	case slides.Of(c) && ext != ".pdf" && ext != ".tex":
		return nil, c.At(slides).Errorf("slides are a .pdf or a .tex").
			WithFix("End the name with one of those. For a picture of one round, export steps(…, 1).")
	case slides.Of(c):
		size = doc.Slides
	case ext != ".pdf":
		return nil, c.At(paper).Errorf("only a .pdf has paper").WithFix("End the name with .pdf, or leave out paper.")
	case paper.Of(c) == "letter":
		size = doc.Letter
	}
	if err := checkExport(v, ".pdf"); err != nil {
		return nil, err
	}
	d, err := rendered(c.Evaluator, v, ".pdf")
	if working, ok := v.(value.Working); ok && working.Slides != nil && size == doc.Slides {
		d = working.Slides
	}
	return append(value.Document{size}, d...), err
}

// exportValue fills in file with v, which a script calls by name unless that is empty, and has the host write it.
func exportValue(e *eval.Evaluator, v value.Value, name string, file eval.File) error {
	ext := eval.Extension(file.Path)
	if err := checkExport(v, ext); err != nil {
		return err
	}
	out, err := written(e, v, name, ext)
	if out != nil {
		file.Data = out.Data
	} else if err == nil {
		file.Doc, err = rendered(e, v, ext)
	}
	if err != nil {
		return eval.InFile(file.Path, err)
	}
	told, err := e.WriteFile(file, out)
	if err != nil || !e.Tells {
		return err
	}
	e.Show(told...)
	if out != nil {
		for _, note := range out.Notes {
			e.Show(doc.NoteP("%v", note))
		}
	}
	return nil
}

// formatsOf returns the extensions that v can be exported with.
func formatsOf(v value.Value) []string {
	offered := documentFormats
	if _, ok := v.(value.Machine); ok {
		offered = diagramFormats
	}
	if x, ok := v.(value.Exporter); ok {
		offered = slices.Concat(offered, x.Extensions())
	}
	if _, ok := v.(value.Scripted); ok {
		offered = slices.Concat(offered, []string{scriptFormat})
	}
	return offered
}

// checkExport refuses a format that v does not have.
func checkExport(v value.Value, ext string) error {
	if _, nothing := v.(value.None); nothing {
		return scan.Failure("Give it a machine, a regex, table(…) or steps(…).",
			"there is nothing to export: the value is none")
	}
	if slices.Contains(formatsOf(v), ext) {
		return nil
	}
	fix := "End the name with " + spell.List(formatsOf(v), "or") + "."
	if ext == "" {
		return scan.Failure(fix, "the file's name does not say its format")
	}
	subject, instead := value.Describe(v), ""
	_, isRegular := v.(value.Regular)
	switch {
	case v.Kind() == "document":
		subject, instead = "a table or steps", "The machine itself"
	case v.Kind() == "regex":
		instead = "A machine for it, such as dfa(…) or nfa(…),"
	case isRegular:
		instead = "A machine for it, such as dfa(…),"
	}
	if instead != "" && slices.Contains(formatsOf(language.Automaton{}), ext) {
		fix += " " + instead + " can be " + ext + "."
	}
	return scan.Failure(fix, "%s cannot be exported as %s", subject, spell.Clip(ext))
}

// written returns v in a format that needs no renderer, or nil if ext is not one of those.
func written(e *eval.Evaluator, v value.Value, name, ext string) (*formats.Output, error) {
	if x, ok := v.(value.Exporter); ok && slices.Contains(x.Extensions(), ext) {
		return x.Export(value.Destination{Ctx: e.Ctx, Writer: e.Writer(), Place: e.Host.Place}, ext)
	}
	if s, ok := v.(value.Scripted); ok && ext == scriptFormat {
		w := e.Writer()
		if m, ok := v.(value.Machine); ok {
			w.Look = m.Looks()
		}
		source, err := s.Script(e.Ctx, w)
		name = cmp.Or(name, s.Letter())
		return &formats.Output{
			Data:  []byte(name + " = " + strings.TrimSpace(source) + "\n"),
			Notes: []string{"Run with include(…), the file defines " + name + "."},
		}, err
	}
	if m, ok := v.(value.Machine); ok && ext == ".txt" { // as plain text shows it, but whatever its size
		source, err := m.Script(e.Ctx, e.Writer())
		return &formats.Output{Data: []byte(source + "\n")}, err
	}
	return nil, nil
}

// rendered returns what the host is to print for v.
func rendered(e *eval.Evaluator, v value.Value, ext string) (doc.Doc, error) {
	if working, ok := v.(value.Working); ok && ext != ".txt" {
		return working.Pages, nil
	}
	m, isMachine := v.(value.Machine)
	if !isMachine {
		return e.Display(v, nil), nil
	}
	if m.Len() > e.Limits.Draw {
		return nil, scan.Failure(fmt.Sprintf("Raise it with limits(draw=%d), or export the machine as .fa, .csv, .jff or .att.", m.Len()),
			"a diagram of %d states is past the limit of %d", m.Len(), e.Limits.Draw)
	}
	return doc.Doc{value.Picture(e.Writer(), m)}, nil
}
