package setbuilder_test

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"myhill/lang"
	"myhill/lang/alphabet"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/langtest"
	"myhill/lang/internal/language"
	"myhill/lang/internal/sets"
)

type predicate = func(w string) bool

func matching(pattern string) predicate {
	return regexp.MustCompile("^(?:" + pattern + ")$").MatchString
}

// runsOf returns the test that w is runs of those symbols, whose lengths pass.
func runsOf(symbols string, pass func(n []int) bool) predicate {
	return func(w string) bool {
		var lengths []int
		for _, symbol := range symbols {
			rest := strings.TrimLeft(w, string(symbol))
			lengths, w = append(lengths, len(w)-len(rest)), rest
		}
		return w == "" && pass(lengths)
	}
}

// cutting returns the test that w can be cut in three parts that pass.
func cutting(pass func(x, y, z string) bool) predicate {
	return func(w string) bool {
		for j := range len(w) + 1 {
			for i := range j + 1 {
				if pass(w[:i], w[i:j], w[j:]) {
					return true
				}
			}
		}
		return false
	}
}

func mirror(w string) string {
	b := []byte(w)
	slices.Reverse(b)
	return string(b)
}

func binaryValue(w string) int {
	n, _ := strconv.ParseInt("0"+w, 2, 64)
	return int(n)
}

func isPrime(n int) bool { return big.NewInt(int64(n)).ProbablyPrime(0) }

type textbookSet struct {
	source, symbols string
	has             predicate
}

