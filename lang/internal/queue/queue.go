// Package queue is a typed face for container/heap.
package queue

import "container/heap"

// Queue gives its items back least first.
type Queue[T any] struct{ heap items[T] }

// New returns an empty queue in the order of compare.
func New[T any](compare func(a, b T) int) *Queue[T] { return &Queue[T]{items[T]{compare: compare}} }

// Len returns the number of items.
func (q *Queue[T]) Len() int { return q.heap.Len() }

// Push adds an item.
func (q *Queue[T]) Push(item T) { heap.Push(&q.heap, item) }

// Pop removes and returns a least item.
func (q *Queue[T]) Pop() T { return heap.Pop(&q.heap).(T) }

type items[T any] struct {
	list    []T
	compare func(a, b T) int
}

func (h *items[T]) Len() int           { return len(h.list) }
func (h *items[T]) Less(i, j int) bool { return h.compare(h.list[i], h.list[j]) < 0 }
func (h *items[T]) Swap(i, j int)      { h.list[i], h.list[j] = h.list[j], h.list[i] }
func (h *items[T]) Push(item any)      { h.list = append(h.list, item.(T)) }

func (h *items[T]) Pop() any {
	last := h.list[len(h.list)-1]
	h.list = h.list[:len(h.list)-1]
	return last
}
