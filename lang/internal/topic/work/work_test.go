package work_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"myhill/lang/internal/explain"
	"myhill/lang/internal/langtest"
	"myhill/lang/internal/syntax/sheet"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

const given = `
nfa N { start p; accept r; p -> p : 0, 1; p -> q : 1; q -> r : 0, ε };
dfa M { start a; accept d; a -> b : 0; b -> c : 0; c -> d : 0; a -> a : 1; b -> a : 1; c -> e : 1; e -> b : 0; e -> a : 1; d -> d : 0, 1 };
dfa Odd { start e; accept o; e -> o : 1; o -> e : 1; e -> e : 0; o -> o : 0 };
mealy Y { start p; p -> q : 0/0; q -> r : 0/0; r -> p : 0/1 };
grammar C { S -> AB | BC; A -> BA | a; B -> CC | b; C -> AB | a };
grammar G { S -> aSb | A; A -> cA | ε };
grammar E { E -> T E'; E' -> + T E' | ε; T -> ( E ) | id };
pda P { start p; accept q; p -> p : a, ε -> A; p -> q : b, A -> ε; q -> q : b, A -> ε };
tm T { start p; accept f; p -> p : a -> b, R; p -> f : _ -> L };
`

// constructions are all exported in each form, and their tables filled in.
var constructions = []string{
	`determinize(N)`, `remove_epsilon(N)`, `intersect(M, Odd)`, `minimize(M)`, `minimize(M, method="pairs")`, `minimize(M, method="matrix")`,
	`minimize(M, method="columns")`, `minimize(M, method="hopcroft")`, `minimize(M, method="brzozowski")`, `eliminate(M)`, `eliminate(Odd, method="gnfa")`,
	`eliminate(Odd, method="kleene")`, `minimize(Y)`, `moore(Y)`, `cyk(C, "baaba")`, `first(E)`, `follow(E)`, `ll(E)`, `lr(E)`, `items(G)`,
	`cnf(G)`, `gnf(G)`, `grammar(Odd)`, `grammar(P)`,
}

// further are only filled in.
var further = []string{
	`complement(M)`, `complete(dfa { start p; p -> q : a })`, `concat(N, Odd)`, `star(N)`, `reverse(M)`,
	`union(N, Odd)`, `difference(M, Odd)`, `determinize(N, all=true)`, `bypass(M, b)`, `shuffle(Odd, Odd)`,
	`nfa(/(a+b)*a/, method="thompson")`, `nfa(/(a+b)*a/, method="glushkov")`, `nfa(/(a+b)*a/, method="derivatives")`,
	`image({0 -> ab, 1 -> ε}, Odd)`, `preimage({a -> 01, b -> 1}, M)`, `quotient(M, /0/)`, `prefixes(M)`, `suffixes(M)`,
	`mealy(moore(Y))`, `trim(G)`, `remove_epsilon(G)`, `remove_units(G)`, `lr(G, method="lalr")`, `items(G, method="lr1")`,
	`grammar(P, method="pairs")`, `intersect(P, dfa(/a*b/))`,
}

func sheetsOf(s *langtest.Session, construction string) []explain.Sheet {
	s.Must("key = steps(" + construction + ");")
	return sheet.Typed(s.Inner.ValueOf("key").(value.Working).Last().Sheets())
}

