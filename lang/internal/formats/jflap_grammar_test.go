package formats_test

import (
	"strings"
	"testing"

	"myhill/lang/internal/langtest"
)

func TestTheGrammarsOfJFLAP(t *testing.T) {
	file := func(rules ...string) string {
		xml := "<structure><type>grammar</type><rows>"
		for _, rule := range rules {
			left, right, _ := strings.Cut(rule, "=")
			xml += "<production><left>" + left + "</left><right>" + right + "</right></production>"
		}
		return xml + "</rows></structure>"
	}
	const version8 = `<structure type="grammar"><structure type="production_set">
		<production><rhs>id</rhs><lhs>Term</lhs></production><production><lhs>Sum</lhs><rhs>Term+Term</rhs></production></structure>
		<structure type="start_var"><value>Sum</value></structure>
		<structure type="variable_alph"><symbol>Sum</symbol><symbol>Term</symbol></structure>
		<structure type="terminal_alph"><symbol>id</symbol><symbol>+</symbol></structure></structure>`
	langtest.CheckLoadings(t, []langtest.Loading{
		{Name: "the first rule starts", File: file("=x", "A=aS", "S=", "S=", "S=b"), Holds: `words(T) == ["a", "ab"] and size(T) == 3`},
		{Name: "any capital, and no index", File: file("S=Ä1'", "Ä=a", "S=B"), Holds: `words(T) == ["a1'"]`},
		{Name: "a bar", File: file("S=a|b"), Holds: `"a" not in T and words(L) == ["a", "b"]`, Warns: "a bar"},
		{Name: "a typed λ", File: file("S=λ"), Holds: `"" not in T and "" in L`, Warns: "typed λ"},
		{Name: "unrestricted", File: file("S=aBc", "Bc=cb"), Holds: `"acb" in T and "abc" not in T`},
		{Name: "version 8, with long symbols", File: version8, Holds: `words(T) == ["id + id"]`},
		{Name: "no start variable", File: file("aS=b"), Fails: "not one variable"},
	})
}
