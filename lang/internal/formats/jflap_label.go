package formats

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"myhill/lang/internal/spell"
	"myhill/lang/regex"
)

// doubtKind is a way in which JFLAP's reading of a label differs from its author's.
type doubtKind int

const (
	doubtList    doubtKind = iota // a,b
	doubtEmpty                    // λ
	doubtBracket                  // [a-zA-Z]
	doubtRange                    // 0-9
	doubtRegex                    // ab*
	doubtBlanks                   // "a "
	doubtKinds
)

// doubt is the warning about the first label of one kind, and how many others are of that kind.
type doubt struct {
	first  *Problem
	others int
}

// meaning returns what a label reads, and records its symbols and any doubt about it.
func (r *jflapReader) meaning(label string, line int) *regex.Regex {
	meaning := r.literal(label)
	if likely, kind := r.likely(label); likely != nil && !likely.Equal(meaning) {
		if r.lenient {
			meaning = likely
			for _, c := range label {
				r.signs[string(c)] = true
			}
		} else if d := &r.doubts[kind]; d.first != nil {
			d.others++
		} else {
			d.first = Problemf(line, "JFLAP reads the label %s as %s, and so does Myhill",
				quoted(label), describe(meaning)).
				WithFix(fmt.Sprintf("load(…, lenient=true) reads it as %s.", describe(likely)))
		}
	}
	for _, symbol := range meaning.Used() {
		r.used[symbol] = true
	}
	return meaning
}

func (r *jflapReader) warnOfDoubts() {
	for _, d := range r.doubts {
		if d.others > 0 {
			d.first.Message += fmt.Sprintf(" (likewise %s)", spell.Count(d.others, "other label"))
		}
		if d.first != nil {
			r.content.Warnings = append(r.content.Warnings, d.first)
		}
	}
}

// describe says in English what a label reads.
func describe(meaning *regex.Regex) string {
	switch op := meaning.Op; {
	case op == regex.OpEmpty:
		return "no symbol at all"
	case op == regex.OpEpsilon:
		return "the empty word"
	case op == regex.OpSymbol:
		return "the ordinary symbol " + quoted(meaning.Symbol)
	case op == regex.OpClass:
		return "one symbol of " + spell.Clip(meaning.String())
	case isWord(meaning):
		return "one word of " + spell.Count(len(meaning.Subs), "symbol")
	case op == regex.OpUnion:
		var choices []string
		for _, choice := range meaning.Subs {
			if isWord(choice) {
				choices = append(choices, spell.Quote(cmp.Or(spelled(choice), "ε")))
			} else {
				choices = append(choices, "/"+choice.String()+"/")
			}
		}
		return spell.Clip(spell.List(choices, "or"))
	}
	return "the regex /" + spell.Clip(meaning.String()) + "/"
}

// isWord reports whether r is only symbols side by side.
func isWord(r *regex.Regex) bool {
	return !slices.ContainsFunc(r.Operands(regex.OpConcat), func(sub *regex.Regex) bool {
		return sub.Op != regex.OpSymbol
	})
}

// spelled returns the characters of a regex that is a word.
func spelled(word *regex.Regex) string {
	var b strings.Builder
	for _, symbol := range word.Operands(regex.OpConcat) {
		b.WriteString(symbol.Symbol)
	}
	return b.String()
}

// literal returns what JFLAP takes a label for. Before version 8, one with a [ is the range from
// the first to the third character after it, whatever else it holds.
func (r *jflapReader) literal(label string) *regex.Regex {
	_, after, _ := strings.Cut(label, "[")
	if chars := []rune(after); len(chars) >= 3 && !r.version8 {
		return oneOf(between(chars[0], chars[2]))
	}
	return regex.Word(r.Cut(label))
}

// between returns the characters from first to last. JFLAP's characters have sixteen bits.
func between(first, last rune) []string {
	var symbols []string
	for c := first; c <= min(last, max(first, 0xffff)); c++ {
		if utf8.ValidRune(c) {
			symbols = append(symbols, string(c))
		}
	}
	return symbols
}

func oneOf(symbols []string) *regex.Regex {
	switch len(symbols) {
	case 0:
		return regex.Empty()
	case 1:
		return regex.Symbol(symbols[0])
	}
	return regex.Class(symbols)
}

