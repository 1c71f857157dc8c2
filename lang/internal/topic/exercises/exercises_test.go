package exercises_test

import (
	"fmt"
	"strings"
	"testing"

	"myhill/lang/internal/fatest"
	"myhill/lang/internal/langtest"
)

// Each phrase is held against a test that is written in Go, as is the formula that it is printed as.
func TestPhrasesMeanWhatTheySay(t *testing.T) {
	has, starts, ends := strings.Contains, strings.HasPrefix, strings.HasSuffix
	type word struct {
		w       string
		a, b, n int
	}
	s := langtest.WithoutFiles(t)
	s.Must("Σ = {a, b}; k = 2;")
	for phrase, holds := range map[string]func(x word) bool{
		"w has at least three a's and at least two b’s":       func(x word) bool { return x.a >= 3 && x.b >= 2 },
		"w has exactly two as and fewer than 2 bs":            func(x word) bool { return x.a == 2 && x.b < 2 },
		"w has an even number of a's and one or two b's":      func(x word) bool { return x.a%2 == 0 && (x.b == 1 || x.b == 2) },
		"w starts with an a and has at most one b":            func(x word) bool { return starts(x.w, "a") && x.b <= 1 },
		"w has an odd number of a's and ends with a b":        func(x word) bool { return x.a%2 == 1 && ends(x.w, "b") },
		"w ends with a and has even length":                   func(x word) bool { return ends(x.w, "a") && x.n%2 == 0 },
		"w has even length and an odd number of a's":          func(x word) bool { return x.n%2 == 0 && x.a%2 == 1 },
		"w has no b's, or more than k a's":                    func(x word) bool { return x.b == 0 || x.a > 2 },
		"w has odd length, at most one a, and contains ab":    func(x word) bool { return x.n%2 == 1 && x.a <= 1 && has(x.w, "ab") },
		"w does not contain the substring ab":                 func(x word) bool { return !has(x.w, "ab") },
		"w doesn't contain exactly two a's":                   func(x word) bool { return x.a != 2 },
		"w does not begin with ab and does not end in a":      func(x word) bool { return !starts(x.w, "ab") && !ends(x.w, "a") },
		"w contains neither the substrings ab nor ba":         func(x word) bool { return !has(x.w, "ab") && !has(x.w, "ba") },
		"w contains both aa and bb":                           func(x word) bool { return has(x.w, "aa") && has(x.w, "bb") },
		"w ends with either aa or b and has odd length":       func(x word) bool { return (ends(x.w, "aa") || ends(x.w, "b")) && x.n%2 == 1 },
		"w is any string not in /a*b*/":                       func(x word) bool { return has(x.w, "ba") },
		"w is any string that doesn't contain exactly two as": func(x word) bool { return x.a != 2 },
		"w is any string except a and b":                      func(x word) bool { return x.n != 1 },
		"w is any string except ε, aa, and ab and has no b's": func(x word) bool { return x.b == 0 && x.n != 0 && x.n != 2 },
		"w is not any string except ab":                       func(x word) bool { return x.w == "ab" },
		"w does not contain either aa or bb":                  func(x word) bool { return !has(x.w, "aa") && !has(x.w, "bb") },
		"w contains aa as a substring but not bb":             func(x word) bool { return has(x.w, "aa") && !has(x.w, "bb") },
		"w contains aa or bb but not aba":                     func(x word) bool { return (has(x.w, "aa") || has(x.w, "bb")) && !has(x.w, "aba") },
		"w starts with aa or ab or ba and has odd length":     func(x word) bool { return x.n > 1 && !starts(x.w, "bb") && x.n%2 == 1 },
		"w has odd length and ends with aa or bb":             func(x word) bool { return x.n%2 == 1 && (ends(x.w, "aa") || ends(x.w, "bb")) },
		"w starts with a and ends with a, or has length 2":    func(x word) bool { return starts(x.w, "a") && ends(x.w, "a") || x.n == 2 },
		`w contains "aa" and contains(w, "b") and #a(w) < 3`:  func(x word) bool { return has(x.w, "aa") && x.b > 0 && x.a < 3 },
		"not w contains aa and w has more a's than b's":       func(x word) bool { return !has(x.w, "aa") && x.a > x.b },
		"w has as many a's as b's or twice as many bs as as":  func(x word) bool { return x.a == x.b || x.b == 2*x.a },
		"w contains an equal number of a's and b's":           func(x word) bool { return x.a == x.b },
		"w has at least as many b's as a's":                   func(x word) bool { return x.b >= x.a },
		"the length of w is not at most 3":                    func(x word) bool { return x.n > 3 },
		"|w| is prime but not even":                           func(x word) bool { return x.n == 3 || x.n == 5 },
		"|w| + 1 is not divisible by three":                   func(x word) bool { return (x.n+1)%3 != 0 },
		"the number of a's in w is a multiple of k + 1":       func(x word) bool { return x.a%3 == 0 },
		"the length of w > 2 and w[2] is an a":                func(x word) bool { return x.n > 2 && x.w[1] == 'a' },
		"w in Σ* but w is not in /a*b*/":                      func(x word) bool { return has(x.w, "ba") },
		"w is not a palindrome and has length exactly 3":      func(x word) bool { return x.n == 3 && x.w[0] != x.w[2] },
	} {
		if _, err := s.Try("L = { w | " + phrase + " };"); err != nil {
			t.Errorf("%s: %v", phrase, err)
			continue
		}
		s.Must("Printed = " + s.Source("L") + ";")
		var members []string
		for _, w := range fatest.Words(fatest.AB(), 5) {
			if w := fatest.AB().Spell(w); holds(word{w, strings.Count(w, "a"), strings.Count(w, "b"), len(w)}) {
				members = append(members, `"`+w+`"`)
			}
		}
		for _, name := range []string{"L", "Printed"} {
			if _, err := s.Try(fmt.Sprintf("assert %s & /Σ^{,5}/ == {%s}", name, strings.Join(members, ", "))); err != nil {
				t.Errorf("%s, as %s: %v", phrase, name, err)
			}
		}
	}
}

