package notebook

import (
	"context"
	"strings"

	"myhill/lang/limit"
	"myhill/render"
	"myhill/render/doc"
)

// How much a cell may store, and how that is shared out, in bytes.
const (
	keptBack  = 150_000 // for warnings, an error and a small last value, which are always shown
	forLater  = 100_000 // what one statement leaves to those after it
	leastRoom = 30_000  // with less than this, only the last value is still shown

	usualRoom = 1_500_000
	mostRoom  = 8_000_000 // the kernel cuts any cell off a little above this
)

type bundles = []map[string]string

// room keeps what one cell stores within bounds. It knows documents only by their blocks and by the
// size of their bundles, so it serves every kind of machine. It lightens a document before it leaves anything out.
type room struct {
	renderer *render.Renderer
	used     int // by what has been shown
}

// outputLimit is larger for whoever has raised a limit on what is shown, and so has asked for more.
func outputLimit(ctx context.Context) int {
	if now, usual := limit.Of(ctx), limit.Default(); now.Steps > usual.Steps ||
		now.Diagram > usual.Diagram || now.Draw > usual.Draw {
		return mostRoom
	}
	return usualRoom
}

func (r *room) left(ctx context.Context) int { return outputLimit(ctx) - keptBack - r.used }

// fullNotice is said once, in place of all that follows.
const fullNotice = "The rest of this cell's output is left out, to keep the notebook light; the cell still runs to its end.\n" +
	"To see it, split the cell."

// take returns the bundles of d, or of as much of it as there is room for. Nothing follows the last document.
func (r *room) take(ctx context.Context, d doc.Doc, last bool) (bundles, error) {
	share := max(r.left(ctx), leastRoom)
	if !last {
		share -= min(share/4, forLater)
	}
	shown, err := bundlesOf(ctx, r.renderer, d)
	if err == nil && storedSize(shown) > share {
		shown = withoutSVG(shown)
	}
	for _, lighten := range []func(doc.Doc) doc.Doc{stills, longValuesAsSource} {
		if err == nil && storedSize(shown) > share {
			d = lighten(d)
			shown, err = r.lightBundles(ctx, d)
		}
	}
	if err == nil && storedSize(shown) > share {
		shown = withoutLaTeX(shown)
	}
	if err == nil && storedSize(shown) > share {
		shown, err = r.abridged(ctx, d, shown, share)
	}
	r.used += storedSize(shown)
	return shown, err
}

func (r *room) lightBundles(ctx context.Context, d doc.Doc) (bundles, error) {
	shown, err := bundlesOf(ctx, r.renderer, d)
	return withoutSVG(shown), err
}

// abridged returns the bundles of a part of d, whose own bundles are whole.
func (r *room) abridged(ctx context.Context, d doc.Doc, whole bundles, share int) (bundles, error) {
	var figureSizes []int
	textSize := storedSize(whole)
	for _, bundle := range whole {
		if bundle["application/pdf"] != "" {
			size := storedSize(bundles{bundle})
			figureSizes, textSize = append(figureSizes, size), textSize-size
		}
	}

	// Diagrams go before tables, which say the same. They have what the text leaves, or else a quarter.
	const forNotes = 5000
	figureRoom := max(share-textSize-forNotes, share/4)
	if textSize+forNotes < share {
		figureRoom = share - textSize - forNotes
	}
	d, figureSize := fewerFigures(d, figureSizes, figureRoom)

	// A block's weight only roughly tells its size, so the text is cut until it is seen to fit.
	budget := totalWeight(d, blockWeight)
	for part := d; ; part = shortened(d, budget) {
		shown, err := r.lightBundles(ctx, part)
		shown = withoutLaTeX(shown)
		size := storedSize(shown)
		if err != nil || size <= share || budget == 0 {
			return shown, err
		}
		fits := float64(share-figureSize) / float64(max(size-figureSize, share-figureSize))
		budget = int(0.95 * fits * float64(min(budget, totalWeight(part, blockWeight))))
	}
}

// storedSize returns how many bytes bundles take in a notebook's file, which is JSON with an indented string for
// each line.
func storedSize(shown bundles) int {
	const perOutput, perFormat, perLine = 120, 50, 12
	size := 0
	for _, bundle := range shown {
		size += perOutput
		for _, data := range bundle {
			escapes := strings.Count(data, `"`) + strings.Count(data, `\`) + strings.Count(data, "\t")
			size += perFormat + len(data) + escapes + perLine*strings.Count(data, "\n")
		}
	}
	return size
}

// withoutSVG drops the copy of each diagram that only a front end without HTML would use.
func withoutSVG(shown bundles) bundles {
	for _, bundle := range shown {
		delete(bundle, "image/svg+xml")
	}
	return shown
}

// withoutLaTeX leaves nbconvert's PDF to print the plain text, which says the same.
func withoutLaTeX(shown bundles) bundles {
	for _, bundle := range shown {
		if bundle["text/plain"] != "" {
			delete(bundle, "text/latex")
		}
	}
	return shown
}

// stills drops what only a front end that steps through d would use.
func stills(d doc.Doc) doc.Doc {
	d = d.Flat()
	for i, block := range d {
		if value, ok := block.(doc.Value); ok {
			d[i] = doc.Value{Rich: stills(value.Rich), Source: value.Source}
		}
	}
	return d
}

// longValuesAsSource gives up typesetting a value of many pages, which takes ten times the room of its source.
func longValuesAsSource(d doc.Doc) doc.Doc {
	const longSource = 10_000
	d = d.Flat()
	for i, block := range d {
		if value, ok := block.(doc.Value); ok && len(value.Source) > longSource && countFigures(value.Rich) == 0 {
			d[i] = doc.Value{Source: value.Source}
		}
	}
	return d
}
