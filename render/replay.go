package render

import (
	"bytes"
	"compress/zlib"
	"context"
	"encoding/base64"
	"encoding/json"
	"slices"

	"myhill/render/doc"
	"myhill/render/internal/typeset"
)

// packedReplay is stored as JSON, compressed by zlib, in base64.
type packedReplay struct {
	Stage   string         `json:"stage,omitempty"` // see scene.Scene.Stage
	Frame   string         `json:"frame"`           // an empty element, whose style the strips take
	Moments []packedMoment `json:"moments"`
	Cut     bool           `json:"cut,omitempty"`
}

type packedMoment struct {
	Strips []packedStrip `json:"strips,omitempty"`
	Body   string        `json:"body,omitempty"`
	Nodes  []int         `json:"nodes,omitempty"`
	Edges  []int         `json:"edges,omitempty"`
	Label  int           `json:"label,omitempty"`
	Hidden []int         `json:"hidden,omitempty"`
}

// packedStrip is a doc.Strip with its texts in HTML.
type packedStrip struct {
	Name    string   `json:"name"`
	Cells   []string `json:"cells"`
	Read    int      `json:"read"`
	At      int      `json:"at"`
	Pointer string   `json:"pointer"`
}

// packReplay returns a packedReplay in at most so many bytes, leaving out its later moments if
// need be. It returns nothing if two moments do not fit. Where the still is only text, as a Turing
// machine's run is, the stage is not counted: it takes a sixth of what the machine's own diagram stores.
func (r *Renderer) packReplay(ctx context.Context, replay doc.Replay, room int) (string, error) {
	packed := packedReplay{Frame: htmlFragment(ctx, nil), Cut: replay.Cut || len(replay.Moments) > doc.MostMoments}
	if replay.Graph != nil {
		s, err := r.scene(ctx, replay.Graph)
		if err != nil {
			return "", err
		}
		packed.Stage = string(s.Stage())
		if !slices.ContainsFunc(typesetBlocks(replay.Still), isFigure) {
			room += len(packed.text())
		}
	}
	for _, moment := range replay.Moments[:min(len(replay.Moments), doc.MostMoments)] {
		packed.Moments = append(packed.Moments, packMoment(ctx, moment))
	}
	for len(packed.Moments) > 1 {
		if text := packed.text(); len(text) <= room {
			return text, nil
		}
		packed.Moments, packed.Cut = packed.Moments[:len(packed.Moments)/2], true
	}
	return "", nil
}

func isFigure(block doc.Block) bool {
	_, ok := block.(doc.Figure)
	return ok
}

func (p packedReplay) text() string {
	var compressed bytes.Buffer
	w := zlib.NewWriter(&compressed)
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(p) // strings and numbers, into memory
	_ = w.Close()
	return base64.StdEncoding.EncodeToString(compressed.Bytes())
}

func packMoment(ctx context.Context, m doc.Moment) packedMoment {
	packed := packedMoment{Nodes: m.Nodes, Edges: m.Edges, Label: m.Label, Hidden: m.Hidden}
	if len(m.Body) > 0 {
		packed.Body = htmlFragment(ctx, typesetBlocks(m.Body))
	}
	for _, strip := range m.Strips {
		packed.Strips = append(packed.Strips, packStrip(ctx, strip))
	}
	return packed
}

// packStrip keeps the cells near the one that is pointed at, with an ellipsis for the others.
func packStrip(ctx context.Context, s doc.Strip) packedStrip {
	const mostCells = 60
	from := max(0, min(s.At-mostCells/2, len(s.Cells)-mostCells))
	to := min(len(s.Cells), from+mostCells)
	packed := packedStrip{
		Name: htmlText(ctx, s.Name), Cells: make([]string, 0, to-from),
		Read: s.Read - from, At: s.At - from, Pointer: htmlText(ctx, s.Pointer),
	}
	for _, cell := range s.Cells[from:to] {
		packed.Cells = append(packed.Cells, htmlText(ctx, cell))
	}
	if from > 0 {
		packed.Cells[0] = "…"
	}
	if to < len(s.Cells) {
		packed.Cells[len(packed.Cells)-1] = "…"
	}
	return packed
}

func htmlText(ctx context.Context, text doc.Text) string {
	w := &htmlWriter{ctx: ctx}
	w.runs(typeset.Runs(text))
	return w.String()
}
