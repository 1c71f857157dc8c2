package pushdown_test

import (
	"testing"

	"myhill/lang/internal/langtest"
)

func TestWhatTheBooksPrint(t *testing.T) { langtest.RunCases(t, "testdata/books.cases") }

func FuzzBlock(f *testing.F) { langtest.FuzzBlocks(f, "testdata/books.cases", "pda") }
