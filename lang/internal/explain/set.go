package explain

import (
	"myhill/lang/alphabet"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// AboutSet says how a set was understood: its alphabet, its first words, and whether verdicts
// on it are exact. If there are no more words than are shown, they are all up to length bound.
func (w Writer) AboutSet(l sets.Language, whyNot string, words []alphabet.Word, shown, bound int) doc.Doc {
	about := doc.Fill("Over %v", Alphabet(l.Alphabet()))
	switch {
	case len(words) > shown:
		about = doc.Fill("%v, its first words are %v", about, w.someWords(l.Alphabet(), words, shown))
	case bound < 0:
		about = doc.Fill("%v.", about)
	case len(words) == 0:
		about = doc.Fill("%v, it has no word up to length %v.", about, bound)
	default:
		about = doc.Fill("%v, its words up to length %v are %v.", about, bound, w.someWords(l.Alphabet(), words, shown))
	}
	if d := sets.Machine(l); d != nil {
		return doc.Doc{doc.NoteP("%v It is compiled to a DFA of %v, so verdicts on it are exact.", about, spell.Count(d.Len(), "state"))}
	}
	return doc.Doc{doc.NoteP("%v It is not compiled to a machine, as %v. Membership is exact; other verdicts hold up to a length.", about, whyNot)}
}
