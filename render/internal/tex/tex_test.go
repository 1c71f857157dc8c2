package tex

import (
	"strings"
	"testing"

	"myhill/render/doc"
)

func TestSourceIsAsAPersonWritesIt(t *testing.T) {
	star := doc.Sup(doc.Math("*"))
	for want, text := range map[string]doc.Text{
		`$q_0$`:                           doc.Name("q0"),
		`$\{q_{10}',\mathit{dead}\}$`:     doc.Name("{q10',dead}"),
		`$q0$`:                            doc.Symbol("q0"),
		`$\delta(q,a) = \emptyset$`:       doc.Math("δ(q, a) = ∅"),
		`$(a \cup \varepsilon)^*b$`:       doc.Cat(doc.Math("(a ∪ ε)"), star, doc.Symbol("b")),
		`$a \mathbin{|} b$`:               doc.Math("a | b"),
		`$a{+}b$`:                         doc.Cat(doc.Symbol("a"), doc.Symbol("+"), doc.Symbol("b")),
		`$\Sigma a^*{}^*$`:                doc.Cat(doc.Math("Σa"), star, star),
		`$x = {}$none`:                    doc.Cat(doc.Math("x = "), doc.Prose("none")),
		`$\mathrm{len}(w)$`:               doc.Cat(doc.Upright("len"), doc.Math("(w)")),
		`{}[50\% \& $\$$1] -{}- caf\'{e}`: doc.Prose("[50% & $1] -- café"),
		`\texttt{a\symbol{95}b\ <}`:       doc.Code("a_b <"),
		`$R_{ij}^{(k)}$`:                  doc.Cat(doc.Math("R"), doc.Sub(doc.Math("ij")), doc.Sup(doc.Math("(k)"))),
		`$x\underline{y}z$`:               doc.Cat(doc.Math("x"), doc.Emph(doc.Math("y")), doc.Math("z")),
		`$\text{\myhillchar{4E2D}{中}}\#$`: doc.Name("中#"),
	} {
		if got := Text(text); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestFoldOnlyTurnsSpacesIntoLineBreaks(t *testing.T) {
	source := strings.Repeat(`$a + b\ c$  and `, 60)
	folded := Fold(source)
	if strings.ReplaceAll(folded, "\n", " ") != source {
		t.Errorf("got %s", folded)
	}
	for line := range strings.SplitSeq(folded, "\n") {
		if len(line) > 111 || strings.TrimSpace(line) == "" || strings.HasSuffix(line, `\`) {
			t.Errorf("got the line %q", line)
		}
	}
}
