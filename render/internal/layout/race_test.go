//go:build race

package layout

// The race detector slows layout twelvefold, so the long tests are cut short under it.
const raceDetector = true
