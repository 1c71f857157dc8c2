package work

import (
	"context"
	"slices"

	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// Work that is a list, in the other ways in which the board has one.

var stepSign = spell.Lazily(`=>|⇒|⟹|\|-|⊢|\\Rightarrow|\\vdash`)

// unchained returns "S => aS => a" as a list of its forms, and any other work as it is.
func unchained(work value.Value) value.Value {
	text, ok := work.(value.Text)
	if !ok || !stepSign().MatchString(string(text)) {
		return work
	}
	var list value.List
	for _, item := range stepSign().Split(string(text), -1) {
		list.Items = append(list.Items, value.Text(item))
	}
	return list
}

// checkByKey gives the work to the construction's own check. An elimination may end with the regex that she reads
// off her last gnfa.
func checkByKey(ctx context.Context, w explain.Writer, key explain.Key, work value.Value) ([]explain.Slip, error) {
	list, _ := work.(value.List)
	n := len(list.Items)
	if n < 2 || list.Items[n-1].Kind() != "regex" || list.Items[n-2].Kind() != "gnfa" {
		return key.Check(ctx, work)
	}
	slips, err := key.Check(ctx, value.List{Items: list.Items[:n-1]})
	if err != nil {
		return nil, err
	}
	word, err := language.Separator(ctx, w, list.Items[n-2].(value.Language), list.Items[n-1].(value.Language))
	if word != nil {
		slips = append(slips, explain.SlipAt(doc.Prose("the regex"), "it and the last gnfa differ on %v", word))
	}
	return slips, err
}

// describe is value.Describe, but tells what a list holds.
func describe(work value.Value) string {
	list, ok := work.(value.List)
	if !ok {
		return value.Describe(work)
	} else if len(list.Items) == 0 {
		return "an empty list"
	}
	var kinds []string
	for _, item := range list.Items {
		if kind := value.Describe(item); !slices.Contains(kinds, kind) {
			kinds = append(kinds, kind)
		}
	}
	return "a list that holds " + spell.List(kinds, "and")
}
