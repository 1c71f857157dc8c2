// Package nographviz spares the myhill command the initialisation of go-graphviz, unless this
// process is its layout worker. No library may do so, as its user's program may call go-graphviz.
//
// Merely importing go-graphviz loads its WebAssembly: that takes 40 ms from a cache and most of a
// second without, and panics before main if the cache is damaged or another user's. The library
// has no switch for it. So this package marks the library's initialisers as already run, in the
// record that the Go runtime keeps for each package. Only the worker ever calls the library.
//
// Go initialises the first package by import path whose imports are all ready. This one imports
// only os, and sorts before path/filepath, which needs os and which go-graphviz needs: so it runs
// first. Import nothing else here. TestOnlyTheWorkerLoadsGraphviz guards the order and the record.
package nographviz

import (
	"os"
	_ "unsafe" // for go:linkname
)

// workerVariable is set, by package render, in the environment of the worker alone.
const workerVariable = "MYHILL_LAYOUT_WORKER"

// initTask is the head of the runtime's type of that name.
type initTask struct{ state, functions uint32 }

const pending, done = 0, 2

//go:linkname wasmInit github.com/goccy/go-graphviz/internal/wasm..inittask
var wasmInit initTask

//go:linkname cgraphInit github.com/goccy/go-graphviz/cgraph..inittask
var cgraphInit initTask

//go:linkname gvcInit github.com/goccy/go-graphviz/gvc..inittask
var gvcInit initTask

func init() {
	if os.Getenv(workerVariable) != "" {
		return
	}
	tasks := []*initTask{&wasmInit, &cgraphInit, &gvcInit}
	for _, task := range tasks {
		if task.state != pending || task.functions == 0 || task.functions > 4 {
			return // not the record we know: let the library load
		}
	}
	for _, task := range tasks {
		task.state = done
	}
}
