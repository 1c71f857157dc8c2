package lang

import (
	"maps"
	"slices"
	"strings"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
)

// otherNames pairs what to write with the names that other tools and books have for it.
var otherNames = []struct{ ours, theirs string }{
	{"minimize(M)", "minimise minimal min minify minimizedfa mindfa quotient reduce hopcroft"},
	{"determinize(N) to see the steps, or dfa(L) for the minimal DFA", "determinise todfa nfatodfa nfa2dfa subset subsets subsetconstruction powerset fromnfa todeterministic"},
	{"nfa(R)", "tonfa thompson regextonfa fromregex toepsilonnfa"},
	{"eliminate(M) to see the steps, or regex(L) for the shortest regex", "toregex tore dfatoregex nfatoregex regexp re stateelimination arden"},
	{"intersect(A, B), union(A, B) or difference(A, B)", "product crossproduct cross intersection"},
	{`"ab" in M, or run(M, "ab") to see the run`, "accepts accept acceptsinput matches match test simulate trace readinput member recognizes"},
	{"A == B", "equivalent equiv equals equal isequivalent isequivalentto compare same"},
	{"A <= B", "issubset subsetof includes"},
	{"draw(M)", "plot showdiagram diagram render view graph visualize"},
	{"the value on a line of its own, as every statement shows what it makes", "print display show echo"},
	{`export(M, "m.pdf")`, "save write topdf tolatex totikz tikz latex pdf savefig todot"},
	{`load("m.jff")`, "open read import readfile"},
	{"closure(N, q)", "eclose eclosure epsilonclosure epsclosure lambdaclosure eps"},
	{"remove_epsilon(N)", "rmepsilon removeeps removelambda eliminatelambda eliminateepsilon removeepsilontransitions"},
	{"concat(A, B)", "concatenate concatenation"},
	{"star(M)", "kleene kleenestar"},
	{"complement(M)", "negate invert"},
	{"reverse(M)", "reversal rev mirror"},
	{"complete(M)", "totalize tocomplete addtrap addsink"},
	{"words(L)", "enumerate strings generate language examples"},
	{"symbols(L)", "alphabet sigma"},
	{"accepting(M)", "final finals finalstates acceptingstates"},
	{`reach(M, "ab", from=q)`, "δ delta deltahat next step"},
	{"size(M) for states, len(w) for symbols", "length numstates"},
	{"kind(x)", "type typeof"},
	{"table(M)", "transitions transitiontable"},
	{"is_empty(L)", "empty"},
	{"is_finite(L)", "finite isinfinite"},
	{"pump(L, …) or classes(L), which give evidence either way", "isregular regular pumping pumpinglemma"},
	{"a block such as dfa M { start p; accept q; p -> q : a }", "automaton fa fsa machine gnfa"},
}

// otherName returns what to write for a name from another tool.
func otherName(name string) (ours string, found bool) {
	key := " " + strings.ToLower(strings.ReplaceAll(name, "_", "")) + " "
	for _, entry := range otherNames {
		if strings.Contains(" "+entry.theirs+" ", key) {
			return entry.ours, true
		}
	}
	return "", false
}

// spellingFix returns the likely remedy for a name that is no built-in.
func (t *builtinTable) spellingFix(name string) string {
	if ours, ok := otherName(name); ok {
		return "Write " + ours + "."
	}
	if near, ok := spell.Nearest(name, t.names()); ok && len(name) > 1 {
		return "Did you mean " + t.byName[near].signature() + "?"
	}
	return "help() lists the built-ins."
}

func (e *evaluator) unknownFunction(x *syntax.Call) error {
	name := x.Function.Name
	err := x.Function.Errorf("there is no built-in %s", spell.Clip(name))
	if isLanguage(e.variables[name].value) {
		return err.WithFix(`To run it on a word, write run(%s, "ab"); to concatenate, %[1]s·(…).`, spell.Clip(name))
	}
	if fix := syntax.SlashesFix(x.Text()); fix != "" && len(name) < 3 {
		return err.WithFix("%s", fix)
	}
	return err.WithFix("%s", e.builtins.spellingFix(name))
}

func (e *evaluator) undefined(x *syntax.Name) *scan.Error {
	name := spell.Clip(x.Name)
	err := x.Errorf("%s is not defined", name)
	if x.Name == "exit" || x.Name == "quit" {
		return err.WithFix("To leave a console, press Ctrl-D.")
	}
	if b, ok := e.builtins.byName[x.Name]; ok {
		return x.Errorf("%s is a built-in, and needs brackets", name).WithFix("Call it as %s, or see help(%s).", b.signature(), name)
	}
	if plain, primed := strings.CutSuffix(x.Name, "'"); primed && isLanguage(e.variables[plain].value) {
		return err.WithFix("For the complement of %s, write ~%[1]s.", spell.Clip(plain))
	}
	if near, ok := spell.Nearest(x.Name, append(slices.Sorted(maps.Keys(e.variables)), "true", "false", "none")); ok && len(x.Name) > 2 {
		return err.WithFix("Did you mean %s?", near)
	}
	for _, other := range slices.Sorted(maps.Keys(e.variables)) {
		if rest, ok := strings.CutPrefix(x.Name, other); ok && e.variables[rest].value != nil {
			return err.WithFix("To concatenate, write %s·%s or concat(%[1]s, %[2]s).", other, rest)
		}
		if strings.EqualFold(other, x.Name) && e.variables[other].value != nil && x.Name != strings.ToLower(x.Name) {
			return err.WithFix("Did you mean %s?", other)
		}
	}
	if x.Name == strings.ToLower(x.Name) {
		return err.WithFix(`A word goes in quotes, "%s", and a regex between slashes, /%[1]s/.`, name)
	}
	return err.WithFix("Define it first, or run the cell that does.")
}
