package explain

import (
	"fmt"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/render/doc"
)

// And returns items as English lists them: "p, q and r". Past a dozen it says how many more.
func And(items []doc.Text) doc.Text { return inEnglish(items, " and ") }

// Or is And for alternatives: "p, q or r".
func Or(items []doc.Text) doc.Text { return inEnglish(items, " or ") }

func inEnglish(items []doc.Text, conjunction string) doc.Text {
	const most = 12
	if len(items) > most {
		items = append(items[:most-1:most-1], doc.Fill("%v more", len(items)-most+1))
	}
	if len(items) < 2 {
		return doc.Cat(items...)
	}
	last := len(items) - 1
	return doc.Cat(doc.Join(items[:last], doc.Prose(", ")), doc.Prose(conjunction), items[last])
}

// ByNumber returns the wording for one thing or for several.
func ByNumber(count int, one, several string) string {
	if count == 1 {
		return one
	}
	return several
}

func Fate(accepted bool) string {
	if accepted {
		return "accepted"
	}
	return "rejected"
}

func YesOrNo(yes bool) doc.Text {
	if yes {
		return doc.Prose("yes")
	}
	return doc.Prose("no")
}

func Success(template string, args ...any) doc.Para {
	return doc.Para{Text: doc.Fill(template, args...), Tone: doc.Success}
}

func Failure(template string, args ...any) doc.Para {
	return doc.Para{Text: doc.Fill(template, args...), Tone: doc.Failure}
}

// Limit returns the call that sets a limit, for the line that says how to see what was left out.
func Limit(name string, value int) doc.Text {
	return doc.Code(fmt.Sprintf("limits(%s=%d)", name, value))
}

// ReasonList lists the reasons for count changes, or for the first few if there are many.
func ReasonList(count int, noun string, reason func(i int) doc.Text) doc.List {
	const most, few = 12, 5
	shown := count
	if count > most {
		shown = few
	}
	var list doc.List
	for i := range shown {
		list.Items = append(list.Items, reason(i))
	}
	if shown < count {
		list.Items = append(list.Items, doc.Fill("And so on for %v more %v.", count-shown, noun))
	}
	return list
}

// FewStates returns states for use in a sentence: the name of one, or a shortSet of several.
func FewStates(m Named, states []fa.State) doc.Text {
	if len(states) == 1 {
		return State(m, states[0])
	}
	return ShortSet(m, states)
}

// ShortSet is StateSet with the middle of a long set left out.
func ShortSet(m Named, states []fa.State) doc.Text {
	const most = 8
	if len(states) > most {
		return Set(append(States(m, states[:most/2]), doc.Math("…"), State(m, states[len(states)-1])))
	}
	return StateSet(m, states)
}

// SomeWords lists the first few words, with an ellipsis for any others.
func (w Writer) SomeWords(sigma alphabet.Alphabet, words []alphabet.Word, most int) doc.Text {
	var texts []doc.Text
	for _, word := range words[:min(len(words), most)] {
		texts = append(texts, w.Word(sigma, word))
	}
	if len(words) > most {
		texts = append(texts, doc.Math("…"))
	}
	return doc.Join(texts, doc.Math(", "))
}

// NotInAlphabet returns the clause that names a foreign symbol.
func NotInAlphabet(name string, sigma alphabet.Alphabet) doc.Text {
	return doc.Fill("%v is not in the alphabet %v", SymbolNamed(name), Alphabet(sigma))
}
