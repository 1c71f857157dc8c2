package explain

import (
	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/render/doc"
)

// MissingMoves returns the note that lists the moves that m lacks, if it is a partial DFA.
func (w Writer) MissingMoves(m fa.Machine) doc.Doc {
	const most = 8
	d, ok := m.(*fa.DFA)
	if !ok || d.IsComplete() {
		return nil
	}
	var moves []doc.Text
	count := 0
	for i, to := range d.Next {
		if to != fa.None {
			continue
		}
		if count++; count <= most {
			q, s := fa.State(i/d.Alphabet.Len()), alphabet.Symbol(i%d.Alphabet.Len())
			moves = append(moves,
				doc.Cat(doc.Math("δ("), State(d, q), doc.Math(", "), w.Symbol(d.Alphabet, s), doc.Math(")")))
		}
	}
	if count == 1 {
		return doc.Doc{doc.NoteP("%v is missing: a word that needs this move is rejected.", moves[0])}
	}
	if count > most {
		moves = append(moves, doc.Fill("%v more", count-most))
	}
	return doc.Doc{doc.NoteP("%v are missing: a word that needs one of these moves is rejected.", And(moves))}
}
