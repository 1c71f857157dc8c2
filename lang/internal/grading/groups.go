package grading

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
)

// classify returns the source of some wrong answers, and a hash that all answers with their
// languages share. It is exact if only those share it.
func (w *submission) classify(answers []value.Value) (source, group string, exact bool) {
	const longest = 2000 // characters of source
	var sources []string
	hash, exact := sha256.New(), true
	for _, v := range answers {
		text := []rune(v.Source(explain.Writer{Limits: w.key.Limits}))
		if len(text) > longest {
			text = append(text[:longest], '…')
		}
		signature, isExact := w.signature(v)
		_, _ = fmt.Fprintf(hash, "%q", signature) // a hash takes all that it is given
		sources, exact = append(sources, string(text)), exact && isExact
	}
	return strings.Join(sources, "\n"), hex.EncodeToString(hash.Sum(nil)), exact
}

// signature is the fingerprint of a regular language, the first words of any other, or failing those the source.
func (w *submission) signature(v value.Value) (signature string, exact bool) {
	const firstWords, quickSearch, shortRun = 100, 2000, 10_000
	ctx, stop := within(w.ctx, w.patience)
	defer stop()
	limits := w.key.Limits
	limits.Search, limits.Run = quickSearch, shortRun
	ctx = limit.With(ctx, limits)
	l, isLanguage := v.(value.Language)
	if isLanguage && language.IsRegular(l) {
		if d, err := language.ToDFA(ctx, l); err == nil {
			if digits, err := fa.Fingerprint(ctx, d); err == nil {
				return digits, true
			}
		}
	} else if isLanguage {
		if words, err := sortedWords(ctx, l, firstWords); err == nil {
			return words, false
		}
	}
	return w.source(v), true
}

// sortedWords spells the first words of l, in an order that does not depend on how its alphabet was declared.
func sortedWords(ctx context.Context, l value.Language, count int) (string, error) {
	const reach = 8
	set, err := l.AsSet(ctx)
	if err != nil {
		return "", err
	}
	sigma := alphabet.Sorted(l.Alphabet().Names()...)
	words, _, err := sets.FirstWords(ctx, sets.Over(set, sigma), count)
	var spelled strings.Builder
	for _, word := range words {
		// One search reaches further than another, so only the words near the first may count.
		if len(word) <= len(words[0])+reach {
			fmt.Fprintf(&spelled, "%q", sigma.Decode(word))
		}
	}
	return spelled.String(), err
}
