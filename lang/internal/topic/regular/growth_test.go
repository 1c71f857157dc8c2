package regular_test

import (
	"fmt"
	"strings"
	"testing"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/langtest"
)

// lastDigits returns the set of the words over some digits whose last few add up to 9.
func lastDigits(digits string, count int) string {
	terms := make([]string, count)
	for i := range terms {
		terms[i] = fmt.Sprintf("value(w[-%d], 10)", i+1)
	}
	return fmt.Sprintf("{ w in {%s}* : %s == 9 }", digits, strings.Join(terms, " + "))
}

// wideDFA returns the definition of a random DFA M of 10 states.
func wideDFA(symbols int) string {
	var b strings.Builder
	rng := fatest.Rand(1)
	for move := range 10 * symbols {
		fmt.Fprintf(&b, "q%d -> q%d : %c\n", move/symbols, rng.IntN(10), '一'+move%symbols)
	}
	return "dfa M { start q0; accept q0, q3, q6\n" + b.String() + "};"
}

func TestLargeJobs(t *testing.T) {
	for _, code := range []string{
		`assert distinguish({ 0^n 1^n : n > 0 }, words(/0*/, first=100))`,
		`assert not distinguish({ 0^n 1^n : n > 0 }, words(/0*1*/, first=66))`,
		`assert pump(~/a(a^97)*/, "a^97", n=60) and not pump(~/a(a^98)*/, "a^98", n=60)`,
		`R = eliminate(nfa(/[a-t]*/)); assert R == /[a-t]*/ and width(R) <= 60`,
		`R = eliminate(nfa(/[0-9]*"."[0-9]*/)); assert R == /[0-9]*"."[0-9]*/ and width(R) <= 60`,
		`R = eliminate(nfa(/[a-f]*/), method="equations"); assert R == /[a-f]*/ and width(R) <= 18`,
		`assert words(/0*1*/, first=7) == [ε, 0, 1, 00, 01, 11, 000] and words(/a*b/, first=3) == ["b", "ab", "aab"]`,
		`limits(moves=30000); assert len(words(/0*/, first=200)) == 200`,
		`L = ` + lastDigits("0..9", 7) + `; assert "50101232" in L and "1111111" not in L`,
		`assert dfa(` + lastDigits("0, 3, 6", 3) + `) == /(0+3+6)*(333 + 036 + 063 + 306 + 360 + 603 + 630)/`,
		`assert dfa(` + lastDigits("4, 5, 9", 2) + `) == /(4+5+9)*(45 + 54)/`,
	} {
		langtest.WithoutFiles(t).Must(code)
	}
	for _, code := range []string{`limits(moves=30000); words(/10*1/, first=200)`, wideDFA(300) + "regex(M)"} {
		if _, err := langtest.WithoutFiles(t).Try(code); !eval.IsOverLimit(err) {
			t.Errorf("%.50s gives %v", code, err)
		}
	}
}

// BenchmarkGrowth has each job at two sizes, to show how its cost grows. A refusal counts as an answer.
func BenchmarkGrowth(b *testing.B) {
	format := func(code string) func(int) string { return func(n int) string { return fmt.Sprintf(code, n) } }
	for _, job := range []struct {
		name  string
		sizes []int
		code  func(size int) string
	}{
		{"distinguish", []int{100, 400}, format(`distinguish({ 0^n 1^n : n > 0 }, words(/0*/, first=%d));`)},
		{"words", []int{1000, 5000}, format(`words(/0*/, first=%d);`)},
		{"pump", []int{100, 400}, format(`pump(~/a(a^997)*/, "a^997", n=%d);`)},
		{"regex", []int{30, 3000}, func(n int) string { return wideDFA(n) + "regex(M);" }},
		{"digits", []int{5, 7}, func(n int) string { return lastDigits("0..9", n) + ";" }},
	} {
		for _, size := range job.sizes {
			b.Run(fmt.Sprint(job.name, "/", size), func(b *testing.B) {
				b.ReportAllocs()
				for code := job.code(size); b.Loop(); {
					if _, err := langtest.WithoutFiles(b).Try(code); err != nil && !eval.IsOverLimit(err) {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
