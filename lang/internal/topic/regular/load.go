package regular

import (
	"io"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/formats"
	"myhill/lang/internal/language"
	"myhill/lang/internal/value"
)

func automatonLoaders() []eval.Loader {
	return []eval.Loader{
		contentLoader(formats.JFLAPExtensions(), func(e *eval.Evaluator, in *eval.Input) (*formats.Content, error) {
			file, err := in.JFLAP(e.Ctx)
			if err != nil {
				return nil, err
			}
			return file.Content(e.Ctx)
		}),
		contentLoader([]string{".csv", ".tsv"}, func(e *eval.Evaluator, in *eval.Input) (*formats.Content, error) {
			data, err := in.Bytes(e.Ctx)
			if err != nil {
				return nil, err
			}
			m, err := formats.ReadTable(e.Ctx, in.Path, data, e.Warn)
			return &formats.Content{Machine: m, Declared: true}, err
		}),
		contentLoader([]string{".att"}, func(e *eval.Evaluator, in *eval.Input) (content *formats.Content, err error) {
			err = in.Stream(e.Ctx, func(r io.Reader, size int64) error {
				content, err = formats.ReadATT(e.Ctx, r, size)
				return err
			})
			return content, err
		}),
	}
}

// contentLoader returns a loader of machines or regexes. One that does not state its alphabet takes the current one.
func contentLoader(extensions []string, read func(*eval.Evaluator, *eval.Input) (*formats.Content, error)) eval.Loader {
	return eval.Loader{Extensions: extensions, Load: func(e *eval.Evaluator, in *eval.Input) (value.Value, error) {
		content, err := read(e, in)
		if err != nil {
			return nil, err
		}
		e.WarnOf(in, content.Warnings)
		var l value.Language = language.Automaton{Machine: content.Machine, Look: explain.Look{Places: content.Places}}
		if content.Regex != nil {
			l = language.Regex{Regex: content.Regex, Sigma: content.Alphabet}
		}
		if sigma := e.CurrentAlphabet(); sigma != nil && !content.Declared {
			return language.Declare(e.Ctx, l, *sigma)
		}
		return l, nil
	}}
}
