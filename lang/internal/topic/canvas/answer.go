package canvas

import (
	"context"
	"errors"
	"slices"
	"time"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/syntax/scan"
	"myhill/render/doc"
)

// Question is what a canvas asks. It holds all that is needed, so any kernel can answer it, however new.
type Question struct {
	Cell string `json:"cell"` // its source

	// These are the fields of doc.Canvas.
	Call     int    `json:"call"`
	Seed     string `json:"seed"`
	Argument string `json:"argument"`

	// Drawing, if set, is to be written in place of Block, which is the block as the canvas last read it.
	Drawing  *drawing `json:"drawing"`
	Block    string   `json:"block"`
	Tidy     bool     `json:"tidy"`
	Notebook string   `json:"notebook"` // the other cells, whose names a new machine must not take

	Word *string `json:"word"` // to try
}

// Answer is what the cell says, once any drawing is written into it.
type Answer struct {
	// Stopped, if set, says why the cell cannot be drawn. The answer then has nothing else.
	Stopped *problem `json:"stopped,omitempty"`

	Cell     string    `json:"cell"`
	Block    string    `json:"block"`
	Overtook bool      `json:"overtook"` // the block had been edited as text, so the drawing was not written
	IsSeed   bool      `json:"isSeed"`   // the block is not in the cell yet
	Name     string    `json:"name"`
	Kind     kind      `json:"kind"`
	Drawing  *drawing  `json:"drawing"`
	Problems []problem `json:"problems"`
	Trial    *trial    `json:"trial,omitempty"`
}

// problem is an error or a warning, as the kernel words it for a cell.
type problem struct {
	Message string `json:"message"`
	Fix     string `json:"fix"`
	Warning bool   `json:"warning"`
	Edges   []int  `json:"edges"` // those whose labels it is about
}

// Placer lays out a graph.
type Placer func(ctx context.Context, g *doc.Graph) ([]doc.Point, error)

// patience bounds the work on one question, as cells wait behind it.
const patience = 20 * time.Second

// Ask answers a canvas. A machine that is drawn without a mistake becomes the value of its name,
// as if its definition had been run. Nothing else in the session changes.
func Ask(ctx context.Context, session *eval.Session, place Placer, q Question) (answer Answer) {
	ctx, stop := context.WithTimeout(ctx, patience)
	defer stop()
	err := session.Do(ctx, &listener{place: place}, func(e *eval.Evaluator) (err error) {
		answer, err = q.answer(e)
		return err
	})
	if err != nil {
		return Answer{Stopped: new(problemOf(err))}
	}
	return answer
}

func (q Question) answer(e *eval.Evaluator) (Answer, error) {
	a := Answer{Cell: q.Cell}
	c, err := findCall(e, q.Cell, q.Call)
	if err == nil && c.definition == nil && q.Seed != "" && q.Argument == c.argument.Where().Text() {
		a.IsSeed = true
		c, err = findCall(e, c.withSeed(e, q.Seed, q.Notebook), q.Call)
	}
	if err != nil {
		return a, err
	}
	if c.definition == nil {
		return a, errStale
	}
	if a.Drawing, err = c.definition.read(e); err != nil {
		return a, err
	}

	a.Overtook = q.Drawing != nil && q.Block != c.definition.outline.Text()
	writes := q.Drawing != nil && !a.Overtook
	if writes {
		if c, a.Drawing, err = q.write(e, c, a.Drawing); err != nil {
			return a, err
		}
		a.Cell, a.IsSeed = c.File.Text, false
	}
	if !a.Drawing.isPlaced && a.Drawing.Len() > 0 {
		if err := a.Drawing.tidy(e); err != nil {
			return a, err
		}
	}
	a.Drawing.suitCanvas()
	a.Name, a.Kind, a.Block = c.name, c.definition.kind, c.definition.outline.Text()

	heard := &listener{}
	checking := *e
	checking.Host = heard
	m, err := evaluate(&checking, c.definition.Text())
	a.Problems = c.definition.locate(e, err, heard.warnings)
	if err != nil {
		return a, nil
	}
	if writes && c.isFinal {
		e.DefineFrom(c.name, m, eval.Origin{Written: true})
	}
	if q.Word != nil {
		a.Trial = try(e, a.Kind, m, a.Drawing, *q.Word)
	}
	return a, nil
}

// write returns the call in a cell that has the question's drawing, and that drawing as it reads back.
func (q Question) write(e *eval.Evaluator, c call, old *drawing) (call, *drawing, error) {
	err := q.Drawing.validate(e)
	if err == nil && q.Tidy {
		err = q.Drawing.tidy(e)
	}
	if err != nil {
		return c, nil, err
	}
	cell, err := c.definition.rewritten(e, old, q.Drawing)
	if err != nil {
		return c, nil, err
	}
	if c, err = findCall(e, cell, q.Call); err != nil {
		return c, nil, err
	}
	written, err := c.definition.read(e)
	return c, written, err
}

// locate returns the problems of a definition that was evaluated by itself, each with the edges that it is about.
func (d *definition) locate(e *eval.Evaluator, err error, warnings []*scan.Error) []problem {
	_, labels, _ := d.kind.readEdges(e, d.outline.Span) // a table has no labels to point at
	located := func(err error, isWarning bool) problem {
		p := problemOf(err)
		p.Warning = isWarning
		if placed, ok := errors.AsType[*scan.Error](err); ok {
			for _, l := range labels {
				touches := func(at scan.Span) bool { return d.Start+at.Start <= l.End && l.Start <= d.Start+at.End+1 }
				if slices.ContainsFunc(placed.Spans, touches) {
					p.Edges = append(p.Edges, l.edge)
				}
			}
		}
		return p
	}
	problems := []problem{}
	if err != nil {
		problems = append(problems, located(err, false))
	}
	for _, warning := range warnings {
		problems = append(problems, located(warning, true))
	}
	return problems
}

func problemOf(err error) problem {
	p := problem{Message: err.Error(), Edges: []int{}}
	if placed, ok := errors.AsType[*scan.Error](err); ok {
		p.Fix = placed.Fix
	}
	if errors.Is(err, context.DeadlineExceeded) {
		p.Message = "this takes too long for the canvas"
	}
	return p
}
