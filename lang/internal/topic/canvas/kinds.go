package canvas

import (
	"slices"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/syntax/block"
)

// kind is what the canvas needs to know of a kind of machine.
type kind struct {
	notation block.Notation

	Keyword string `json:"keyword"`
	Example string `json:"example"` // of a label
	Hint    string `json:"hint"`    // on how a label is written
	Empty   string `json:"empty"`   // the label of a new edge on which nothing is typed; with none, there is no edge
	Inline  bool   `json:"inline"`  // an edge's labels are one list, and do not stand one under another
	Starts  bool   `json:"starts"`  // there may be any number of start states
	Accepts bool   `json:"accepts"` // or else it writes a word
	Rejects bool   `json:"rejects"`
	Outputs bool   `json:"outputs"` // each state has one
}

var kinds = map[string]kind{
	"dfa": {Example: "a, b", Hint: "A symbol, or several with commas: a, b", Inline: true, Accepts: true},
	"nfa": {
		Example: "a, b", Hint: "A symbol, or several with commas: a, b. For ε, type eps or nothing.",
		Empty: "ε", Inline: true, Accepts: true,
	},
	"gnfa":  {Example: "(a+b)*", Hint: "A regex: (a+b)*. For ε, type eps or nothing.", Empty: "ε", Accepts: true},
	"mealy": {Example: "a/x", Hint: "Input/output, or several with commas: 0/1, 1/0", Inline: true},
	"moore": {Example: "a, b", Hint: "A symbol, or several with commas: a, b", Inline: true, Outputs: true},
	"pda": {
		Example: "a, eps -> X", Empty: "ε, ε -> ε", Accepts: true,
		Hint: "Read, pop -> push, as in a, X -> YX. For ε, type eps. For another move, draw the edge again.",
	},
	"tm": {
		Example: "a -> b, R", Accepts: true, Rejects: true,
		Hint: "Read -> write, direction, as in a -> b, R. The blank is _. For another move, draw the edge again.",
	},
}

func kindOf(library *eval.Library, keyword string) (kind, bool) {
	i := slices.IndexFunc(library.Kinds, func(k eval.Kind) bool { return k.Notation.Keyword == keyword })
	k, ok := kinds[keyword]
	if i < 0 || !ok {
		return kind{}, false
	}
	k.Keyword, k.notation = keyword, library.Kinds[i].Notation
	k.Starts = k.notation.Sets
	return k, true
}

func keywords(library *eval.Library) (all []string) {
	for _, k := range library.Kinds {
		if _, ok := kinds[k.Keyword]; ok {
			all = append(all, k.Keyword)
		}
	}
	return all
}

// lenient returns the notation in which a faulty regex is just some tokens, and so does not hide the rest of the block.
func (k kind) lenient() block.Notation {
	n := k.notation
	n.Regexes = false
	return n
}

// blank returns the definition of a new machine. It has a state, as a block with no start would not run.
func (k kind) blank() string {
	if k.Outputs {
		return k.Keyword + " { start q0; output q0/0 }"
	}
	return k.Keyword + " { start q0 }"
}
