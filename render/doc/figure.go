package doc

// Figure is a block that is drawn, such as a *Graph. Every format places all figures alike.
type Figure interface {
	Block
	figure()
}

func (*Graph) figure() {}
