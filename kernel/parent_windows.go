package kernel

import "golang.org/x/sys/windows"

// parentTest returns a test of whether a process has gone. On Windows, Jupyter passes an inherited handle, not an id.
func parentTest(handle int) func() bool {
	return func() bool {
		event, err := windows.WaitForSingleObject(windows.Handle(handle), 0)
		return err == nil && event == windows.WAIT_OBJECT_0
	}
}