func compiledSets() []textbookSet {
	count := strings.Count
	return []textbookSet{
		{`{ w in {a,b}* : len(w) % 2 == 0 and count(w, "a") % 2 == 1 }`, "ab", func(w string) bool { return len(w)%2 == 0 && count(w, "a")%2 == 1 }},
		{`{ w | not contains(w, "aab") }`, "ab", func(w string) bool { return !strings.Contains(w, "aab") }},
		{`{w ∈ {0,1}* | w[1] = 1 ∧ w[-1] = 0}`, "01", matching("1.*0")},
		{`{w \in \Sigma^* | |w| ≥ 3, w[3] = 0} over {0, 1}`, "01", matching("..0.*")},
		{`Σ = {a, b}; { w : |w| mod 3 = 0 }`, "ab", matching("(...)*")},
		{`Σ = {a, b}; { w : n_a(w) mod 3 > n_b(w) mod 3 }`, "ab", func(w string) bool { return count(w, "a")%3 > count(w, "b")%3 }},
		{`Σ = {a, b}; { w : (n_a(w) + 2*n_b(w)) mod 3 < 2 }`, "ab", func(w string) bool { return (count(w, "a")+2*count(w, "b"))%3 < 2 }},
		{`Σ = {a, b}; { w : #a(w) - #b(w) ≡ 1 (mod 3) }`, "ab", func(w string) bool { return (count(w, "a")+2*count(w, "b"))%3 == 1 }},
		{`Σ = {a, b}; { w : ends(w, ab) or count(w, a) = 2 }`, "ab", matching(".*ab|b*ab*ab*")},
		{`Σ = {a, b}; { w : w[1] = w[|w|] }`, "ab", matching("a|b|a.*a|b.*b")},
		{`Σ = {a, b}; { w : w[|w| - 2] != "a" }`, "ab", matching(".*b..")},
		{`Σ = {a, b}; { w : w[2] not in {a} }`, "ab", matching(".b.*")},
		{`Σ = {0, 1}; { w : w[1] + w[2] not in {0, 2} }`, "01", matching("(01|10).*")},
		{`Σ = {a, b}; { w : even(#a(w)) == odd(|w|) }`, "ab", func(w string) bool { return count(w, "b")%2 == 1 }},
		{`Σ = {a, b}; { w : starts(w, "a") implies ends(w, "b") }`, "ab", matching("|b.*|a.*b")},
		{`Σ = {a, b}; { w : 2 <= |w| < 4, w != ab, w != ε }`, "ab", matching("aa|b.|...")},
		{`Σ = {a, b}; { w : |w| % 4 in {0, 3} }`, "ab", matching("(....)*(...)?")},
		{`Σ = {a, b}; k = 2; u = "ab"; { w : w[-k] = "a", not starts(w, u) }`, "ab", func(w string) bool { return matching(".*a.")(w) && !matching("ab.*")(w) }},
		{`Σ = {0, 1}; { w in {a,b}* : w in /aΣ*/ }`, "ab", matching("a.*")},
		{`{ w in {0,1}* : w != 11 and w != 111 }`, "01", func(w string) bool { return w != "11" && w != "111" }},
		{`{ w in {0,1}* : count(w, 00) == 2 }`, "01", matching("(1|01)*(000|001(1|01)*00)(1|10)*")},
		{`{ w in {0,1}^+ : value(w, 2) % 5 = 0, starts(w, 1) }`, "01", func(w string) bool { return binaryValue(w)%5 == 0 && matching("1.*")(w) }},
		{`{ w in {0,1}* : value(w^R, 2) % 5 = 0 }`, "01", func(w string) bool { return binaryValue(mirror(w))%5 == 0 }},
		{`{ w in {0,1}* : 40 < value(w, 2) <= 10^30 }`, "01", func(w string) bool { return binaryValue(w) > 40 }},
		{`{ w in {0..2}* : w[1] + w[2] = 2 }`, "012", matching("(02|11|20).*")},
		{`{ a^n b^m : n >= 3, m <= 2 }`, "ab", matching("aaa+b?b?")},
		{`{ aⁿbᵐ | n, m ≥ 1 }`, "ab", matching("a+b+")},
		{`{ a^n b^m : 1 <= n, m }`, "ab", matching("a+b+")},
		{`{ a^n b^m : even(n + m) }`, "ab", runsOf("ab", func(n []int) bool { return (n[0]+n[1])%2 == 0 })},
		{`{ a^n b^m : n >= 1, m >= 1, nm >= 3 }`, "ab", runsOf("ab", func(n []int) bool { return n[0]*n[1] >= 3 })},
		{`{ a^{2n} b^{2m+1} : n >= 0, m >= 0 }`, "ab", matching("(aa)*b(bb)*")},
		{`{ (ab)^n a : n > 0 }`, "ab", matching("(ab)+a")},
		{`{ a^n : n != 4 }`, "a", matching("a{0,3}|a{5,}")},
		{`{ ab^nw : n >= 3, w in {a,b}^+ }`, "ab", matching("abbb.+")},
		{`{ awa : w ∈ {a,b}* }`, "ab", matching("a.*a")},
		{`{ x01y : x, y in {0,1}* }`, "01", matching(".*01.*")},
		{`{ w1 c w_2 : w1 in {a}*, w_2 in {b}*, |w1| + |w_2| = 2 }`, "abc", matching("aac|acb|cbb")},
		{`{ w^R : w in /ab*/ }`, "ab", matching("b*a")},
		{`dfa M { start p; accept q; p -> q : a; q -> q : b }; { u·v : u in M, v in M }`, "ab", matching("ab*ab*")},
		{`{ a^n b^n : n <= 3 }`, "ab", matching("|ab|aabb|aaabbb")},
		{`{ w in {a,b}^3 : w = w^R }`, "ab", matching("a.a|b.b")},
		{`{ a^n : n < 0 }`, "a", func(string) bool { return false }},
	}
}

