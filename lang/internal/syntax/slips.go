package syntax

import (
	"fmt"
	"slices"
	"strings"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
)

// unexpected returns the error for what comes next, where want should.
func (p *parser) unexpected(want string) *scan.Error {
	before := p.Pos
	r := p.skip()
	onLaterLine := strings.Contains(p.From(before).Text(), "\n")
	if p.open.File != nil && (r == scan.EOF || onLaterLine && want != "a value" && !p.closedLater()) {
		err := p.open.Unclosed(p.closer)
		err.Incomplete = r == scan.EOF && p.closer != "|"
		return err
	}
	if r == scan.EOF || r == '\n' {
		return p.From(p.Pos).Errorf("the line ends where %s should be", want).
			WithFix("A statement ends with its line, unless a bracket is open.")
	}
	fix := p.slipFix()
	start := p.Pos
	if r == '\'' || p.While(scan.IsNameChar) == "" {
		p.Next()
	}
	got := p.From(start)
	err := got.Errorf("got %s, want %s", spell.Clip(got.Text()), want).WithFix("%s", fix)
	if strings.ContainsRune(")]}", r) && p.open.File == nil {
		err.Message = fmt.Sprintf("this %c closes nothing", r)
	} else if strings.ContainsRune(")]}", r) && string(r) != p.closer {
		return err.Also(p.open).WithFix("The %s is still open: close it with %s.", p.open.Text(), p.closer)
	}
	return err
}

// closedLater reports whether the rest of the text has a closer to spare for the open bracket.
func (p *parser) closedLater() bool {
	return strings.Count(p.Rest(), p.closer) > strings.Count(p.Rest(), p.open.Text())
}

// slips are signs from other languages and from the board, longest first, with what to write instead.
var slips = []struct{ sign, fix string }{
	{"=>", "Write >= for at least, and implies for implication."},
	{"=<", "Write <= for at most."},
	{"<>", "Write != for unequal."},
	{"||", "Write or."},
	{"//", "A comment starts with #. The regex of the empty word is /ε/."},
	{":=", "Write = to give a name."},
	{"=", "Write == to compare. A single = gives a name to a value: M = minimize(N)."},
	{"&", "Write and between conditions, and a single & for intersection."},
	{"|", "Between languages, union is + or ∪; between conditions, write or."},
	{"!", "Write not before a condition, and ~ before a language."},
	{"'", `Text goes in double quotes: "ab".`},
	{".", "There are no methods: write minimize(M) for M.minimize(). Concatenation is A·B or concat(A, B)."},
	{"\\", "Write A - B for difference. Tab completes LaTeX's names for signs."},
	{"⊂", "Books differ on this sign: write ⊆ or <= for a subset, and < for a proper one."},
	{"/", "A regex stands between two slashes, A·B concatenates, and A / B is a quotient."},
	{"$", "$A is needed only inside a regex; here, write A."},
	{"%", "This kernel has no magics; help() lists what it has."},
	{"_", `For the number of a's in w, write #a(w) or count(w, "a").`},
	{"for", "There are no loops. A set such as { a^n : n > 0 } says it for all n."},
}

// slipFix returns the likely remedy for the sign that comes next, if it is a known slip.
func (p *parser) slipFix() string {
	if fix := p.quotesFix(); fix != "" {
		return fix
	}
	if rest := p.Rest(); len(rest) > 1 && rest[0] == '.' && '0' <= rest[1] && rest[1] <= '9' {
		return "Numbers are whole. For half marks, double them all."
	}
	for _, slip := range slips {
		if p.sees(slip.sign) {
			return slip.fix
		}
	}
	line, _, _ := p.Here().Line()
	if strings.Contains(line, "->") || strings.Contains(line, "→") {
		if strings.Contains(line, "|") && !strings.Contains(line, ":") {
			return ruleFix
		}
		return edgeFix
	}
	return SlashesFix(likelyRegex(line))
}

var (
	fileLike  = spell.Lazily(`^[\pL\pN_/-]+\.[a-z]{2,5}$`)
	powerLike = spell.Lazily(`^[\pL\pN ]+\^[\pL\pN ^{}+!]+$`)
)

