package grammar_test

import (
	"flag"
	"regexp"
	"strings"
	"testing"

	"myhill/lang/internal/langtest"
)

var allPairs = flag.Bool("pairs", false, "judge every pair of equal languages, and not just a sample")

// equalPairs returns each two lines of each paragraph, as expressions.
func equalPairs(t *testing.T) (pairs [][2]string) {
	isRules := regexp.MustCompile(`^[A-Z]\S* ->`).MatchString
	families := strings.Split(strings.TrimSpace(langtest.ReadFile(t, "testdata/equal.families")), "\n\n")
	for _, family := range families[1:] {
		members := strings.Split(family, "\n")
		for i, member := range members {
			if isRules(member) {
				members[i] = "grammar { " + member + " }"
			}
			for _, earlier := range members[:i] {
				pairs = append(pairs, [2]string{earlier, members[i]})
			}
		}
	}
	return pairs
}

func TestEqualLanguagesAreNeverRefutedAndMostlyProved(t *testing.T) {
	const sampled = 7
	pairs, tried, proved := equalPairs(t), 0, 0
	s := langtest.New(t)
	for i, pair := range pairs {
		if !*allPairs && i%sampled > 0 {
			continue
		}
		tried++
		switch out := s.Must("Key = " + pair[0] + ";\nAnswer = " + pair[1] + ";\ncheck(Answer, Key)"); {
		case strings.Contains(out, "that is proved"):
			proved++
		case strings.Contains(out, "so far"):
			t.Logf("not proved: %s and %s", pair[0], pair[1])
		default:
			t.Errorf("%s and %s:\n%s", pair[0], pair[1], out)
		}
	}
	if t.Logf("%d of %d are proved", proved, tried); 10*proved < 9*tried {
		t.Error("that is less than nine in ten")
	}
}

func TestAProofByArithmeticNamesNoSpareRun(t *testing.T) {
	for _, c := range []struct{ answer, key, runs string }{
		{"S -> aSbb | T; T -> cT | ε", "{ a^n c^k b^{2n} : n >= 0, k >= 0 }", "a*c*b*"},
		{"S -> aSa | T; T -> bT | ε", "{ a^n b^k a^n : n >= 0, k >= 0 }", "a*b*a*"},
		{"S -> aSbb | T; T -> cT | ε", "grammar { S -> aaSbbbb | aTbb | T; T -> TT | c | ε }", "a*c*b*"},
	} {
		out := langtest.New(t).Must("check(grammar { " + c.answer + " }, " + c.key + ")")
		named := strings.Count(out, "lie within ")
		if named == 0 || strings.Count(out, "lie within "+c.runs+",") != named {
			t.Errorf("%s should be proved within %s:\n%s", c.answer, c.runs, out)
		}
	}
}
