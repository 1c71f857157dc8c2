package explain

import (
	"slices"
	"strconv"
	"strings"

	"myhill/lang/fa"
	"myhill/render/doc"
)

// Letters names sets of states A, B, C, …, or C1, C2, … where those would run out or pass for
// states or symbols. It holds the prefix, which is empty for A, B, C.
type Letters string

// LettersFor returns letters for that many sets, to stand beside the states and symbols of the machines.
func LettersFor(count int, machines ...fa.Machine) Letters {
	var taken []string
	for _, m := range machines {
		taken = append(taken, m.Common().Alphabet.Names()...)
		for q := range fa.State(m.Len()) {
			taken = append(taken, m.Name(q))
		}
	}
	isCapital := func(name string) bool { return len(name) == 1 && 'A' <= name[0] && name[0] <= 'Z' }
	if count <= 26 && !slices.ContainsFunc(taken, isCapital) {
		return ""
	}
	for i := 0; ; i++ {
		prefix := strings.Repeat(string("CKGX"[i%4]), 1+i/4)
		if !slices.ContainsFunc(taken, func(name string) bool {
			return strings.TrimRight(name, "0123456789") == prefix
		}) {
			return Letters(prefix)
		}
	}
}

// Name returns the name of set i, counting from 0.
func (l Letters) Name(i int) string {
	if l == "" {
		return string(rune('A' + i))
	}
	return string(l) + strconv.Itoa(i+1)
}

func (l Letters) Text(i int) doc.Text { return doc.Name(l.Name(i)) }