// quotesFix returns the advice to quote the argument being read, if it looks like a file's name or a word with powers.
func (p *parser) quotesFix() string {
	if p.closer != ")" && p.closer != "]" {
		return ""
	}
	const ends = ",=()[]\n"
	before := p.From(p.open.Start).Text()
	after := p.Rest()
	if end := strings.IndexAny(after, ends); end >= 0 {
		after = after[:end]
	}
	switch argument := strings.TrimSpace(before[strings.LastIndexAny(before, ends)+1:] + after); {
	case fileLike().MatchString(argument) && strings.HasPrefix(p.Rest()[len(after):], "("):
		return "" // a method
	case fileLike().MatchString(argument):
		return fmt.Sprintf(`A file's name goes in quotes: "%s".`, spell.Clip(argument))
	case powerLike().MatchString(argument) && !p.condition:
		return strings.TrimSpace(bracesFix(argument) +
			fmt.Sprintf(` A word goes in quotes: "%s".`, spell.Clip(argument)))
	case !p.condition:
		return bracesFix(argument)
	}
	return ""
}

var (
	exponentLetter = spell.Lazily(`\^\{?[0-9]*([a-z])`)
	builderLike    = spell.Lazily(`^(?:[\pL\pN ()^{}+]*\^[\pL\pN ()^{}+]*|\pL+ (?:in|∈) [^:|]+|[u-z]+ ?)[:|] *\S`)
)

// bracesFix returns the advice to put braces round text, or "" if it does not look like a set without them.
func bracesFix(text string) string {
	if builderLike().MatchString(text) {
		template, _, _ := strings.Cut(strings.Replace(text, "|", ":", 1), ":")
		return fmt.Sprintf("A set goes in braces: { %s : … }.", spell.Clip(strings.TrimSpace(template)))
	}
	var bounds []string
	for _, match := range exponentLetter().FindAllStringSubmatch(text, -1) {
		if !slices.Contains(bounds, match[1]) {
			bounds = append(bounds, match[1])
		}
	}
	if !powerLike().MatchString(text) || bounds == nil ||
		!strings.ContainsAny(text[:1], "0123456789abcdefghijklmnopqrstuvwxyz") {
		return ""
	}
	return fmt.Sprintf("A set goes in braces: { %s : %s >= 0 }.", spell.Clip(text), strings.Join(bounds, ", "))
}

const edgeFix = "Moves belong in a machine's block: dfa M { start p; accept q; p -> q : a }"

const ruleFix = "Rules belong in a grammar's block: grammar G { S -> aSb | ε }"

var regexInLine = spell.Lazily(`^(?:.*(?:=|\bin |,)\s*|\s*[a-z_]{3,}\()?(.*)$`)

// likelyRegex returns the end of a line, after any =, comma or call.
func likelyRegex(line string) string {
	line, _, _ = strings.Cut(line, "#")
	text := strings.TrimSpace(regexInLine().FindStringSubmatch(line)[1])
	if strings.Count(text, ")") > strings.Count(text, "(") {
		return strings.TrimSuffix(text, ")")
	}
	return text
}

var regexLike = spell.Lazily(`^[\pL\pN ()+*|∪?^]*[*+|∪][\pL\pN ()+*|∪?^]*$`)

// SlashesFix returns the advice to put text between slashes, or "" if it does not look like a regex.
func SlashesFix(text string) string {
	if !regexLike().MatchString(scan.Normalize(text)) {
		return ""
	}
	return fmt.Sprintf("A regex goes between slashes: /%s/", spell.Clip(text))
}