func TestWordLists(t *testing.T) {
	s := langtest.New(t)
	langtest.WriteFile(t, "words.txt", "\ufeff# some words\r\nba\r\n\r\n  ε\r\n\"a#\"\r\nb^3\r\nba")
	s.Must(`assert load("words.txt") == {ε, ba, "a#", bbb} and run(/b*a?/, load("words.txt")) == [true, false, true, true]`)
	langtest.WriteFile(t, "coins.txt", "nickel dime\ndime\n")
	s.Must(`assert len(words(load("coins.txt") over {nickel, dime})[2]) == 2`)
	for code, want := range map[string]string{
		`load("words.txt") over {a, b}`: "words.txt, line 5: the symbol",
		`load("coins.txt")`:             "line 1: nickel dime is read as one word",
	} {
		if got := s.Cell(code); !strings.Contains(got, want) {
			t.Errorf("%s prints %q, want %q", code, got, want)
		}
	}
}

func TestAFamilyIsNeverProvedToBeInfinite(t *testing.T) {
	s := langtest.WithoutFiles(t)
	if got := s.Must(`assert distinguish({ a^n b^n : n > 0 }, "a^n")`); !strings.Contains(got, "only for n = 1 to 6") {
		t.Errorf("the verdict is %q", got)
	}
	// The first six are separated in each of these, but not all.
	s.Must(`assert not distinguish(/(a^7)*/, "a^n") and not distinguish({ w in {a}* : |w| % 101 == 2 }, "a^{2^n}")`)
}

// Whatever is typed, it is refused, or printed as a formula for the same words.
func TestJumbledPhrases(t *testing.T) {
	pieces := strings.Split(`w|w has|w contains|w is|the length of w|the number of|starts with|does not|contain|ends in|has|is|not|and|or|but|,|`+
		`a|an|b|ab|"ab"|a's|bs|two|2|at least|exactly|no|more|than|as many|as|even|length|an odd number of|neither|nor|both|either|any string except|in|(|)|a palindrome`, "|")
	s, rng, read := langtest.WithoutFiles(t), fatest.Rand(1), 0
	s.Must("Σ = {a, b}; limits(search=40);")
	for range 8000 {
		phrase := []string{"w has no a's", "w contains ab", "|w| is odd", "w has", "w", "|w| is"}[rng.IntN(6)]
		for range 1 + rng.IntN(4) {
			phrase += " " + pieces[rng.IntN(len(pieces))]
		}
		_, err := s.Try("L = { w | " + phrase + " };")
		if err == nil {
			read++
			s.Must("assert L == (" + s.Source("L") + ")")
		} else if strings.Contains(err.Error(), "internal error") || strings.Contains(err.Error(), "%!") {
			t.Fatalf("%s: %v", phrase, err)
		}
	}
	if read < 20 {
		t.Errorf("only %d were read, which tests too little", read)
	}
}
