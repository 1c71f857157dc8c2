package grading

import (
	"path"
	"slices"
	"strings"
	"unicode"

	"myhill/lang/internal/spell"
)

// What the name of a file or of a variable says of the question that it answers.

// isNamedFor reports whether a file's name has that of an answer as whole words, as "Ada Q1 (2).jff" has q1.
func isNamedFor(file, name string) bool { return strings.Contains(wordsOf(stem(file)), wordsOf(name)) }

func stem(file string) string { return strings.TrimSuffix(path.Base(file), path.Ext(file)) }

// wordsOf returns the runs of letters and digits in s, in lower case, with a space on each side of each.
// A prime is kept, as M and M' are two names.
func wordsOf(s string) string {
	parts := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) && r != '\'' }
	return " " + strings.Join(strings.FieldsFunc(strings.ToLower(s), parts), " ") + " "
}

// numbered matches the words of a name that has a question's number, and perhaps the letter of a part. The number
// is the whole name, or follows a word for "question": that of hw2 or of a student is no question's.
var numbered = spell.Lazily(`^ 0*(\d+) ?([a-z]?) $|` +
	`[ \d](?:q|qn|question|p|prob|problem|ex|exercise|task|ans|answer) ?0*(\d+) ?([a-z]?) `)

// copyCount is what a browser adds to the name of a second download.
var copyCount = spell.Lazily(`\s*\(\d+\)$`)

// numberIn returns the question in a name: 2b for hw3_Problem_02b. It is "" if there is none, or several.
func numberIn(name string) string {
	words := wordsOf(copyCount().ReplaceAllString(name, ""))
	at := numbered().FindStringSubmatchIndex(words)
	if at == nil || numbered().MatchString(words[at[1]-1:]) {
		return ""
	}
	return string(numbered().ExpandString(nil, "$1$2$3$4", words, at))
}

// isNumberedFor reports whether a name has the number of an answer, and of no other that the key asks for.
func (k Key) isNumberedFor(name, answer string) bool {
	number := numberIn(answer)
	shares := func(other string) bool { return other != answer && numberIn(other) == number }
	return number != "" && numberIn(name) == number && !slices.ContainsFunc(k.Answers, shares)
}

// isForAny reports whether a file has the name or the number of some answer.
func (k Key) isForAny(file string) bool {
	return slices.ContainsFunc(k.Answers, func(answer string) bool {
		return isNamedFor(file, answer) || k.isNumberedFor(stem(file), answer)
	})
}
