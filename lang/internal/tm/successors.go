package tm

import "myhill/lang/limit"

// Successors returns the run after each step that it can make.
func (r *Process) Successors() (runs []*Process) {
	for _, choice := range r.choices() {
		if next := r.clone(); next.take(choice, limit.Default()) == nil {
			runs = append(runs, next)
		}
	}
	return runs
}
