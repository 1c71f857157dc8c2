package pushdown_test

import (
	"fmt"
	"strings"
	"testing"

	"myhill/lang/internal/langtest"
)

// moves returns the transitions of JFLAP 7, each given as from, to, read, pop and push with bars between.
func moves(lines ...string) (xml string) {
	for _, line := range lines {
		f := strings.Split(line, "|")
		xml += fmt.Sprintf("<transition><from>%s</from><to>%s</to><read>%s</read><pop>%s</pop><push>%s</push></transition>",
			f[0], f[1], f[2], f[3], f[4])
	}
	return xml
}

func TestTheFilesOfJFLAP(t *testing.T) {
	const states = `<state id="0"><initial/></state><state id="1"><final/></state>`
	file := func(content string) string {
		return "<structure><type>pda</type><automaton>" + content + "</automaton></structure>"
	}
	const version8 = `<structure type="pda">
		<structure type="transition_set"><transition><push>topbottom</push><from><id>0</id></from><pop>bottom</pop>
			<to><id>0</id></to><input>ida</input></transition>
		<transition><from><id>0</id></from><to><id>1</id></to><input/><pop>top</pop><push/></transition></structure>
		<structure type="stack_alph"><symbol>top</symbol><symbol>bottom</symbol></structure>
		<structure type="input_alph"><symbol>id</symbol><symbol>a</symbol></structure>
		<structure type="BOS_symbol"><value>bottom</value></structure>
		<structure type="state_set"><state><id>0</id></state><state><id>1</id></state></structure>
		<structure type="start_state"><state><id>0</id></state></structure>
		<structure type="final_states"><state><id>1</id></state></structure></structure>`
	langtest.CheckLoadings(t, []langtest.Loading{
		{Name: "words, with the top first", File: file(states + moves("0|0|ab|Z|XYZ", "0|1|c|XY|")), Holds: `words(T) == ["abc"]`},
		{Name: "an empty pop on an empty stack", File: file(states + moves("0|0|a|Z|", "0|1|b||")), Holds: `words(T) == ["b", "ab"]`},
		{Name: "no final state", File: file(`<state id="0"><initial/></state>` + moves("0|0|a|Z|")), Holds: `words(T) == ["a"]`},
		{Name: "a space is a symbol", File: file(states + moves("0|1| ||")), Holds: `not is_empty(T) and "" not in T`},
		{Name: "a typed λ", File: file(states + moves("0|1|a|λ|λ")), Holds: `is_empty(T) and "a" in L`, Warns: "typed λ"},
		{Name: "a list", File: file(states + moves("0|1|a,b||")), Holds: `"a" not in T and words(L) == ["a", "b"]`, Warns: "no list"},
		{Name: "a loop that pushes", File: file(states + moves("0|0|||A", "0|1|a|B|")), Holds: `"a" not in T`},
		{Name: "version 4", File: "<structure><type>pda</type>" + states + moves("0|1|a|Z|Z") + "</structure>", Holds: `"a" in T`},
		{Name: "version 8, with long symbols", File: version8, Holds: `words(T) == ["id a"]`},
	})
}
