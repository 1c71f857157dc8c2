package closures

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// Map is a homomorphism, or a substitution if the image of some symbol is a language.
type Map struct {
	domain, target alphabet.Alphabet
	images         []symbolImage // by symbol of the domain
}

// symbolImage is the language if that is set, and otherwise the word. A word or a regular language is over the target.
type symbolImage struct {
	word     alphabet.Word
	language value.Language
}

// mapOf evaluates {0 -> a, 1 -> ab}. Its target is the current alphabet, if that has all the symbols of the images.
func mapOf(e *eval.Evaluator, x *syntax.Map) (value.Value, error) {
	var keys []string
	var images []value.Value
	var used alphabet.Alphabet
	placed := map[string]scan.Span{}
	for _, entry := range x.Entries {
		at := entry.Key.Where()
		symbols, err := eval.ItemSymbols(entry.Key)
		if err != nil {
			return nil, at.Wrap(err)
		}
		v, err := e.Image(entry.Image)
		if err != nil {
			return nil, err
		}
		if text, ok := v.(value.Text); ok {
			if v, err = e.AsWord(text, e.ReadingAlphabet()); err != nil {
				return nil, entry.Image.Where().Wrap(err)
			}
		}
		switch v := v.(type) {
		case value.Word:
			used = used.Union(alphabet.New(v.Symbols...))
		case value.Language:
			used = used.Union(v.Alphabet())
		default:
			return nil, entry.Image.Where().Errorf("this is %s, where a word or a language is wanted",
				value.Describe(v))
		}
		for _, symbol := range symbols {
			if earlier, twice := placed[symbol]; twice {
				return nil, at.Errorf("%s is given two images", spell.Clip(spell.Symbol(symbol))).Also(earlier).
					WithFix("For a choice of words, put them in braces: {0 -> {a, bb}}.")
			}
			placed[symbol], keys, images = at, append(keys, symbol), append(images, v)
		}
		if err := e.Limits.CheckItems(len(keys)); err != nil {
			return nil, err
		}
	}
	h := Map{domain: alphabet.New(keys...), target: e.ReadingAlphabet(), images: make([]symbolImage, len(keys))}
	if _, leaves := h.target.Foreign(used.Names()); leaves {
		h.target = alphabet.Sorted(used.Names()...)
	}
	for s, v := range images {
		var err error
		if w, isWord := v.(value.Word); isWord {
			h.images[s].word, _ = h.target.Encode(w.Symbols)
		} else if h.images[s].language, err = widened(e.Ctx, v.(value.Language), h.target); err != nil {
			return nil, err
		}
	}
	return h, nil
}

func (h Map) isSubstitution() bool {
	return slices.ContainsFunc(h.images, func(i symbolImage) bool { return i.language != nil })
}

// all reports whether every image that is a language passes a test.
func (h Map) all(test func(value.Language) bool) bool {
	return !slices.ContainsFunc(h.images, func(i symbolImage) bool { return i.language != nil && !test(i.language) })
}

// imageOf returns the image of a symbol, or an error that names the symbol.
func (h Map) imageOf(symbol string) (symbolImage, error) {
	s, ok := h.domain.Index(symbol)
	if !ok {
		name := spell.Clip(spell.Symbol(symbol))
		fix := fmt.Sprintf("Give it one in the map: %[1]s -> %[1]s keeps it, and %[1]s -> ε erases it.", name)
		return symbolImage{}, scan.Failure(fix,
			"the symbol %s has no image: the %s is on %s", name, h.Kind(), spell.Clip(spell.Set(h.domain.Names())))
	}
	return h.images[s], nil
}

// wordsOver returns the image of each symbol under a homomorphism, over an alphabet that holds the target.
func (h Map) wordsOver(sigma alphabet.Alphabet) []alphabet.Word {
	words := make([]alphabet.Word, len(h.images))
	for s, image := range h.images {
		words[s], _ = sigma.Encode(h.target.Decode(image.word))
	}
	return words
}

