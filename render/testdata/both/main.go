// Both is a user's program that draws with Myhill, and with go-graphviz itself.
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/goccy/go-graphviz"

	"myhill/render"
	"myhill/render/doc"
)

func main() {
	ctx, r := context.Background(), render.New()
	places, err := r.Place(ctx, &doc.Graph{Nodes: make([]doc.Node, 3), Engine: "dot"})
	r.Close()
	check(err)
	fmt.Println(len(places), "places")

	library, err := graphviz.New(ctx)
	check(err)
	graph, err := graphviz.ParseBytes([]byte("digraph{mine->yours}"))
	check(err)
	check(library.Render(ctx, graph, "plain", os.Stdout))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
