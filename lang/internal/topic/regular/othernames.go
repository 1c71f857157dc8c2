package regular

import (
	"myhill/lang/internal/eval"
)

// otherNames leads from the names of other tools and books to ours.
var otherNames = []eval.OtherName{
	{Ours: "minimize(M)", Theirs: "minimise minimal min minify minimizedfa mindfa quotient reduce hopcroft"},
	{Ours: "determinize(N) to see the steps, or dfa(L) for the minimal DFA",
		Theirs: "determinise todfa nfatodfa nfa2dfa subset subsets subsetconstruction powerset fromnfa todeterministic"},
	{Ours: "nfa(R)", Theirs: "tonfa thompson regextonfa fromregex toepsilonnfa"},
	{Ours: "eliminate(M) to see the steps, or regex(L) for the shortest regex",
		Theirs: "toregex tore dfatoregex nfatoregex regexp re stateelimination arden"},
	{Ours: "intersect(A, B), union(A, B) or difference(A, B)", Theirs: "product crossproduct cross intersection"},
	{Ours: `"ab" in M, or run(M, "ab") to see the run`,
		Theirs: "accepts accept acceptsinput matches match test simulate trace readinput member recognizes"},
	{Ours: "A == B", Theirs: "equivalent equiv equals equal isequivalent isequivalentto compare same"},
	{Ours: "A <= B", Theirs: "issubset subsetof includes"},
	{Ours: "draw(M)", Theirs: "plot showdiagram diagram render view graph visualize"},
	{Ours: "the value on a line of its own, as every statement shows what it makes", Theirs: "print display show echo"},
	{Ours: `export(M, "m.pdf")`, Theirs: "save write topdf tolatex totikz tikz latex pdf savefig todot"},
	{Ours: `load("m.jff")`, Theirs: "open read import readfile"},
	{Ours: "closure(N, q)", Theirs: "eclose eclosure epsilonclosure epsclosure lambdaclosure eps"},
	{Ours: "remove_epsilon(N)",
		Theirs: "rmepsilon removeeps removelambda eliminatelambda eliminateepsilon removeepsilontransitions"},
	{Ours: "concat(A, B)", Theirs: "concatenate concatenation"},
	{Ours: "star(M)", Theirs: "kleene kleenestar"},
	{Ours: "complement(M)", Theirs: "negate invert"},
	{Ours: "reverse(M)", Theirs: "reversal rev mirror"},
	{Ours: "complete(M)", Theirs: "totalize tocomplete addtrap addsink"},
	{Ours: "words(L)", Theirs: "enumerate strings generate language examples"},
	{Ours: "symbols(L)", Theirs: "alphabet sigma"},
	{Ours: "accepting(M)", Theirs: "final finals finalstates acceptingstates"},
	{Ours: `reach(M, "ab", from=q)`, Theirs: "δ delta deltahat next step"},
	{Ours: "size(M) for states, len(w) for symbols", Theirs: "length numstates"},
	{Ours: "kind(x)", Theirs: "type typeof"},
	{Ours: "table(M)", Theirs: "transitions transitiontable"},
	{Ours: "is_empty(L)", Theirs: "empty"},
	{Ours: "is_finite(L)", Theirs: "finite isinfinite"},
	{Ours: "pump(L, …) or classes(L), which give evidence either way",
		Theirs: "isregular regular pumping pumpinglemma"},
	{Ours: "a block such as dfa M { start p; accept q; p -> q : a }", Theirs: "automaton fa fsa machine gnfa"},
}
