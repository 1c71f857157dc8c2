package exercises

import (
	"cmp"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/language"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// loadWords reads a word from each line, as if it stood in quotes. It passes over blank lines, and comments
// that begin with "# ".
func loadWords(e *eval.Evaluator, in *eval.Input) (value.Value, error) {
	data, err := in.Bytes(e.Ctx)
	if err != nil {
		return nil, err
	}
	text, err := scan.Decode(data)
	if err != nil {
		return nil, err
	}
	file, guessed := scan.Mend(&scan.File{Name: in.Path, Text: text})
	if text = file.Text; guessed != nil {
		e.Warn(guessed)
	}
	var words [][]string
	var used []string
	reading, number, warned := e.ReadingAlphabet(), 0, false
	for line := range strings.SplitSeq(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n") {
		if number, line = number+1, strings.TrimSpace(line); line == "" || strings.HasPrefix(line, "# ") {
			continue
		}
		w, err := wordOfLine(e, line)
		if err == nil && e.CurrentAlphabet() != nil {
			err = language.CheckSymbols(w, reading)
		}
		if failed, ok := err.(*scan.Error); ok {
			return nil, formats.Problemf(number, "%s", failed.Message).WithFix(failed.Fix)
		}
		words, used = append(words, w), append(used, w...)
		if err = cmp.Or(err, e.Ctx.Err(), e.Limits.CheckItems(len(words)),
			e.Limits.CheckLength(len(used))); err != nil {
			return nil, err
		}
		if !warned && e.CurrentAlphabet() == nil && strings.ContainsAny(line, ", \t") && !strings.Contains(line, "^") {
			warned = true
			e.WarnOf(in, []*formats.Problem{formats.Problemf(number, "%s is read as one word", spell.Clip(line)).
				WithFix("Give each word a line of its own. For long symbols, declare the alphabet.")})
		}
	}
	if e.CurrentAlphabet() == nil {
		reading = alphabet.Sorted(alphabet.New(used...).Names()...)
	}
	return language.FiniteSpelled(reading, words...), nil
}

func wordOfLine(e *eval.Evaluator, line string) ([]string, error) {
	if len(line) > 1 && line[0] == '"' && line[len(line)-1] == '"' {
		line = line[1 : len(line)-1]
	}
	w, err := e.AsWord(value.Text(line), e.ReadingAlphabet())
	return w.Symbols, err
}