func TestOwnTablesPassAndEachChangedCellFailsThere(t *testing.T) {
	s := langtest.New(t)
	s.Must(given)
	for _, construction := range slices.Concat(constructions, further) {
		sheets := sheetsOf(s, construction)
		if len(sheets) == 0 {
			t.Errorf("%s has no table", construction)
			continue
		}
		verdict := func() string { return s.Cell("check(" + sheet.Source(sheets, true) + ", key)") }
		if out := verdict(); !strings.Contains(out, "Every step is right") {
			t.Errorf("%s: its own tables fail:\n%s\n%s", construction, sheet.Source(sheets, true), out)
			continue
		}
		if out := s.Cell("check(" + sheet.Source(sheets, false) + ", key)"); !strings.Contains(out, "✗") {
			t.Errorf("%s: its blank tables give %s", construction, out)
		}
		for number, at := range sheets {
			for row := range at.Table.Rows {
				for _, column := range sheet.Columns(at)[1:] {
					if !at.Asks(row, column) {
						continue
					}
					cell := &at.Table.Rows[row].Cells[column]
					was := cell.Text
					cell.Text = doc.Math(wrong(construction, was.String()))
					out := verdict()
					cell.Text = was
					isThere := at.Place == nil || strings.Contains(out, at.Place(row, column).String())
					isThere = isThere && (len(sheets) == 1 || strings.Contains(out, fmt.Sprintf("table %d,", number+1)))
					if !strings.Contains(out, "✗ The first slip") || !isThere {
						t.Errorf("%s: a change in table %d, row %d, column %d gives %s", construction, number, row, column, out)
					}
				}
			}
		}
	}
}

func wrong(construction, entry string) string {
	switch {
	case strings.Contains(construction, "matrix"):
		return map[string]string{"0": "1", "1": "0"}[entry]
	case explain.Members(entry) == nil:
		return "1"
	}
	return "-"
}

