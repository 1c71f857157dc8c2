package scan

import "fmt"

// Failure returns an error with a fix and no place; it gets the place of the expression that met it.
func Failure(fix, format string, args ...any) *Error {
	return &Error{Message: fmt.Sprintf(format, args...), Fix: fix}
}
