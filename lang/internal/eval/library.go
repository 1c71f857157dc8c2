package eval

import (
	"context"
	"maps"
	"slices"

	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// Library is some topics, joined.
type Library struct {
	Topics   []Topic
	Kinds    []Kind
	Sections []Section
	Cribs    []Crib

	readers []syntax.Reader
	byName  map[string][]*Builtin // in the order of their topics
}

// NewLibrary joins the topics, each of which may rest on those before it.
func NewLibrary(topics ...Topic) *Library {
	l := &Library{Topics: topics, byName: map[string][]*Builtin{}}
	for _, topic := range topics {
		l.Kinds, l.Cribs = append(l.Kinds, topic.Kinds...), append(l.Cribs, topic.Cribs...)
		for _, section := range topic.Sections {
			l.addSection(section)
		}
	}
	for _, kind := range l.Kinds {
		read := func(s *scan.Scanner) (any, error) { return kind.Read(s) }
		l.readers = append(l.readers,
			syntax.Reader{Keyword: kind.Keyword, Sample: kind.Sample, Reserved: kind.Reserved, Read: read})
	}
	return l
}

// addSection lists each name once, in the section that first has it.
func (l *Library) addSection(section Section) {
	i := slices.IndexFunc(l.Sections, func(s Section) bool { return s.Title == section.Title })
	if i < 0 {
		i, l.Sections = len(l.Sections), append(l.Sections, Section{Title: section.Title})
	}
	for _, b := range section.Builtins {
		if b.Construction {
			b.Params = append(slices.Clip(b.Params), showSteps)
		}
		if l.byName[b.Name] == nil {
			l.Sections[i].Builtins = append(l.Sections[i].Builtins, b)
		}
		l.byName[b.Name] = append(l.byName[b.Name], &b)
	}
}

// Names returns the names of the built-ins, in order.
func (l *Library) Names() []string { return slices.Sorted(maps.Keys(l.byName)) }

// Entries returns the built-ins of that name, the most general first.
func (l *Library) Entries(name string) []*Builtin { return l.byName[name] }

// Has reports whether there is a built-in of that name.
func (l *Library) Has(name string) bool { return l.byName[name] != nil }

// Signature returns how the most general built-in of that name, which must exist, is called.
func (l *Library) Signature(name string) string { return l.byName[name][0].Signature() }

// Parse returns the statements of a file.
func (l *Library) Parse(ctx context.Context, file *scan.File) ([]*syntax.Statement, error) {
	return syntax.Parse(ctx, file, l.readers)
}

// firstAnswer asks the topics, the latest first, until one gives a value or an error.
func (l *Library) firstAnswer(ask func(t Topic) (value.Value, error)) (value.Value, error) {
	for _, topic := range slices.Backward(l.Topics) {
		if v, err := ask(topic); v != nil || err != nil {
			return v, err
		}
	}
	return nil, nil
}
