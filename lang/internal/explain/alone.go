package explain

import (
	"slices"

	"myhill/render/doc"
)

// Sections as they are shown by themselves: on a slide, or as one round.

// Alone returns the steps with each section as it is shown by itself, on a slide.
func (s *Steps) Alone() *Steps {
	alone := *s
	alone.Sections = slices.Clone(s.Sections)
	for i, section := range s.Sections {
		if section.Beside != nil {
			alone.Sections[i].Body = slices.Concat(section.Body, section.Beside())
		}
	}
	return &alone
}

// Rounded returns the steps with a round for each moment of a replay, if they have no rounds of their own.
func (s *Steps) Rounded() *Steps {
	if slices.ContainsFunc(s.Sections, func(section Section) bool { return section.Round != NoRound }) {
		return s
	}
	rounded := Steps{Title: s.Title, Result: s.Result}
	for _, section := range s.Sections {
		for _, block := range section.Body {
			replay, ok := block.(doc.Replay)
			if !ok {
				rounded.Add(nil, block)
			}
			for k, still := range replay.Stills() {
				rounded.AddRound(k, nil, still...)
			}
		}
	}
	return &rounded
}
