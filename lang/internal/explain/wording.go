package explain

import (
	"fmt"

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

// byNumber returns the wording for one thing or for several.
func byNumber(count int, one, several string) string {
	if count == 1 {
		return one
	}
	return several
}

func fate(accepted bool) string {
	if accepted {
		return "accepted"
	}
	return "rejected"
}

func yesOrNo(yes bool) doc.Text {
	if yes {
		return doc.Prose("yes")
	}
	return doc.Prose("no")
}

func success(template string, args ...any) doc.Para {
	return doc.Para{Text: doc.Fill(template, args...), Tone: doc.Success}
}

func failure(template string, args ...any) doc.Para {
	return doc.Para{Text: doc.Fill(template, args...), Tone: doc.Failure}
}

// Limit returns the call that sets a limit, for the line that says how to see what was left out.
func Limit(name string, value int) doc.Text {
	return doc.Code(fmt.Sprintf("limits(%s=%d)", name, value))
}
