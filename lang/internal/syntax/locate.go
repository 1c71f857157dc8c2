package syntax

import (
	"regexp"
	"strings"

	"myhill/lang/internal/syntax/scan"
)

// Spot is what surrounds the cursor in code that may be half typed, and so is not parsed.
type Spot struct {
	Start     int // of the name, or the inside of the string, that ends at the cursor
	InString  bool
	InComment bool

	BlockStart int // just inside the machine's block around the cursor, or 0

	// The innermost call around the cursor, if any.
	Function      string
	FirstArgument string
	Position      int      // of the argument, from 0
	Keyword       string   // of the argument
	Given         []string // the keywords so far
	InClaims      bool     // in the block after invariants(…)
}

var (
	machineHeader = regexp.MustCompile(`\b(dfa|g?nfa)(\s+[\pL\pN_']+)?(\s+over\s*(\{[^{}]*\}|[\pL\pN_]+))?\s*$`)
	definedName   = regexp.MustCompile(`(?m)(?:^|;)\s*(?:(?:dfa|g?nfa)\s+([\pL_][\pL\pN_']*)|([\pL_][\pL\pN_']*)\s*=[^=])`)
)

// Locate returns the Spot at a byte offset.
func Locate(code string, cursor int) Spot {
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
			if countSign.MatchString(line) {
				continue
			}
			top.InComment = !ended
			i += len(line)
		case '(', '[', '{':
			stack = append(stack, opened(code, i, *top, closed))
		case ')', ']', '}':
			if len(stack) > 1 {
				closed, stack = *top, stack[:len(stack)-1]
			}
		case ',':
			if top.Start > 0 {
				top.Position, top.Keyword = top.Position+1, ""
			}
		case '=':
			if name := lastName(strings.TrimRight(code[:i], " ")); top.Start > 0 && name != "" && !strings.HasPrefix(code[i:], "==") {
				top.Keyword, top.Given = name, append(top.Given, name)
			}
		}
	}
	spot := stack[len(stack)-1]
	spot.Start = cursor - len(lastName(code))
	return spot
}

// opened returns the Spot inside the bracket at i. Its Start is set only if it begins arguments.
func opened(code string, i int, outer, closed Spot) Spot {
	const longestHeader = 200
	before := code[max(i-longestHeader, 0):i]
	header := machineHeader.FindStringSubmatch(before)
	switch name := lastName(before); {
	case code[i] == '(' && name != "" && outer.BlockStart == 0:
		inside := strings.TrimLeft(code[i+1:], " ")
		return Spot{Start: i + 1, Function: name, FirstArgument: inside[:len(inside)-len(strings.TrimLeftFunc(inside, scan.IsNameChar))]}
	case code[i] == '{' && header != nil && strings.TrimSpace(header[2]) != "over":
		return Spot{BlockStart: i + 1}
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
func NamesDefined(code string) []string {
	var names []string
	for _, match := range definedName.FindAllStringSubmatch(code, -1) {
		if name := match[1] + match[2]; name != "over" {
			names = append(names, name)
		}
	}
	return names
}
