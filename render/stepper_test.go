package render

import (
	"compress/zlib"
	"encoding/base64"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"myhill/render/doc"
)

func outputs(t *testing.T, d doc.Doc) []Output {
	t.Helper()
	all, err := newRenderer(t).Outputs(t.Context(), d)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func twoStates() *doc.Graph {
	return &doc.Graph{
		Nodes: []doc.Node{{Label: doc.Name("p"), Start: true}, {ID: 1, Label: doc.Name("q")}},
		Edges: []doc.Edge{{To: 1, Label: doc.Symbol("a")}},
	}
}

func partsOf(o Output) []stepperPart {
	parts, _ := o.Metadata["stepper"].([]stepperPart)
	return parts
}

func TestRoundsAddOnlyMetadata(t *testing.T) {
	lone := doc.Rounds{Rounds: []doc.Doc{{doc.P("nothing to step through")}, nil}}
	d := doc.Doc{doc.P("title"), doc.Rounds{Rounds: []doc.Doc{
		{doc.P("one"), doc.P("more")}, nil, {doc.P("two"), twoStates()}, {doc.P("three")},
	}}, doc.P("end"), lone}
	var got []string
	flat := outputs(t, d.Flat())
	for i, output := range outputs(t, d) {
		if !reflect.DeepEqual(output.Bundle, flat[i].Bundle) {
			t.Errorf("output %d is not what it is without rounds", i)
		}
		parts, _ := json.Marshal(partsOf(output))
		got = append(got, string(parts))
	}
	want := []string{
		`[{"part":0,"parts":4,"round":0,"blocks":[1,3]},{"part":1,"parts":4,"round":1,"blocks":[3,4]}]`,
		`[{"part":2,"parts":4,"round":1}]`,
		`[{"part":3,"parts":4,"round":2,"blocks":[0,1]}]`,
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

// The stepper finds a round by counting elements.
func TestEachBlockIsOneElement(t *testing.T) {
	blocks := doc.Doc{
		doc.Heading{Level: 1}, doc.P("a"), doc.Para{Tone: doc.Failure}, doc.Formula{Lines: []doc.Text{nil, nil}},
		doc.List{Items: []doc.Text{nil}}, doc.Verbatim{}, doc.Table{}, doc.Table{Rows: []doc.Row{doc.RowOf(nil)}},
	}
	var html struct {
		Children []struct{} `xml:",any"`
	}
	if err := xml.Unmarshal([]byte(htmlFragment(t.Context(), blocks)), &html); err != nil {
		t.Fatal(err)
	}
	if len(html.Children) != len(blocks) {
		t.Errorf("%d blocks are %d elements", len(blocks), len(html.Children))
	}
}

func unpacked(t *testing.T, text string) (replay packedReplay) {
	t.Helper()
	r, err := zlib.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(text)))
	if err == nil {
		err = json.NewDecoder(r).Decode(&replay)
	}
	if err != nil {
		t.Fatal(err)
	}
	return replay
}

func TestAReplayHoldsItsMoments(t *testing.T) {
	tape := doc.Strip{Name: doc.Prose("<b>"), Read: 90, At: 100, Pointer: doc.Prose("top")}
	for i := range 200 {
		tape.Cells = append(tape.Cells, doc.Prose(fmt.Sprint(i)))
	}
	moments := []doc.Moment{{Nodes: []int{0}}, {Nodes: []int{1}, Edges: []int{0}, Strips: []doc.Strip{tape}}}
	all := outputs(t, doc.Doc{doc.Replay{Still: doc.Doc{twoStates()}, Graph: twoStates(), Moments: moments}})
	replay := unpacked(t, partsOf(all[0])[0].Replay)
	for _, part := range []string{`data-node="1"`, `data-edge="0" data-ends="0 1"`} {
		if !strings.Contains(replay.Stage, part) {
			t.Errorf("the stage lacks %s", part)
		}
	}
	strip := replay.Moments[1].Strips[0]
	got := fmt.Sprintln(replay.Cut, strip.Name, strip.Cells[0], strip.Cells[strip.Read], strip.Cells[strip.At])
	if want := "false &lt;b&gt; … 90 100\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAReplayDoesNotDoubleWhatIsStored(t *testing.T) {
	random, replay := rand.New(rand.NewPCG(1, 2)), doc.Replay{Still: doc.Doc{twoStates()}, Graph: twoStates()}
	for range doc.MostMoments {
		noise := doc.P("%v %v %v", random.Uint64(), random.Uint64(), random.Uint64())
		replay.Moments = append(replay.Moments, doc.Moment{Body: doc.Doc{noise}})
	}
	output, stored := outputs(t, doc.Doc{replay})[0], 0
	for _, data := range output.Bundle {
		stored += len(data)
	}
	text := partsOf(output)[0].Replay
	if kept := unpacked(t, text); len(text) > stored || !kept.Cut || len(kept.Moments) < 20 {
		t.Errorf("%d moments take %d bytes beside %d; cut: %v", len(kept.Moments), len(text), stored, kept.Cut)
	}
}

func TestAReplayOfOnlyTextKeepsItsStage(t *testing.T) {
	g := twoStates()
	g.Nodes[0].Label = doc.Prose("the quick brown fox jumps over a lazy dog")
	replay := doc.Replay{Still: doc.Doc{doc.P("A run.")}, Graph: g, Moments: make([]doc.Moment, 9)}
	if kept := unpacked(t, partsOf(outputs(t, doc.Doc{replay})[0])[0].Replay); kept.Stage == "" || len(kept.Moments) != 9 {
		t.Errorf("%d moments, and a stage of %d bytes", len(kept.Moments), len(kept.Stage))
	}
}
