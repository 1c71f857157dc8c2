package eval

import (
	"maps"
	"slices"
	"strings"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
)

// otherName returns what to write for a name from another tool.
func (l *Library) otherName(name string) (ours string, found bool) {
	key := strings.ToLower(strings.ReplaceAll(name, "_", ""))
	for _, topic := range slices.Backward(l.Topics) {
		for _, entry := range topic.OtherNames {
			if slices.Contains(strings.Fields(entry.Theirs), key) {
				return entry.Ours, true
			}
		}
	}
	return "", false
}

// SpellingFix returns the likely remedy for a name that is no built-in.
func (l *Library) SpellingFix(name string) string {
	if ours, ok := l.otherName(name); ok {
		return "Write " + ours + "."
	}
	if near, ok := spell.Nearest(name, l.Names()); ok && len(name) > 1 {
		return "Did you mean " + l.Signature(near) + "?"
	}
	return "help() lists the built-ins."
}

func (e *Evaluator) UnknownFunction(x *syntax.Call) error {
	name := x.Function.Name
	err := x.Function.Errorf("there is no built-in %s", spell.Clip(name))
	if value.IsLanguage(e.ValueOf(name)) {
		return err.WithFix(`To run it on a word, write run(%s, "ab"); to concatenate, %[1]s·(…).`, spell.Clip(name))
	}
	if _, ok := e.ValueOf(name).(Applicable); ok {
		return x.Errorf("a map cannot be applied to a variable of the set").
			WithFix("For %[1]s(w) in L, write w in %[1]s^-1(L). For all the images of the words of L, write %[1]s(L).",
				spell.Clip(name))
	}
	if other, ok := e.InOtherCase(name); ok && !e.Library.Has(strings.ToLower(name)) {
		return err.WithFix("Did you mean %s?", other)
	}
	if fix := syntax.SlashesFix(x.Text()); fix != "" && len(name) < 3 {
		return err.WithFix("%s", fix)
	}
	return err.WithFix("%s", e.Library.SpellingFix(name))
}

// InOtherCase returns a variable whose name differs from this one only in capitals.
func (e *Evaluator) InOtherCase(name string) (string, bool) {
	for _, other := range slices.Sorted(maps.Keys(e.variables)) {
		if other != name && strings.EqualFold(other, name) {
			return other, true
		}
	}
	return "", false
}

func (e *Evaluator) undefined(x *syntax.Name) *scan.Error {
	name := spell.Clip(x.Name)
	err := x.Errorf("%s is not defined", name)
	if x.Name == "exit" || x.Name == "quit" {
		return err.WithFix("To leave a console, press Ctrl-D.")
	}
	if e.Library.Has(x.Name) {
		return x.Errorf("%s is a built-in, and needs brackets", name).
			WithFix("Call it as %s, or see help(%s).", e.Library.Signature(x.Name), name)
	}
	if plain, primed := strings.CutSuffix(x.Name, "'"); primed && value.IsLanguage(e.ValueOf(plain)) {
		return err.WithFix("For the complement of %s, write ~%[1]s.", spell.Clip(plain))
	}
	if near, ok := spell.Nearest(x.Name, append(slices.Sorted(maps.Keys(e.variables)), "true", "false", "none")); ok &&
		len(x.Name) > 2 {
		return err.WithFix("Did you mean %s?", near)
	}
	for _, other := range slices.Sorted(maps.Keys(e.variables)) {
		if rest, ok := strings.CutPrefix(x.Name, other); ok && e.ValueOf(rest) != nil {
			return err.WithFix("To concatenate, write %s·%s or concat(%[1]s, %[2]s).", other, rest)
		}
	}
	other, miscased := e.InOtherCase(x.Name)
	switch isLower := x.Name == strings.ToLower(x.Name); {
	case len(e.variables) == 0 && isLower && len(x.Name) > 1:
		return err.WithFix(`Nothing is defined yet; after a restart, run the cells above first. A word goes in quotes, "%s".`, name)
	case len(e.variables) == 0 && !isLower:
		return err.WithFix("Nothing is defined yet. After a restart, run the cells above: Run → Run All Above Selected Cell.")
	case miscased && isLower:
		return err.WithFix(`Did you mean %s? A word goes in quotes, "%s".`, other, name)
	case miscased:
		return err.WithFix("Did you mean %s?", other)
	case x.Name == "e" || spell.NamesEmptyWord(x.Name):
		return err.WithFix(`The empty word is ε, eps or "". Any other word goes in quotes, "%s".`, name)
	case isLower:
		return err.WithFix(`A word goes in quotes, "%s", and a regex between slashes, /%[1]s/.`, name)
	}
	return err.WithFix("Define it first, or run the cell that does.")
}