func TestWorkThatIsNoTable(t *testing.T) {
	s := langtest.New(t)
	s.Must(given)
	s.Must(`dfa Partial { start u; accept w; u -> v : 0; v -> w : 0; x -> y : 0 };
		nfa Two { start u, v; accept w; u -> w : 0; v -> v : 0; w -> w : 0 };`)
	for _, c := range [][3]string{
		{`determinize(N)`, `determinize(N)`, "Every step is right"},
		{`intersect(M, Odd)`, `intersect(M, Odd)`, "Every step is right"},
		{`union(M, Odd)`, `intersect(M, Odd)`, "the accepting mark of"},
		{"dfa { start {p}; {p} -> {p} : 0; {p} -> {p,q} : 1; {p,q} -> {p} : 0; {p,q} -> {p,q} : 1 }", `determinize(N)`, "row {p}, column 1: ε-moves lead on"},
		{`M`, `determinize(N)`, "must be named by subsets"},
		{`[{{a,b,c,e},{d}}, {{a,b,e},{c},{d}}, {{a,e},{b},{c},{d}}]`, `minimize(M)`, "Every step is right"},
		{`[{{a,b,c,e},{d}}, {{a,b,e},{c},{d}}]`, `minimize(M)`, "another round would still split"},
		{`[{{a,b,c,e},{d}}, {{a,b},{c},{d},{e}}, {{a},{b},{c},{d},{e}}]`, `minimize(M)`, "round 1: a and e are apart.*\n+1 later difference only follows"},
		{`[{{a,b,c},{d}}]`, `minimize(M)`, "e is in no class"},
		{`[{{u,v},{w}}, {{u},{v},{w}}]`, `minimize(Partial)`, "Every step is right"},
		{`[{{u,v,x,y},{w}}, {{u,x,y},{v},{w}}, {{u},{x,y},{v},{w}}]`, `minimize(Partial)`, "Every step is right"},
		{`[{{u,v,x},{w}}]`, `minimize(Partial)`, "y is in no class"},
		{`[{{u,v},{w}}]`, `minimize(Partial)`, "another round would still split"},
		{`[{{u},{v},{w}}]`, `minimize(Partial)`, "round 0: u and v are apart"},
		{`dfa { start uv; accept vw; uv -> vw : 0; vw -> vw : 0 }`, `determinize(Two)`, "Every step is right"},
		{`dfa { start [u,v]; accept [w,v]; [u,v] -> [w,v] : 0; [w,v] -> [w,v] : 0 }`, `determinize(Two)`, "Every step is right"},
		{`dfa { start uv; accept w; uv -> w : 0; w -> w : 0 }`, `determinize(Two)`, "row uv, column 0"},
		{`dfa { start ee; accept oo; ee -> ee : 0; ee -> oo : 1; oo -> oo : 0; oo -> ee : 1 }`,
			`intersect(Odd, Odd)`, "Every step is right"},
		{`[{{p,q},{r}}, {{p},{q},{r}}]`, `minimize(Y)`, "Every step is right"},
		{`[gnfa { start s; accept f; s -> o : /0*1/; o -> o : /0+10*1/; o -> f : ε }, gnfa { start s; accept f; s -> f : /0*1(10*1+0)*/ }]`,
			`eliminate(Odd, method="gnfa")`, "Every step is right"},
		{`[gnfa { start s; accept f; s -> e : ε; e -> e : /0+10*1/; e -> f : /10*/ }, gnfa { start s; accept f; s -> f : /(0+10*1)*10*/ }]`,
			`eliminate(Odd, method="gnfa")`, "Every step is right"},
		{`[gnfa { start s; accept f; s -> o : /1/; o -> o : /0+10*1/; o -> f : ε }, gnfa { start s; accept f; s -> f : /1(10*1+0)*/ }]`,
			`eliminate(Odd, method="gnfa")`, `gnfa 1, on the edge from \S+ to o: it lacks "01".*\n+1 later difference only follows`},
		{`["p", "p", "q", "r"]`, `run(N, "01")`, "Every step is right"},
		{`["{p}", "{p}", "{r, q, p}"]`, `run(N, "01")`, "Every step is right"},
		{`["(a, 01)", "(b, 1)", "(a, ε)"]`, `run(M, "01")`, "Every step is right"},
		{`["a", "b", "c"]`, `run(M, "01")`, "item 3: no move leads from b to c"},
		{`["p", "q"]`, `run(Y, "0")`, "Every step is right"},
		{`["(p, ab, ε)", "(p, b, A)", "(q, ε, ε)"]`, `run(P, "ab")`, "Every step is right"},
		{`["(p, ab, ε)", "(p, b, A)", "(q, ε, A)"]`, `run(P, "ab")`, "item 3"},
		{`["pa", "b p _", "fb"]`, `run(T, "a")`, "Every step is right"},
		{`["pa", "bp"]`, `run(T, "a")`, "stopping after item 2"},
		{`["S", "aSb", "ab"]`, `derive(G, "ab")`, "form 3, ab: no one rule of S"},
		{`[cnf(G)]`, `cnf(G)`, "Every step is right"},
		{`[cnf(G, method="hopcroft")]`, `cnf(G)`, "Every step is right"},
		{`[remove_epsilon(G)]`, `cnf(G)`, "is a unit rule"},
		{`grammar { S -> aSb | ab | A; A -> cA | c }`, `remove_epsilon(G)`, "Every step is right"},
		{`grammar { S -> aSb | A; A -> cA | c }`, `remove_epsilon(G)`, `it no longer derives "ab"`},
		{"table {\n  b  a\n 1  B  A\n 2  A\n}", `cyk(C, "ba")`, "row 1.*another variable has a rule.*\n+1 later difference only follows"},
		{`"S => aSb ⇒ aAb => ab"`, `derive(G, "ab")`, "Every step is right"},
		{`"(a, 01) |- (b, 1) ⊢ (c, ε)"`, `run(M, "01")`, "item 3"},
		{`[gnfa { start e; accept o; e -> e : 0; e -> o : 1; o -> o : 0; o -> e : 1 }, /(0+10*1)*10*/]`,
			`eliminate(Odd)`, "Every step is right"},
		{`[gnfa { start e; accept o; e -> e : 0; e -> o : 1; o -> o : 0; o -> e : 1 }, /0*10*/]`,
			`eliminate(Odd)`, `the regex: it and the last gnfa differ on "111"`},
		{`[{p}, {q}]`, `run(N, "0")`, "in quotes, and this is a list that holds a set"},
		{`dfa { start x; accept x; x -> y : 1; y -> x : 1; x -> x : 0; y -> y : 0 }`, `complement(Odd)`, "✓ That is what"},
		{`dfa { start e; accept e; e -> o : 1; o -> e : 1; e -> e : 0; o -> e : 0 }`, `complement(Odd)`, "row o, column 0"},
		{`Odd`, `complement(Odd)`, "row e: it accepts"},
		{`nfa { start p; accept q, r; p -> p : 0, 1; p -> q, r : 1; q -> r : 0 }`, `remove_epsilon(N)`, "✓"},
		{`nfa { start p; accept q, r; p -> p : 0, 1; p -> q : 1; q -> r : 0 }`, `remove_epsilon(N)`, "row p, column 1"},
		{`pda { start s; accept f; s -> l : ε, ε -> S$; l -> l : ε, S -> a | a, a -> ε; l -> f : ε, $ -> ε }`,
			`pda(grammar { S -> a })`, "✓"},
		{`pda(G, method="bottom-up")`, `pda(G)`, "the result: it is not what"},
		{`G`, `pda(G)`, "the work for this is a PDA.*and this is a grammar"},
		{`grammar { X -> 0X | 1Y; Y -> 0Y | 1X | ε }`, `grammar(Odd)`, "✓"},
		{`rename(moore(Y))`, `moore(Y)`, "✓"},
		{`nfa(/ab/, method="glushkov")`, `nfa(/ab/, method="thompson")`, "✗"},
		{`["X_e = 0X_e + 1X_o", "X_o = 1 X_e + 0 X_o + ε", "X_o = 0*(1X_e + ε) = 0*1X_e + 0*", "X_e = (0+10*1)*10*"]`,
			`eliminate(Odd, method="equations")`, "Every step is right"},
		{`["e = 0e + 1o = 0*1o", "X_{o} = 10*1Xo + 0Xo + λ", "o = (0+10*1)*", "e = 0*1(0+10*1)*"]`,
			`eliminate(Odd, method="equations")`, "Every step is right"},
		{`["X_e = 0X_e + 1X_o", "X_o = 1X_e + 0X_o + ε", "X_o = 0*1X_e + ε", "X_e = (0+10*1)*1"]`,
			`eliminate(Odd, method="equations")`, `equation 3: its right side lacks "0".*\n+1 later difference only follows`},
		{`["X_e = 0X_e + 1X_o + ε"]`, `eliminate(Odd, method="equations")`, "equation 1: its right side has the empty word"},
		{`["X_e = ΣX_e + 1X_o"]`, `eliminate(Odd, method="equations")`, `equation 1: its right side has "11"`},
		{`["X_e = X_e 0 + X_o 1 + ε"]`, `eliminate(Odd, method="equations")`, "stands last in its term"},
		{`["X_e = (0X_e)*"]`, `eliminate(Odd, method="equations")`, "stands last in its term"},
		{`["X_e = 0X_z"]`, `eliminate(Odd, method="equations")`, "0X_z.* cannot be read"},
		{`["X_e = ?"]`, `eliminate(Odd, method="equations")`, "not filled in"},
		{`["0X_e + 1X_o"]`, `eliminate(Odd, method="equations")`, "begin with one unknown"},
		{`["X_e = (0+10*1)*10*"]`, `eliminate(Odd, method="equations")`, "there is none for X_o"},
		{`["X_o = 1X_e + 0X_o + ε", "X_e = 0X_e + 1X_o"]`, `eliminate(Odd, method="equations")`, "X_e with no unknown"},
		{`[/a*+a/, /a*/]`, `simplify(/a*a*+a/)`, "Every step is right"},
		{`[/a*+a/]`, `simplify(/a*a*+a/)`, "can still be made shorter"},
		{`[/aa*+a/, /aa*/]`, `simplify(/a*a*+a/)`, `regex 1: .* differ on the empty word.*\n+1 later difference only follows`},
		{`[]`, `minimize(M)`, "this is an empty list"},
		{`3`, `determinize(N)`, "the work for this is a dfa"},
		{`none`, `determinize(N)`, "not answered yet"},
	} {
		if out := s.Cell("mine = " + c[0] + ";\ncheck(mine, steps(" + c[1] + "))"); !regexp.MustCompile(c[2]).MatchString(out) {
			t.Errorf("%s for %s:\n%s\nwant %s", c[0], c[1], out, c[2])
		}
	}
}

