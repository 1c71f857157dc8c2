package main

import (
	"fmt"
	"os"

	"myhill/kernel/internal/spec"
)

func copyNotebooks(c *call) error {
	operands, err := c.operands("FOLDER")
	if err != nil {
		return err
	}
	executable, err := os.Executable()
	if err != nil {
		return err
	}
	notebooks, err := spec.FindNotebooks(executable)
	if err != nil {
		return err
	}
	added, err := notebooks.CopyTo(operands[0])
	if err != nil {
		return err
	}
	fmt.Printf("Copied %d of %d files to %s. Start with %s.\n", added, len(notebooks), operands[0], spec.Tour)
	if added < len(notebooks) {
		fmt.Println("Those that were there already are kept. Delete one to get a fresh copy.")
	}
	return nil
}