func uncompiledSets() []textbookSet {
	count := strings.Count
	square := cutting(func(x, y, z string) bool { return x == y && z == "" })
	return []textbookSet{
		{`Σ = {a, b}; { w : w[1]·w[2] not in {aa, bb} }`, "ab", matching("(ab|ba).*")},
		{`{ a^n b^m : n % m not in {0}, m < 3 }`, "ab", matching("a(aa)*bb")},
		{`{ 0^n1^n | n ≥ 0 }`, "01", runsOf("01", func(n []int) bool { return n[0] == n[1] })},
		{`{ a^i b^j : i > j }`, "ab", runsOf("ab", func(n []int) bool { return n[0] > n[1] })},
		{`{ a^n b^m : n <= m <= 2n }`, "ab", runsOf("ab", func(n []int) bool { return n[0] <= n[1] && n[1] <= 2*n[0] })},
		{`{ a^n b^l : |n - l| = 2 }`, "ab", runsOf("ab", func(n []int) bool { return n[0]-n[1] == 2 || n[1]-n[0] == 2 })},
		{`{ a^n b^m : m = 2n^2 }`, "ab", runsOf("ab", func(n []int) bool { return n[1] == 2*n[0]*n[0] })},
		{`{ a^n b^m : m % n = 0 }`, "ab", runsOf("ab", func(n []int) bool { return n[0] > 0 && n[1]%n[0] == 0 })},
		{`{ a^{n-m} b^m : n < 2m }`, "ab", runsOf("ab", func(n []int) bool { return n[0] < n[1] })},
		{`{ aⁿbⁿcⁿ : n ≥ 1 }`, "abc", runsOf("abc", func(n []int) bool { return n[0] == n[1] && n[1] == n[2] && n[0] > 0 })},
		{`{ a^n b^m c^{n+m} : n, m >= 0 }`, "abc", runsOf("abc", func(n []int) bool { return n[0]+n[1] == n[2] })},
		{`{ a^i b^j c^k | i, j, k ≥ 0 and (i = j or j = k) }`, "abc", runsOf("abc", func(n []int) bool { return n[0] == n[1] || n[1] == n[2] })},
		{`{ a^i b^j c^k | i, j, k ≥ 0, i = 1 implies j = k }`, "abc", runsOf("abc", func(n []int) bool { return n[0] != 1 || n[1] == n[2] })},
		{`{ a^p : prime(p) }`, "a", func(w string) bool { return isPrime(len(w)) }},
		{`{ a^{nm} : n, m > 1 }`, "a", func(w string) bool { return len(w) > 1 && !isPrime(len(w)) }},
		{`{ 1^{n^2} : n >= 0 }`, "1", func(w string) bool { return slices.Contains([]int{0, 1, 4, 9, 16, 25}, len(w)) }},
		{`{ a^{2^n} : n >= 0 }`, "a", func(w string) bool { return slices.Contains([]int{1, 2, 4, 8, 16}, len(w)) }},
		{`{ a^{n!} : n >= 3 }`, "a", func(w string) bool { return len(w) == 6 || len(w) == 24 }},
		{`{ ww : w in {a,b}* }`, "ab", square},
		{`{ w w^R : w in /(a+b)*/ }`, "ab", func(w string) bool { return len(w)%2 == 0 && w == mirror(w) }},
		{`{ wcwᴿ : w ∈ {a,b}* }`, "abc", func(w string) bool { return w == mirror(w) && count(w, "c") == 1 }},
		{`{ w "#" w : w in {0,1}* }`, "#01", cutting(func(x, y, z string) bool { return x == z && y == "#" && count(x, "#") == 0 })},
		{`{ w in {a,b}* : w = reverse(w) }`, "ab", func(w string) bool { return w == mirror(w) }},
		{`{ w in {a,b}* : w != w^R }`, "ab", func(w string) bool { return w != mirror(w) }},
		{`{ w in {a,b}* : n_a(w) < n_b(w) }`, "ab", func(w string) bool { return count(w, "a") < count(w, "b") }},
		{`{ w in {0,1}* : count(w, 01) = count(w, 10) }`, "01", matching("|0|1|0.*0|1.*1")},
		{`{ w in {0,1}* : prime(value(w, 2)) }`, "01", func(w string) bool { return isPrime(binaryValue(w)) }},
		{`{ w : w in /a*b*/ and #a(w) > #b(w) }`, "ab", runsOf("ab", func(n []int) bool { return n[0] > n[1] })},
		{`{ w in {a,b}* : ww^R in /a*b*a*/ }`, "ab", matching("a*b*")},
		{`{ xy : x, y in {a,b}*, |x| = |y|, x != y }`, "ab", func(w string) bool { return len(w)%2 == 0 && !square(w) }},
		{`{ uww^Rv : u, v, w in {a,b}^+ }`, "ab", matching(".+(aa|bb).+")},
		{`{ w^n : w in {a,b}*, n >= 2 }`, "ab", func(w string) bool { return w == "" || strings.Contains((w + w)[1:2*len(w)-1], w) }},
		{`{ (a^n b)^m : n > 0 }`, "ab", func(w string) bool {
			unit := w[:strings.Index(w, "b")+1]
			return w == "" || len(unit) > 1 && strings.ReplaceAll(w, unit, "") == ""
		}},
		{`{ 1^k y : y in {0,1}*, #1(y) <= k, k >= 1 }`, "01", cutting(func(x, y, z string) bool { return matching("1+")(x) && z == "" && count(y, "1") <= len(x) })},
		{`{ a^n x : x in {a,b}^n }`, "ab", func(w string) bool { return len(w)%2 == 0 && count(w[:len(w)/2], "b") == 0 }},
		{`{ 0^n w : w in {0,1}*, w = 10^n }`, "01", runsOf("010", func(n []int) bool { return n[1] == 1 && n[0] == n[2] })},
		{`{ x "+" y : x, y in {0,1}^+, value(x, 2) + 1 = value(y, 2) }`, "+01", func(w string) bool {
			x, y, _ := strings.Cut(w, "+")
			return matching(`[01]+\+[01]+`)(w) && binaryValue(x)+1 == binaryValue(y)
		}},
		{`A = { a^n b^n : n > 0 }; { w c : w in A }`, "abc", runsOf("abc", func(n []int) bool { return n[0] == n[1] && n[0] > 0 && n[2] == 1 })},
	}
}

