package render

import "myhill/render/doc"

// canvasNote is under "canvas" in the metadata of the first of the outputs that a canvas stands in for.
type canvasNote struct {
	Call     int    `json:"call"`
	Seed     string `json:"seed,omitempty"`
	Argument string `json:"argument,omitempty"`
	Outputs  int    `json:"outputs"`
}

func noteCanvas(c *doc.Canvas, outputs []Output) {
	if c == nil {
		return
	}
	if outputs[0].Metadata == nil {
		outputs[0].Metadata = map[string]any{}
	}
	outputs[0].Metadata["canvas"] = canvasNote{Call: c.Call, Seed: c.Seed, Argument: c.Argument, Outputs: len(outputs)}
}
