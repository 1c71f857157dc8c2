package grading

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"reflect"
	"slices"
	"strings"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// runner runs one of a student's scripts. Its session reads only her files, writes none,
// cannot prompt, and keeps within the key's limits.
type runner struct {
	*submission
	*script
	running []string // the script, and those that it is including
}

func (w *submission) newRunner() *runner {
	r := &runner{submission: w, script: newScript()}
	r.session = eval.NewSession(overriding(w.library, nil, map[string]override{
		"load":    r.load,
		"include": r.include,
		"limits":  r.setLimits,
	}))
	r.session.Files, r.session.Limits = w.files, w.key.Limits
	return r
}

// runFile runs the statements that define something. Each that fails costs only itself.
func (r *runner) runFile(ctx context.Context, name string) error {
	if slices.Contains(r.running, name) {
		return fmt.Errorf("%s includes itself", spell.Clip(name))
	}
	r.running = append(r.running, name)
	defer func() { r.running = r.running[:len(r.running)-1] }()
	e := r.session.Evaluator(ctx, eval.Mute{})
	text, err := e.ScriptAt(name)
	if err != nil {
		return fmt.Errorf("%s cannot be read: %w", spell.Clip(name), err)
	}
	cells, prose, err := cellsOf(name, text)
	for _, text := range prose { // only how a cell begins counts, as a sheet's questions may quote an answer
		r.inProse[targetOf(strings.TrimLeft(text, "` \n"))] = true
	}
	failed := func(line string, mistake error) { r.fail(targetOf(line), mistake) }
	for _, cell := range cells {
		salvage(e.Ctx, r.library, cell, func(s *syntax.Statement) { r.run(ctx, s) }, failed)
	}
	return cmp.Or(err, context.Cause(ctx))
}

func (r *runner) run(ctx context.Context, s *syntax.Statement) {
	if r.noteShown(s); !defines(s) || ctx.Err() != nil {
		return
	}
	ctx, stop := within(ctx, r.patience)
	defer stop()
	target := ""
	if s.Target != nil {
		target = s.Target.Name
	}
	hadValue := r.defines(target)
	if err := r.session.Execute(ctx, r.warner(), s); err != nil {
		r.fail(target, s.Wrap(cmp.Or(context.Cause(ctx), err)))
		return
	}
	delete(r.failed, target)
	r.erased[target] = r.erased[target] || hadValue && !r.defines(target)
}

// fail keeps the error of a statement, which was to define target unless that is "".
func (r *runner) fail(target string, err error) {
	r.failed[target] = err
	r.complain(err)
}

// find returns the file of hers that a path means: beside the script, or else the only one of
// that name, as the path was written for her own computer.
func (r *runner) find(typed string) (string, error) {
	slashed := strings.ReplaceAll(typed, `\`, "/")
	beside := path.Join(path.Dir(r.running[len(r.running)-1]), slashed)
	if _, ok := r.files[beside]; ok {
		return beside, nil
	}
	var named []string
	for name := range r.files {
		if strings.EqualFold(path.Base(name), path.Base(slashed)) {
			named = append(named, name)
		}
	}
	switch len(named) {
	case 0:
		return "", scan.Failure("Only the files that were handed in can be read.",
			"the submission has no file %s", spell.Clip(typed))
	case 1:
		return named[0], nil
	}
	return "", scan.Failure("", "%s could be any of %s", spell.Clip(typed), few(slices.Sorted(slices.Values(named))))
}

func (r *runner) use(name string) {
	if !slices.Contains(r.running, name) && !slices.Contains(r.used, name) {
		r.used = append(r.used, name)
	}
}

func (r *runner) load(c *eval.Call) (value.Value, error) {
	name, err := r.find(fileArgument.Of(c))
	if err != nil {
		return nil, err
	}
	r.use(name)
	return c.Load(name, eval.FlagParam("lenient").Of(c), c.At(fileArgument))
}

func (r *runner) include(c *eval.Call) (value.Value, error) {
	name, err := r.find(fileArgument.Of(c))
	if err != nil {
		return nil, err
	}
	r.use(name)
	return nil, r.runFile(c.Ctx, name)
}

// setLimits lets each limit be lowered, and raised again only as far as the key's.
func (r *runner) setLimits(c *eval.Call) (value.Value, error) {
	v, err := r.library.Entries("limits")[0].Run(c)
	hers, most := reflect.ValueOf(&c.Limits).Elem(), reflect.ValueOf(r.key.Limits)
	for i := range hers.NumField() { // by reflection, so that no later limit is forgotten
		hers.Field(i).SetInt(min(hers.Field(i).Int(), most.Field(i).Int()))
	}
	return v, err
}
