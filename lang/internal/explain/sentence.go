package explain

import (
	"strings"

	"myhill/render/doc"
)

// Sentence returns a reason with a capital and a full stop.
func Sentence(reason doc.Text) doc.Text {
	text := doc.Cat(reason)
	if first := text[0]; first.Kind == doc.KindProse && first.Value != "" &&
		first.Value[0] >= 'a' && first.Value[0] <= 'z' {
		text[0].Value = strings.ToUpper(first.Value[:1]) + first.Value[1:]
	}
	if !strings.HasSuffix(text.String(), ".") {
		text = append(text, doc.Prose(".")...)
	}
	return text
}
