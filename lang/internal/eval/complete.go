package eval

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
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// Completion is what may replace the bytes from Start to End.
type Completion struct {
	Start, End int
	Matches    []Match
}

// Match has the fields of lang.Match.
type Match struct{ Text, Kind, Signature string }

// Complete proposes what may stand at the cursor, which is a byte offset. It runs nothing.
func (in *Session) Complete(code string, cursor int) Completion {
	cursor = min(max(cursor, 0), len(code))
	spot := syntax.Locate(code, cursor, in.Library.readers)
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
	if blanks := tabStop(spot, code[:cursor], matches); blanks != "" {
		matches = []Match{{Text: typed + blanks, Kind: "text", Signature: "to the next cell"}}
	}
	return Completion{Start: spot.Start, End: cursor, Matches: matches}
}

// tabStop returns the blanks that a Tab means in a table, unless the name of a state is half typed.
func tabStop(spot syntax.Spot, code string, matches []Match) string {
	typed := code[spot.Start:]
	isState := func(m Match) bool { return m.Kind == "state" }
	isHalf := typed != "" && slices.ContainsFunc(matches, isState) &&
		!slices.Contains(matches, Match{Text: typed, Kind: "state"})
	if spot.BlockStart == 0 || spot.InString || spot.InComment || isHalf {
		return ""
	}
	return block.TabStop(code[spot.BlockStart:])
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
		if strings.HasPrefix(name, typed) &&
			!slices.ContainsFunc(matches, func(m Match) bool { return m.Text == match.Text }) {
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

func (in *Session) proposals(spot syntax.Spot, code, typed string) []Match {
	params := in.paramsFor(spot)
	p := paramAt(params, spot)
	switch {
	case spot.InComment:
		return nil
	case spot.InString && p.completes == hintPaths:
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
		words := in.Library.blockWords(spot.Block)
		names = slices.DeleteFunc(names, func(name string) bool { return slices.Contains(words, name) })
		return append(matchesOf("state", names...), matchesOf("keyword", words...)...)
	}
	matches := in.argumentProposals(spot, p)
	if len(matches) > 0 && spot.Keyword != "" {
		return matches
	}
	if spot.Keyword == "" && spot.Position > 0 || len(params) > 0 && params[0].byKeyword {
		for _, p := range params {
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

// blockWords returns the words that begin lines in the blocks of that keyword.
func (l *Library) blockWords(keyword string) []string {
	return l.Kinds[slices.IndexFunc(l.Kinds, func(k Kind) bool { return k.Keyword == keyword })].Words
}

// paramsFor returns the parameters of the call around the cursor: those of the built-in that
// is for its first argument, if that is a variable, and otherwise of the general one.
func (in *Session) paramsFor(spot syntax.Spot) (params []param) {
	for i, b := range in.Library.Entries(spot.Function) {
		specs := b.specs()
		if i == 0 || len(specs) > 0 && specs[0].fits != nil && specs[0].fits(in.ValueOf(spot.FirstArgument)) {
			params = specs
		}
	}
	return params
}

// paramAt returns the parameter whose argument is being typed, or one that takes anything.
func paramAt(params []param, spot syntax.Spot) param {
	for i, p := range params {
		if p.name == spot.Keyword || spot.Keyword == "" && i == spot.Position {
			return p
		}
	}
	return param{optional: true}
}

func (in *Session) argumentProposals(spot syntax.Spot, p param) []Match {
	var texts []string
	switch m, isMachine := in.ValueOf(spot.FirstArgument).(value.Machine); {
	case (p.completes == hintStates || spot.InClaims) && isMachine:
		for q := range fa.State(min(m.Len(), in.Limits.Draw)) {
			texts = append(texts, block.StateSource(m.Name(q)))
		}
		return matchesOf("state", texts...)
	case spot.Keyword == "":
	case p.completes == hintFlags:
		texts = []string{"true", "false"}
	default:
		for _, choice := range p.choices {
			texts = append(texts, spell.Quote(choice))
		}
	}
	return matchesOf("value", texts...)
}

func (in *Session) nameProposals(spot syntax.Spot, code string) []Match {
	var matches []Match
	for _, name := range slices.Sorted(maps.Keys(in.variables)) {
		matches = append(matches, Match{Text: name, Kind: "variable", Signature: in.variables[name].value.Kind()})
	}
	for _, name := range syntax.NamesDefined(code[:spot.Start], in.Library.readers) {
		if in.ValueOf(name) == nil {
			matches = append(matches, Match{Text: name, Kind: "variable"})
		}
	}
	for _, name := range in.Library.Names() {
		matches = append(matches, Match{Text: name, Kind: "function", Signature: in.Library.Signature(name)})
	}
	if spot.Function == "help" {
		return append(matches, matchesOf("value", in.Library.cribNames()...)...)
	}
	keywords := syntax.Keywords()
	for _, kind := range in.Library.Kinds {
		if !in.Library.Has(kind.Keyword) {
			keywords = append(keywords, kind.Keyword)
		}
	}
	return append(matches, matchesOf("keyword", append(keywords, "true", "false", "none", "Sigma")...)...)
}

// Inspect describes the name at the cursor, or else the call around it. It returns nil if there is neither.
func (in *Session) Inspect(ctx context.Context, code string, cursor int) doc.Doc {
	cursor = min(max(cursor, 0), len(code))
	spot := syntax.Locate(code, cursor, in.Library.readers)
	end := len(code) - len(strings.TrimLeftFunc(code[cursor:], scan.IsNameChar))
	e := &Evaluator{script: script{Session: in}, Ctx: ctx}
	if d := e.HelpOn(code[spot.Start:end]); d != nil && !spot.InString {
		return d
	}
	return e.HelpOn(spot.Function)
}
