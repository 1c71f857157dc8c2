package notebook

import (
	"context"
	"encoding/json"

	"myhill/kernel"
	"myhill/kernel/internal/spec"
	"myhill/render"
	"myhill/render/doc"
)

// bundlesOf returns the outputs of d, each with the metadata that our extension of JupyterLab reads.
func bundlesOf(ctx context.Context, renderer *render.Renderer, d doc.Doc) ([]map[string]string, error) {
	outputs, err := renderer.Outputs(ctx, d)
	if err != nil {
		return nil, err
	}
	bundles := make([]map[string]string, len(outputs))
	for i, output := range outputs {
		bundles[i] = output.Bundle
		if output.Metadata == nil {
			continue
		}
		metadata, err := json.Marshal(map[string]any{spec.Name: output.Metadata})
		if err != nil {
			return nil, err
		}
		bundles[i][kernel.Metadata] = string(metadata)
	}
	return bundles, nil
}