// Each set has the words that its book means, lists them, and reads back from its source in a fresh interpreter.
func TestSetsAsTextbooksWriteThem(t *testing.T) {
	compiled := compiledSets()
	for i, c := range slices.Concat(compiled, uncompiledSets()) {
		t.Run(c.source, func(t *testing.T) {
			last := strings.LastIndex(c.source, "; {") + 1
			code := c.source[:last] + "\nS = " + c.source[last:] + ";"
			for range 2 {
				s := langtest.New(t)
				s.Must(code)
				set := s.Inner.ValueOf("S").(language.BuiltSet)
				if language.IsRegular(set) != (i < len(compiled)) {
					t.Errorf("%s: compiled is %v: %s", code, language.IsRegular(set), set.WhyNot)
				}
				checkSet(t, code, set.Set, c)
				code = "S = " + set.Written + ";"
			}
		})
	}
}

func checkSet(t *testing.T, code string, l sets.Language, c textbookSet) {
	t.Helper()
	if got := strings.Join(l.Alphabet().Names(), ""); got != c.symbols {
		t.Fatalf("%s: the alphabet is %s, want %s", code, got, c.symbols)
	}
	longest := map[int]int{1: 30, 2: 7, 3: 6}[len(c.symbols)]
	var want []alphabet.Word
	for _, w := range fatest.Words(l.Alphabet(), longest) {
		in, err := l.Contains(t.Context(), w)
		if text := l.Alphabet().Spell(w); err != nil || in != c.has(text) {
			t.Fatalf("%s: %q gives %v, %v", code, text, in, err)
		} else if in {
			want = append(want, w)
		}
	}
	if got, _, err := sets.Sample(t.Context(), l, sets.Range{Longest: longest}); err != nil || !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("%s: listed %v, %v; want %v", code, got, err, want)
	}
}

