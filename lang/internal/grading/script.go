package grading

import (
	"slices"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/syntax"
)

// script is a notebook or a script of hers: what it defines, and what it seems to have tried to.
type script struct {
	path    string
	session *eval.Session

	failed     map[string]error // by name, if its last definition has an error
	erased     map[string]bool  // the names that had a value, and were then set to none
	inProse    map[string]bool  // those that a Markdown or raw cell defines
	drawn      []string         // those that were given to edit
	hasUnnamed bool             // a machine, a grammar or a table is written out, and given no name
}

func newScript() *script {
	return &script{failed: map[string]error{}, erased: map[string]bool{}, inProse: map[string]bool{}}
}

// defines reports whether a name has a value other than none, which a sheet gives to each answer.
func (s *script) defines(name string) bool {
	v := s.session.ValueOf(name)
	return v != nil && v.Kind() != "none"
}

func (s *script) defined() []string {
	return slices.DeleteFunc(s.session.Names(), func(name string) bool { return !s.defines(name) })
}

// noteShown remembers a statement that is not run, if it may hold an answer.
func (s *script) noteShown(statement *syntax.Statement) {
	if _, ok := statement.Value.(*syntax.Definition); ok && statement.Target == nil {
		s.hasUnnamed = true
	}
	if isCallOf(statement.Value, "edit") {
		for _, argument := range syntax.InnerOf(statement.Value) {
			if name, ok := argument.(*syntax.Name); ok {
				s.drawn = append(s.drawn, name.Name)
			}
		}
	}
}