// The equations that the steps print are a student's too, and each is wrong with more words on its right.
func TestOwnEquationsPassAndEachChangedOneFailsThere(t *testing.T) {
	s := langtest.New(t)
	printed := regexp.MustCompile(`(?m)^ *(?:L = )?(X_\S+ +=.*)$`)
	for seed := range 30 {
		s.Must(fmt.Sprintf(`R = random(%q, states=4, seed=%d);`, []string{"dfa", "nfa"}[seed%2], seed))
		var lines []string
		for _, match := range printed.FindAllStringSubmatch(s.Must(`eliminate(R, method="equations")`), -1) {
			lines = append(lines, strings.NewReplacer("[", "", "]", "").Replace(match[1]))
		}
		verdict := func() string {
			return s.Cell(`check(["` + strings.Join(lines, `", "`) + `"], steps(eliminate(R, method="equations")))`)
		}
		if out := verdict(); !strings.Contains(out, "Every step is right") {
			t.Fatalf("seed %d: %q give %s", seed, lines, out)
		}
		for i, line := range lines {
			unknown := strings.Fields(line)[0]
			lines[i] = line + " + (a+b)*"
			alone := s.Cell(`check(["` + unknown + ` = (a+b)*"], steps(eliminate(R, method="equations")))`)
			lacksAWord := strings.Contains(alone, "equation 1:")
			if out := verdict(); strings.Contains(out, fmt.Sprintf("slip is in equation %d:", i+1)) != lacksAWord {
				t.Errorf("seed %d: %s gives %s", seed, lines[i], out)
			}
			lines[i] = line
		}
	}
}