// unfinished returns the error for a statement that goes on where it should end.
func (p *parser) unfinished(s *Statement) error {
	line, _, _ := s.Line()
	slashes := SlashesFix(likelyRegex(line))
	rest, _, _ := strings.Cut(p.Rest(), "\n")
	rest, _, _ = strings.Cut(rest, " #")
	braces := bracesFix(strings.TrimSpace(p.From(s.Value.Where().Start).Text() + rest))
	nextIsValue := scan.IsNameChar(p.peek()) || p.sees("(", "{", "/", `"`)
	divides, assigns := p.sees("/"), p.sees("=")
	call, _ := s.Value.(*Call)
	err := p.unexpected("the end of the statement")
	name, _ := s.Value.(*Name)
	switch {
	case name != nil && s.Target == nil && !s.Assert && nextIsValue:
		err.Fix = p.firstWordFix(name.Name)
	case call != nil && len(call.Args) == 1 && len(call.Function.Name) == 1 && s.Target == nil && !s.Assert && assigns:
		err.Fix = fmt.Sprintf("Write == to compare. A map is defined all at once: %s = {0 -> a, 1 -> ab}.",
			call.Function.Name)
	case braces != "":
		err.Fix = braces
	case slashes != "":
		err.Fix = slashes
	case nextIsValue && !divides:
		err.Fix = concatFix
	}
	return err
}

const concatFix = "To concatenate languages, write A·B or concat(A, B). To start another statement, use a new line."

func (p *parser) firstWordFix(word string) string {
	switch strings.ToLower(word) {
	case "start", "accept", "final", "states":
		return edgeFix
	case "import", "from", "def", "for", "if", "while", "pip":
		return "This kernel runs the Myhill language, not Python. help() is its crib."
	case "let", "var", "regex":
		return "A name is given a value like this: R = /a*b/"
	case "cfg", "automaton", "machine", "fa", "fsa", "enfa", "npda", "dpda", "turing":
		return "A block begins with " + spell.List(keywordsOf(p.readers), "or") + ". An nfa may have ε-moves."
	}
	if word != strings.ToLower(word) && len(word) <= len("L12") {
		return concatFix
	}
	return fmt.Sprintf("Arguments go in brackets: %s(…).", spell.Clip(word))
}

func isWordMod(b *Binary) bool { return b.Op == Modulo && b.Sign.Text() == "mod" && !b.Bracketed }

// checkLooseMod refuses `a + b mod n`, where a programmer and a mathematician bracket differently.
func checkLooseMod(b *Binary) error {
	if b.Op != Plus && b.Op != Minus {
		return nil
	}
	clip := func(e Expr) string { return spell.Clip(e.Where().Text()) }
	for _, side := range []Expr{b.Right, b.Left} {
		mod, ok := side.(*Binary)
		if !ok || !isWordMod(mod) {
			continue
		}
		err := mod.Sign.Errorf("mod beside %s can be read in two ways", b.Op)
		if side == b.Right {
			return err.WithFix("Write (%[1]s %[2]s %[3]s) mod %[4]s, or %[1]s %[2]s (%[3]s mod %[4]s).",
				clip(b.Left), b.Op, clip(mod.Left), clip(mod.Right))
		}
		return err.WithFix("Write (%[1]s mod %[2]s) %[3]s %[4]s, or %[1]s mod (%[2]s %[3]s %[4]s).",
			clip(mod.Left), clip(mod.Right), b.Op, clip(b.Right))
	}
	return nil
}

// checkCongruence refuses `len(w) = 1 mod 3`, which as arithmetic would say len(w) = 1.
func checkCongruence(c *Compare, inCondition bool) error {
	last := len(c.Ops) - 1
	mod, ok := c.Operands[last+1].(*Binary)
	if !ok || !isWordMod(mod) || c.Ops[last] != Equal && c.Ops[last] != NotEqual {
		return nil
	}
	_, constant := mod.Left.(*Number)
	if other, ok := c.Operands[last].(*Binary); ok && other.Op == Modulo || !constant || !inCondition {
		return nil
	}
	left := spell.Clip(c.Operands[last].Where().Text())
	return mod.Sign.Errorf("this can be read as a congruence, or as a comparison with one number").
		WithFix("For the congruence, write (%s) mod %s %s %s. For the number, write (%s).",
			left, spell.Clip(mod.Right.Where().Text()), c.Ops[last], mod.Left.Where().Text(), spell.Clip(mod.Text()))
}
