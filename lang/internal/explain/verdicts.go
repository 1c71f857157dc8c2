package explain

import (
	"myhill/render/doc"
)

// Right returns the feedback on an answer in which no mistake was found. If bound is not negative,
// only words up to that length were tried.
func Right(bound int) doc.Para {
	if bound >= 0 {
		return doc.Para{Tone: doc.Success,
			Text: doc.Fill("The answer is right on every word of length up to %v.", bound)}
	}
	return doc.Para{Tone: doc.Success, Text: doc.Prose("The answer is right.")}
}