// Kind, Typeset and Source are those of value.Value.
func (h Map) Kind() string {
	if h.isSubstitution() {
		return "substitution"
	}
	return "homomorphism"
}

func (h Map) Typeset(w explain.Writer) doc.Text {
	return value.Bracketed("{", "}", len(h.images), func(s int) doc.Text {
		return doc.Cat(w.Symbol(h.domain, alphabet.Symbol(s)), doc.Math(" → "), h.typesetImage(w, h.images[s]))
	})
}

func (h Map) typesetImage(w explain.Writer, image symbolImage) doc.Text {
	if image.language != nil {
		return image.language.Typeset(w)
	}
	return w.Word(h.target, image.word)
}

func (h Map) Source(w explain.Writer) string {
	entries := make([]string, len(h.images))
	for s, image := range h.images {
		entries[s] = spell.Symbol(h.domain.Name(alphabet.Symbol(s))) + " -> " + h.imageSource(w, image)
	}
	source := "{" + strings.Join(entries, ", ") + "}"
	if h.hasBareTarget() {
		return source
	}
	return source + " over " + spell.Set(h.target.Names())
}

func (h Map) hasBareTarget() bool {
	return !slices.ContainsFunc(h.target.Names(), func(name string) bool { return !spell.IsBareSymbol(name) })
}

func (h Map) imageSource(w explain.Writer, image symbolImage) string {
	switch spelled := h.target.Spell(image.word); {
	case image.language != nil:
		source := image.language.Source(w)
		if strings.HasPrefix(source, "/") || strings.HasPrefix(source, "{") {
			return source
		}
		return "(" + source + ")"
	case len(image.word) == 0:
		return w.Notation.EmptySign()
	case h.hasBareTarget() && spelled != "e" && !spell.NamesEmptyWord(spelled):
		return spelled
	default:
		return spell.Quote(spelled)
	}
}

// Script and Letter are those of value.Scripted.
func (h Map) Script(_ context.Context, w explain.Writer) (string, error) {
	for _, image := range h.images {
		if m, ok := image.language.(value.Machine); ok {
			w.Limits.Steps = max(w.Limits.Steps, m.Len())
		}
	}
	return h.Source(w), nil
}

func (Map) Letter() string { return "h" }

// Alphabet is that of value.Reader: the symbols that have an image.
func (h Map) Alphabet() alphabet.Alphabet { return h.domain }

// AppliedBy is that of eval.Applicable.
func (Map) AppliedBy() string { return "image" }

// Advice is that of value.Adviser.
func (Map) Advice() string {
	return "A map is applied to a word or a language: h(L), or h^-1(L) for the inverse image. " +
		"In a set of words, an arrow goes in quotes."
}

// compareMaps gives == and != on homomorphisms.
func compareMaps(c eval.Comparison, a, b value.Value) (value.Value, error) {
	g, leftIsMap := a.(Map)
	h, rightIsMap := b.(Map)
	if !leftIsMap || !rightIsMap || c.Op != syntax.Equal && c.Op != syntax.NotEqual {
		return nil, nil
	}
	if g.isSubstitution() || h.isSubstitution() {
		return nil, scan.Failure(`Compare the images of each symbol: s("0") == t("0").`,
			"%s does not compare substitutions",
			c.Op)
	}
	for _, symbol := range g.domain.Union(h.domain).Names() {
		left, errLeft := g.imageOf(symbol)
		right, errRight := h.imageOf(symbol)
		if errLeft != nil || errRight != nil || !slices.Equal(g.target.Decode(left.word), h.target.Decode(right.word)) {
			return value.Because(c.Op == syntax.NotEqual, "they differ on %v", explain.SymbolNamed(symbol)), nil
		}
	}
	return value.Because(c.Op == syntax.Equal, "each symbol has the same image under both"), nil
}