var (
	bareRange  = spell.Lazily(`^([0-9A-Za-z]) ?(?:-|–|\.\.\.?|…) ?([0-9A-Za-z])$`)
	regexLabel = spell.Lazily(`^[\pL\pN(][\pL\pN ()+*]*$`)
)

// likely returns what the author of a label probably meant by it, or nil if nothing suggests itself.
func (r *jflapReader) likely(label string) (*regex.Regex, doubtKind) {
	const longest = 400 // nobody types more on an edge, and guessing at it could be slow
	text := strings.TrimSpace(label)
	if text == "" || len(text) > longest || r.known.Has(label) && utf8.RuneCountInString(label) > 1 {
		return nil, 0
	}
	if meaning, kind := r.likelyItem(text); meaning != nil {
		return meaning, kind
	}
	if items := strings.FieldsFunc(text, func(c rune) bool { return c == ',' || c == '|' }); len(items) > 1 {
		return r.likelyList(items), doubtList
	}
	if regexLabel().MatchString(text) && strings.ContainsAny(text, "+*") {
		if meaning, err := parseJFLAPRegex(r.meter.Limits,
			r.Cut(strings.ReplaceAll(text, " ", "")), IsEmptySign); err == nil {
			return meaning, doubtRegex
		}
	}
	items := strings.Fields(text)
	if r.lengths == nil && len(items) > 1 &&
		!slices.ContainsFunc(items, func(item string) bool { return utf8.RuneCountInString(item) > 1 }) {
		return r.likelyList(items), doubtList
	}
	if text != label {
		return r.literal(text), doubtBlanks
	}
	return nil, 0
}

func (r *jflapReader) likelyList(items []string) *regex.Regex {
	var choices []*regex.Regex
	for _, item := range items {
		item = strings.TrimSpace(item)
		if choice, _ := r.likelyItem(item); choice != nil {
			choices = append(choices, choice)
		} else if item != "" {
			choices = append(choices, regex.Word(r.Cut(item)))
		}
	}
	return regex.Union(choices...)
}

// likelyItem is likely for the forms that may also stand in a list.
func (r *jflapReader) likelyItem(text string) (*regex.Regex, doubtKind) {
	if IsEmptySign(text) || slices.Contains([]string{"eps", "epsilon", "lambda"}, strings.ToLower(text)) {
		return regex.Epsilon(), doubtEmpty
	}
	if match := bareRange().FindStringSubmatch(text); match != nil {
		if first, last := rune(match[1][0]), rune(match[2][0]); first < last &&
			unicode.IsDigit(first) == unicode.IsDigit(last) && unicode.IsUpper(first) == unicode.IsUpper(last) {
			return oneOf(between(first, last)), doubtRange
		}
	}
	if len(text) > 2 && text[0] == '[' && strings.IndexByte(text, ']') == len(text)-1 {
		return oneOf(classMembers([]rune(text[1 : len(text)-1]))), doubtBracket
	}
	if _, after, _ := strings.Cut(text, "["); utf8.RuneCountInString(after) >= 3 && !strings.ContainsAny(text, ",|") {
		return regex.Word(r.Cut(text)), doubtBracket
	}
	return nil, 0
}

// classMembers returns the characters of a class such as a-zA-Z_ or a, b, in order.
func classMembers(class []rune) []string {
	members := map[string]bool{}
	var symbols []string
	for i := 0; i < len(class); i++ {
		first, last := class[i], class[i]
		if i+2 < len(class) && class[i+1] == '-' {
			last, i = class[i+2], i+2
		} else if (first == ',' || first == ' ') && i > 0 && i < len(class)-1 {
			continue
		}
		for _, symbol := range between(min(first, last), max(first, last)) {
			if !members[symbol] {
				members[symbol], symbols = true, append(symbols, symbol)
			}
		}
	}
	slices.Sort(symbols)
	return symbols
}

// IsEmptySign reports whether a label is a typed λ or the like, which to JFLAP is a symbol as any other.
func IsEmptySign(text string) bool {
	return slices.Contains([]string{"λ", "ε", "ϵ", "Λ", "ɛ"}, text)
}
