package graphfile

// Ordered reports whether the text states the order of the incidences of a vertex, and does not leave it to that of the edges.
func (d *Document) Ordered(v int32) bool {
	return len(d.orders[v]) > 0 || d.numbering != nil && len(d.Graph.Incidences(v)) > 0
}
