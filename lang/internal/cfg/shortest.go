package cfg

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/internal/queue"
	"myhill/lang/limit"
)

// Shortest returns the first word of g. It is Knuth's generalization of Dijkstra's algorithm:
// the variable with the least word on offer is settled, and rules that waited for it make offers.
func (g *Grammar) Shortest(ctx context.Context) (w alphabet.Word, found bool, err error) {
	type offer struct {
		head Variable
		word alphabet.Word
	}
	meter, offers := limit.NewMeter(ctx), queue.New(func(a, b offer) int { return alphabet.Compare(a.word, b.word) })
	best, held := make([]alphabet.Word, len(g.Variables)), 0
	propose := func(rule Rule) {
		word := alphabet.Word{}
		for _, s := range rule.Body {
			if s.IsVariable() {
				word = append(word, best[s.Variable()]...)
			} else {
				word = append(word, s.Terminal())
			}
			if len(word) > meter.Length {
				return
			}
		}
		held += len(word)
		offers.Push(offer{rule.Head, word})
	}
	waiting, users := make([]int, len(g.Rules)), make([][]int, len(g.Variables))
	for i, rule := range g.Rules {
		for v := range VariablesIn(rule.Body) {
			waiting[i], users[v] = waiting[i]+1, append(users[v], i)
		}
		if waiting[i] == 0 {
			propose(rule)
		}
	}
	for offers.Len() > 0 {
		least := offers.Pop()
		if least.head == g.Start {
			return least.word, true, nil
		}
		if best[least.head] != nil {
			continue
		}
		best[least.head] = least.word
		for _, i := range users[least.head] {
			if waiting[i]--; waiting[i] == 0 && best[g.Rules[i].Head] == nil {
				propose(g.Rules[i])
			}
			if err := meter.Grow(0, held); err != nil {
				return nil, false, err
			}
		}
	}
	if g.IsEmpty() {
		return nil, false, nil
	}
	return nil, false, meter.CheckLength(meter.Length + 1)
}
