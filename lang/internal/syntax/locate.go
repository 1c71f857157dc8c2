package syntax

import (
	"slices"
	"strings"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
)

// Spot is what surrounds the cursor in code that may be half typed, and so is not parsed.
type Spot struct {
	Start     int // of the name, or the inside of the string, that ends at the cursor
	InString  bool
	InComment bool

	BlockStart int    // just inside the block around the cursor, or 0
	Block      string // its keyword

	// The innermost call around the cursor, if any.
	Function      string
	FirstArgument string
	Position      int      // of the argument, from 0
	Keyword       string   // of the argument
	Given         []string // the keywords so far
	InClaims      bool     // in the block after invariants(…)
}

var (
	blockHeader = spell.Lazily(`(?:([\pL\pN_']+)[ \t]+)?([\pL\pN_']+)(?:\s+over\s*(?:\{[^{}]*\}|[\pL\pN_]+))?\s*$`)
	definedName = spell.Lazily(`(?m)(?:^|;)\s*(?:([a-z]+)[ \t]+([\pL_][\pL\pN_']*)|([\pL_][\pL\pN_']*)\s*=[^=])`)
)

// headerKeyword returns the keyword if text ends with the header of a definition, such as `dfa M over {a, b}`.
func headerKeyword(text string, keywords []string) string {
	words := blockHeader().FindStringSubmatch(text)
	if words == nil || words[2] == "over" {
		return ""
	}
	for _, word := range words[1:] {
		if slices.Contains(keywords, word) {
			return word
		}
	}
	return ""
}

// Locate returns the Spot at a byte offset.
func Locate(code string, cursor int, readers []Reader) Spot {
	code = code[:cursor]
	stack := []Spot{{}}
	var closed Spot // the bracket closed last
	for i := 0; i < len(code); i++ {
		top := &stack[len(stack)-1]
		switch code[i] {
		case '"':
			end := stringEnd(code, i)
			if end == len(code) {
				top.Start, top.InString = i+1, true
				return *top
			}
			i = end
		case '#':
			line, _, ended := strings.Cut(code[i:], "\n")
			if countSign().MatchString(line) {
				continue
			}
			top.InComment = !ended
			i += len(line)
		case '(', '[', '{':
			stack = append(stack, opened(code, i, *top, closed, keywordsOf(readers)))
		case ')', ']', '}':
			if len(stack) > 1 {
				closed, stack = *top, stack[:len(stack)-1]
			}
		case ',':
			if top.Start > 0 {
				top.Position, top.Keyword = top.Position+1, ""
			}
		case '=':
			if name := lastName(strings.TrimRight(code[:i], " ")); top.Start > 0 &&
				name != "" && !strings.HasPrefix(code[i:], "==") {
				top.Keyword, top.Given = name, append(top.Given, name)
			}
		}
	}
	spot := stack[len(stack)-1]
	spot.Start = cursor - len(lastName(code))
	return spot
}

// opened returns the Spot inside the bracket at i. Its Start is set only if it begins arguments.
func opened(code string, i int, outer, closed Spot, keywords []string) Spot {
	const longestHeader = 200
	before := code[max(i-longestHeader, 0):i]
	switch name := lastName(before); {
	case code[i] == '(' && name != "" && outer.BlockStart == 0:
		inside := strings.TrimLeft(code[i+1:], " ")
		return Spot{Start: i + 1, Function: name,
			FirstArgument: inside[:len(inside)-len(strings.TrimLeftFunc(inside, scan.IsNameChar))]}
	case code[i] == '{' && headerKeyword(before, keywords) != "":
		return Spot{BlockStart: i + 1, Block: headerKeyword(before, keywords)}
	case code[i] == '{' && closed.Function == "invariants" && strings.HasSuffix(strings.TrimSpace(before), ")"):
		return Spot{FirstArgument: closed.FirstArgument, InClaims: true}
	}
	outer.Start = 0
	return outer
}

// stringEnd returns the offset of the quote or the line break that ends the string opened at i.
func stringEnd(code string, i int) int {
	for i++; i < len(code) && code[i] != '"' && code[i] != '\n'; i++ {
		if code[i] == '\\' {
			i++
		}
	}
	return min(i, len(code))
}

func lastName(text string) string { return text[len(strings.TrimRightFunc(text, scan.IsNameChar)):] }

// NamesDefined returns the names that half-typed code seems to define.
func NamesDefined(code string, readers []Reader) []string {
	var names []string
	for _, match := range definedName().FindAllStringSubmatch(code, -1) {
		defines := match[1] == "" || slices.Contains(keywordsOf(readers), match[1])
		if name := match[2] + match[3]; defines && name != "over" {
			names = append(names, name)
		}
	}
	return names
}
