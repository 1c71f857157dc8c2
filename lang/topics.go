package lang

import (
	"sync"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/topic/canvas"
	"myhill/lang/internal/topic/closures"
	"myhill/lang/internal/topic/core"
	"myhill/lang/internal/topic/exercises"
	"myhill/lang/internal/topic/grammar"
	"myhill/lang/internal/topic/marking"
	"myhill/lang/internal/topic/pushdown"
	"myhill/lang/internal/topic/regular"
	"myhill/lang/internal/topic/transducer"
	"myhill/lang/internal/topic/turing"
	"myhill/lang/internal/topic/work"
)

// library is the whole language: the chapters of the course, each of which may rest on those before it.
var library = sync.OnceValue(func() *eval.Library {
	return eval.NewLibrary(
		core.Topic(),
		regular.Topic(),
		transducer.Topic(),
		grammar.Topic(),
		pushdown.Topic(),
		turing.Topic(),
		closures.Topic(),
		exercises.Topic(),
		marking.Topic(),
		work.Topic(),
		canvas.Topic(),
	)
})
