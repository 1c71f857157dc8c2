package explain

// How much of a run is shown past the display limit.
const (
	RunHead = 6
	RunTail = 3
)

// Abridges reports whether a run of count configurations is shown only by its two ends.
func (w Writer) Abridges(count int) bool { return count-1 > max(w.Limits.Steps, RunHead+RunTail) }

// ShownOf returns the indices to show out of count, with -1 where some are left out.
func (w Writer) ShownOf(count int) []int {
	var shown []int
	for i := 0; i < count; i++ {
		if i == RunHead && w.Abridges(count) {
			shown, i = append(shown, -1), count-RunTail
		}
		shown = append(shown, i)
	}
	return shown
}
