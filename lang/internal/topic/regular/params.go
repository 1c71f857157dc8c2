package regular

import (
	"myhill/lang/internal/eval"
)

// The parameters that several built-ins share. Each is named for what it takes and what a user calls it.
var (
	anyA, anyB             = eval.LanguageParam("A"), eval.LanguageParam("B")
	anyL, anyM, anyR       = eval.LanguageParam("L"), eval.LanguageParam("M"), eval.LanguageParam("R")
	regularL, regularM     = eval.RegularParam("L"), eval.RegularParam("M")
	regularN, regularR     = eval.RegularParam("N"), eval.RegularParam("R")
	automatonA, automatonB = eval.AutomatonParam("A"), eval.AutomatonParam("B")
	automatonM, automatonN = eval.AutomatonParam("M"), eval.AutomatonParam("N")
	wordW                  = eval.WordParam("w")

	keyLanguage = eval.LanguageParam("L").Optional()
	allStates   = eval.FlagParam("all")
)
