package lang

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
	"myhill/render/doc"
)

// Completion is what may replace the bytes from Start to End.
type Completion struct {
	Start, End int
	Matches    []Match
}

// Match is one proposal of a Completion.
type Match struct {
	Text      string
	Kind      string // function, variable, keyword, param, value, state, path or sign
	Signature string // of a function; the kind of a variable
}

// Complete proposes what may stand at the cursor, which is a byte offset. It runs nothing.
func (in *Interpreter) Complete(code string, cursor int) Completion {
	cursor = min(max(cursor, 0), len(code))
	spot := syntax.Locate(code, cursor)
	typed := code[spot.Start:cursor]
	var matches []Match
	for _, match := range in.proposals(spot, code, typed) {
		if strings.HasPrefix(match.Text, typed) && !slices.Contains(matches, match) {
			matches = append(matches, match)
		}
	}
	if before := strings.TrimRightFunc(code[:cursor], scan.IsLetter); strings.HasSuffix(before, `\`) {
		if signs := signProposals(code[len(before):cursor]); len(signs) > 0 {
			return Completion{Start: len(before) - len(`\`), End: cursor, Matches: signs}
		}
	}
	return Completion{Start: spot.Start, End: cursor, Matches: matches}
}

// signProposals returns the sign of a LaTeX name, or those of all the names that begin so.
func signProposals(typed string) []Match {
	var matches []Match
	for _, name := range scan.LaTeXNames() {
		sign, _ := scan.LaTeXSign(name)
		match := Match{Text: string(sign), Kind: "sign", Signature: `\` + name}
		if name == typed {
			return []Match{match}
		}
		if strings.HasPrefix(name, typed) && !slices.ContainsFunc(matches, func(m Match) bool { return m.Text == match.Text }) {
			matches = append(matches, match)
		}
	}
	return matches
}

func matchesOf(kind string, texts ...string) []Match {
	matches := make([]Match, len(texts))
	for i, text := range texts {
		matches[i] = Match{Text: text, Kind: kind}
	}
	return matches
}

func (in *Interpreter) proposals(spot syntax.Spot, code, typed string) []Match {
	b := in.builtins.byName[spot.Function]
	p := b.paramAt(spot)
	switch {
	case spot.InComment:
		return nil
	case spot.InString && p.kind == aPath:
		folder, _ := filepath.Split(typed)
		var paths []string
		for _, name := range fileNames(filepath.Clean(folder)) {
			if !strings.HasPrefix(name, ".") || strings.HasPrefix(typed[len(folder):], ".") {
				paths = append(paths, folder+name)
			}
		}
		return matchesOf("path", paths...)
	case spot.InString:
		return matchesOf("value", p.choices...)
	case spot.BlockStart > 0:
		names := strings.FieldsFunc(code[spot.BlockStart:spot.Start], func(r rune) bool { return !scan.IsNameChar(r) })
		return append(matchesOf("state", slices.DeleteFunc(names, isBlockWord)...), matchesOf("keyword", blockWords()...)...)
	}
	matches := in.argumentProposals(spot, p)
	if len(matches) > 0 && spot.Keyword != "" {
		return matches
	}
	if b != nil && spot.Keyword == "" && spot.Position > 0 || b != nil && len(b.params) > 0 && b.params[0].byKeyword {
		for _, p := range b.params {
			if p.optional && !slices.Contains(spot.Given, p.name) {
				matches = append(matches, Match{Text: p.name + "=", Kind: "param"})
			}
		}
	}
	if len(matches) > 0 && typed == "" && p.optional {
		return matches
	}
	return append(matches, in.nameProposals(spot, code)...)
}

func blockWords() []string      { return []string{"start", "accept", "final", "states"} }
func isBlockWord(s string) bool { return slices.Contains(blockWords(), s) }

// paramAt returns the parameter whose argument is being typed, or one of no kind. b may be nil.
func (b *builtin) paramAt(spot syntax.Spot) param {
	if b != nil {
		for i, p := range b.params {
			if p.name == spot.Keyword || spot.Keyword == "" && i == spot.Position {
				return p
			}
		}
	}
	return param{optional: true}
}

func (in *Interpreter) argumentProposals(spot syntax.Spot, p param) []Match {
	var texts []string
	switch m, isMachine := in.variables[spot.FirstArgument].value.(machineValue); {
	case (p.kind == aState || p.kind == someStates || spot.InClaims) && isMachine:
		for q := range fa.State(min(m.Len(), in.limits.Draw)) {
			texts = append(texts, block.StateSource(m.Name(q)))
		}
		return matchesOf("state", texts...)
	case spot.Keyword == "":
	case p.kind == aFlag:
		texts = []string{"true", "false"}
	case p.kind == aChoice:
		for _, choice := range p.choices {
			texts = append(texts, spell.Quote(choice))
		}
	}
	return matchesOf("value", texts...)
}

func (in *Interpreter) nameProposals(spot syntax.Spot, code string) []Match {
	var matches []Match
	for _, name := range slices.Sorted(maps.Keys(in.variables)) {
		matches = append(matches, Match{Text: name, Kind: "variable", Signature: in.variables[name].value.kind()})
	}
	for _, name := range syntax.NamesDefined(code[:spot.Start]) {
		if in.variables[name].value == nil {
			matches = append(matches, Match{Text: name, Kind: "variable"})
		}
	}
	for _, name := range in.builtins.names() {
		matches = append(matches, Match{Text: name, Kind: "function", Signature: in.builtins.byName[name].signature()})
	}
	if spot.Function == "help" {
		return append(matches, matchesOf("value", cribNames()...)...)
	}
	return append(matches, matchesOf("keyword", append(syntax.Keywords(), "gnfa", "true", "false", "none", "Sigma")...)...)
}

// Inspect describes the name at the cursor, or else the call around it. It returns nil if there is neither.
func (in *Interpreter) Inspect(ctx context.Context, code string, cursor int) doc.Doc {
	cursor = min(max(cursor, 0), len(code))
	spot := syntax.Locate(code, cursor)
	end := len(code) - len(strings.TrimLeftFunc(code[cursor:], scan.IsNameChar))
	e := &evaluator{script: script{Interpreter: in}, ctx: ctx}
	if d := e.helpOn(code[spot.Start:end]); d != nil && !spot.InString {
		return d
	}
	return e.helpOn(spot.Function)
}
