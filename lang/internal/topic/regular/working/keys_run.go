package working

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/runs"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// RunKey takes the states of a run of a DFA or an NFA, or its configurations, or for an NFA the set after each symbol.
func RunKey(w explain.Writer, r *runs.Run) explain.Key {
	const form = "a list of states or of configurations, in quotes"
	return explain.Key{Form: form, Template: "[" + strings.Repeat(`"?", `, min(len(r.Word), w.Limits.Steps)) + `"?"]`,
		Check: func(ctx context.Context, work any) ([]explain.Slip, error) {
			lines, ok := value.Lines(work)
			if _, isGNFA := r.Machine.(*fa.GNFA); !ok || isGNFA {
				return nil, explain.ErrOtherWork
			}
			n, err := language.NFAOf(ctx, r.Machine)
			if err != nil {
				return nil, err
			}
			if strings.HasPrefix(lines[0], "{") && stateNamed(n, lines[0]) == fa.None {
				return checkSets(n, r, lines), nil
			}
			return checkPath(w, n, r, lines), nil
		},
	}
}

func item(i int) doc.Text { return doc.Fill("item %v", i+1) }

func checkSets(n *fa.NFA, r *runs.Run, lines []string) []explain.Slip {
	for i, line := range lines {
		var right []fa.State
		if i < len(r.Sets) {
			right = r.Sets[i]
		}
		if i > len(r.Word) || !explain.SameEntry(line, explain.StateSet(n, right).String()) {
			return []explain.Slip{explain.SlipAt(item(i),
				"these are not just the states that the machine can be in after %v", spell.Count(i, "symbol"))}
		}
	}
	if len(lines) < len(r.Sets) {
		return []explain.Slip{explain.SlipAt(item(len(lines)), "it is missing")}
	}
	return nil
}

// checkPath follows her states along the word. Where ε-moves leave doubt, it keeps each place that she may have
// come to.
func checkPath(w explain.Writer, n *fa.NFA, r *runs.Run, lines []string) []explain.Slip {
	var places []int
	before := fa.None
	for i, line := range lines {
		q, unread := stateNamed(n, line), ""
		if parts, ok := membersOf(strings.ReplaceAll(line, " ", "")); q == fa.None && ok && len(parts) == 2 {
			q, unread = stateNamed(n, parts[0]), parts[1]
		}
		var next []int
		for _, read := range places {
			if slices.Contains(n.Targets(before, fa.Epsilon), q) {
				next = append(next, read)
			}
			if s, known := n.Alphabet.Index(strings.Join(r.Word[read:min(read+1, len(r.Word))], "")); known &&
				slices.Contains(n.Targets(before, s), q) {
				next = append(next, read+1)
			}
		}
		switch {
		case q == fa.None:
			return []explain.Slip{explain.SlipAt(item(i),
				"%v is no state of the machine, and no configuration", doc.Code(line))}
		case i == 0 && slices.Contains(n.Starts, q):
			next = []int{0}
		case i == 0:
			return []explain.Slip{explain.SlipAt(item(i), "%v is no start state", explain.State(n, q))}
		case next == nil:
			return []explain.Slip{explain.SlipAt(item(i), "no move leads from %v to %v at that point of the word",
				explain.State(n, before), explain.State(n, q))}
		}
		slices.Sort(next)
		before, places = q, slices.DeleteFunc(slices.Compact(next), func(read int) bool {
			return unread != "" &&
				!explain.SameEntry(unread, cmp.Or(strings.Join(r.Word[read:], ""), w.Epsilon().String()))
		})
		if len(places) == 0 {
			return []explain.Slip{explain.SlipAt(item(i), "%v is not what is left to read", doc.Code(unread))}
		}
	}
	switch last := doc.Fill("stopping after %v", item(len(lines)-1)); {
	case !slices.Contains(places, r.Read):
		return []explain.Slip{explain.SlipAt(last, "the machine can read on")}
	case r.Accepted && !n.Accept[before]:
		return []explain.Slip{explain.SlipAt(last, "this path does not accept, and there is one that does")}
	}
	return nil
}