func TestABlankSheetHasNoAnswerAndABriefKeyNoProse(t *testing.T) {
	s := langtest.New(t)
	s.Must(given)
	for _, construction := range constructions {
		s.Must(fmt.Sprintf("full = steps(%s); short = steps(%[1]s, brief=true); empty = steps(%[1]s, blank=true);", construction))
		count := func(name string) (tables, paragraphs, blanks int) {
			for _, block := range doc.Doc(s.Inner.ValueOf(name).(value.Working).Document).Flat() {
				if table, ok := block.(doc.Table); ok {
					tables++
					for _, row := range table.Rows {
						blanks += len(slices.DeleteFunc(slices.Clone(row.Cells), func(c doc.Cell) bool { return c.Blank == 0 }))
					}
				} else if p, ok := block.(doc.Para); ok && p.Tone == doc.Normal {
					paragraphs++
				}
			}
			return tables, paragraphs, blanks
		}
		all, _, _ := count("full")
		tables, prose, _ := count("short")
		_, hints, blanks := count("empty")
		if tables > all || prose > 0 || hints > 0 || blanks == 0 {
			t.Errorf("%s: %d of %d tables and %d paragraphs in brief; %d paragraphs and %d cells in blank", construction, tables, all, prose, hints, blanks)
		}
	}
	if out := s.Must("steps(determinize(N), blank=true)"); strings.Contains(out, "{p") {
		t.Errorf("the blank names a subset: %s", out)
	}
	if out := s.Must("steps(determinize(N), brief=true)"); strings.Count(out, "δ") != 1 {
		t.Errorf("the growing table is not there just once: %s", out)
	}
}
