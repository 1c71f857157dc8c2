package jupytertest

import (
	"fmt"
	"math/rand/v2"
	"net"
	"testing"
)

// Ports returns free ports of loopback, which stay free until the test uses them.
//
// A port that the system chose could be handed out again before then, so these lie below the range
// that it chooses from. They come in blocks, and a test claims one by listening on its first port.
func Ports(t testing.TB, count int) []int {
	t.Helper()
	const lowest, blockSize, blocks = 20000, 50, 200
	if count >= blockSize {
		t.Fatalf("a block has no room for %d ports", count)
	}
	for _, block := range rand.Perm(blocks) {
		first := lowest + block*blockSize
		claim, err := listen(first)
		if err != nil {
			continue
		}
		t.Cleanup(func() { _ = claim.Close() })
		var free []int
		for port := first + 1; port < first+blockSize && len(free) < count; port++ {
			if trial, err := listen(port); err == nil && trial.Close() == nil {
				free = append(free, port)
			}
		}
		if len(free) == count {
			return free
		}
	}
	t.Fatal("there are no free ports")
	return nil
}

func listen(port int) (net.Listener, error) { return net.Listen("tcp", fmt.Sprint("127.0.0.1:", port)) }
