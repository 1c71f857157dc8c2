package kernel

import (
	"context"
	"os"
	"strconv"
	"time"
)

const parentInterval = 250 * time.Millisecond

// watchParent calls stop when the Jupyter that started this process has gone.
// Jupyter leaves JPY_PARENT_PID unset for a kernel that is meant to outlive it.
func watchParent(ctx context.Context, stop func()) {
	parent, err := strconv.Atoi(os.Getenv("JPY_PARENT_PID"))
	if err != nil || parent <= 0 {
		return
	}
	gone := parentTest(parent)
	ticker := time.NewTicker(parentInterval)
	defer ticker.Stop()
	for !gone() {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
	stop()
}