// Whatever is typed, a set is made or refused with a place; and one that is made reads back without the user's names.
func TestRandomSetsReadBackOrAreRefused(t *testing.T) {
	forms := map[byte][]string{
		'C': {"T == T", "N <= N", "N = N", "W != W", "W = W", "W in S", "T not in S", "contains(W, W)", "even(N)", "prime(T)", "not C", "(C or C)", "C, C", "T, C", "(C) == (C)", "t"},
		'T': {"N", "W", "N", "W", "S", "none", "x", "[1]"},
		'N': {"n", "n", "2", "k", "-k", "2n", "|W|", "#a(W)", "(N + N)", "(N - N)", "(N % 3)", "N * N", "n^2", "2^n", "n^k", "k^n", "|n - k|", "count(W, W)", "value(W, 2)"},
		'W': {"w", "w", "w", "u", `"ab"`, "ε", "a", "wa", "w^R", "(W)^n", "u^k", "w^k", `"a^k"`, "w[N]", "w[-1]", "(W·W)", "reverse(W)"},
		'S': {"R", "D", "E", "{a, ab}", "{a,b}*", "{b,a}^+", "/a$R/", "(~R)", "(R + D)", "{a,b}^n", "{ v : v in R, |v| > k }", "{1, 2}"},
	}
	made := 0
	for seed := range uint64(randomSets) {
		rng := fatest.Rand(seed)
		var expand func(form string, depth int) string
		expand = func(form string, depth int) (text string) {
			for i := range len(form) {
				if choices := forms[form[i]]; choices == nil {
					text += form[i : i+1]
				} else if depth > 4 {
					text += expand(choices[0], depth+1)
				} else {
					text += expand(choices[rng.IntN(len(choices))], depth+1)
				}
			}
			return text
		}
		code := "A = { a^n w : w in " + []string{"{a,b}*", "/(a+b)*/"}[seed%2] + ", " + expand("C", 0) + " }"
		s, fresh := langtest.WithoutFiles(t), langtest.WithoutFiles(t)
		s.Must(`k = 2; u = "b"; t = true; R = /a*b/; D = dfa(/ab*/); E = { a^n b^n : n > 0 }; limits(search=200);`)
		if _, err := s.Try(code); err != nil {
			if d := err.(*lang.Diagnostic); len(d.Places) == 0 || strings.Contains(d.Message, "internal") {
				t.Errorf("%s\n%s", code, d.Report())
			}
			continue
		}
		made++
		set := s.Inner.ValueOf("A").(language.BuiltSet)
		if _, err := fresh.Try("A = " + set.Written + ";"); err != nil {
			t.Errorf("%s gives %s: %v", code, set.Written, err)
			continue
		}
		again := fresh.Inner.ValueOf("A").(language.BuiltSet).Set
		sameShortWords(t, code+" and "+set.Written, set.Set, again)
	}
	if made < randomSets/4 {
		t.Errorf("only %d sets were made", made)
	}
}

const randomSets = 200

func sameShortWords(t *testing.T, name string, a, b sets.Language) {
	t.Helper()
	short := sets.Range{Longest: 4}
	v, _, errA := sets.Sample(t.Context(), a, short)
	w, _, errB := sets.Sample(t.Context(), b, short)
	if errA != nil || errB != nil || !a.Alphabet().Equal(b.Alphabet()) || !slices.EqualFunc(v, w, slices.Equal) {
		t.Errorf("%s differ: %v, %v; %v, %v", name, v, errA, w, errB)
	}
}

func BenchmarkProofs(b *testing.B) {
	for name, code := range map[string]string{
		"member-ww":     `assert "(aabab)^200" in { ww : w in Σ* }`,
		"member-anbncn": `assert "a^334 b^334 c^334" in { a^n b^n c^n : n >= 0 } over {a, b, c}`,
		"pump-ww":       `assert pump({ ww : w in Σ* }, "a^n b a^n b")`,
		"pump-more-as":  `assert pump({ a^i b^j : i > j }, "a^n b^{n-1}", strict=true)`,
		"pump-parity":   `assert not pump({ w in Σ* : even(count(w, "a")) and odd(count(w, "b")) }, "a^{2n} b")`,
		"pump-anbn":     `assert pump({ a^n b^n : n > 0 }, "a^n b^n", strict=true)`,
	} {
		b.Run(name, func(b *testing.B) {
			s := langtest.New(b)
			for b.Loop() {
				s.Must(fmt.Sprintln("Σ = {a, b};", code))
			}
		})
	}
}
