package render

import (
	"context"

	"myhill/render/doc"
)

// What the stepper in JupyterLab needs is in the metadata of outputs, which other front ends pass over.
// It pages through rounds by hiding parts of those outputs, so nothing of them is stored twice.

// stepper is a doc.Rounds or a doc.Replay, among the flat blocks of a document.
type stepper struct {
	bounds []int       // round k is the blocks from bounds[k] up to bounds[k+1]
	replay *doc.Replay // if set, there is one round, which is its Still
	parts  []stepperPart
}

// stepperPart is what one output holds of one round. An output lists its parts under "stepper".
type stepperPart struct {
	Part  int `json:"part"` // from 0
	Parts int `json:"parts"`
	Round int `json:"round"` // from 0

	// Blocks, unless the part is the whole output, is a range of the children of that output's HTML,
	// where each block is one element.
	Blocks *[2]int `json:"blocks,omitempty"`
	Replay string  `json:"replay,omitempty"` // in a replay's first part: a packedReplay

	output int
}

// unfold returns d.Flat(), and where it has something to step through.
func unfold(d doc.Doc) (flat doc.Doc, steppers []*stepper) {
	for _, block := range d {
		s := &stepper{bounds: []int{len(flat)}}
		add := func(round doc.Doc) {
			if blocks := utterlyFlat(round); len(blocks) > 0 {
				flat = append(flat, blocks...)
				s.bounds = append(s.bounds, len(flat))
			}
		}
		switch b := block.(type) {
		case doc.Rounds:
			for _, round := range b.Rounds {
				add(round)
			}
		case doc.Replay:
			add(b.Still)
			s.replay = &b
		default:
			flat = append(flat, block)
		}
		if rounds := len(s.bounds) - 1; rounds > 1 || rounds == 1 && s.replay != nil {
			steppers = append(steppers, s)
		}
	}
	return flat, steppers
}

// utterlyFlat flattens d and its values too, as one stepper cannot be inside another.
func utterlyFlat(d doc.Doc) doc.Doc {
	flat := d.Flat()
	for i, block := range flat {
		if v, ok := block.(doc.Value); ok {
			v.Rich = utterlyFlat(v.Rich)
			flat[i] = v
		}
	}
	return flat
}

// note is told that an output shows the flat blocks from one index up to another.
func (s *stepper) note(output, from, to int) {
	for round := range len(s.bounds) - 1 {
		first, end := max(from, s.bounds[round]), min(to, s.bounds[round+1])
		if first >= end {
			continue
		}
		part := stepperPart{Part: len(s.parts), Round: round, output: output}
		if end-first < to-from {
			part.Blocks = &[2]int{first - from, end - from}
		}
		s.parts = append(s.parts, part)
	}
}

// attach gives each part of s to its output.
func (r *Renderer) attach(ctx context.Context, s *stepper, outputs []Output) (err error) {
	if s.replay != nil {
		// A replay may not double what a notebook stores, unless it is tiny all the same.
		const tiny = 2 << 10
		stored := 0
		for _, part := range s.parts {
			for _, data := range outputs[part.output].Bundle {
				stored += len(data)
			}
		}
		if s.parts[0].Replay, err = r.packReplay(ctx, *s.replay, max(stored, tiny)); s.parts[0].Replay == "" {
			return err
		}
	}
	for _, part := range s.parts {
		part.Parts = len(s.parts)
		output := &outputs[part.output]
		if output.Metadata == nil {
			output.Metadata = map[string]any{}
		}
		earlier, _ := output.Metadata["stepper"].([]stepperPart)
		output.Metadata["stepper"] = append(earlier, part)
	}
	return nil
}
