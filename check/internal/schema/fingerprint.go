package schema

import (
	"fmt"
	"strings"

	"github.com/goodlsp/goodlsp/check/internal/value"
)

// Fingerprint returns a text that two schemas share only if they accept the same graphs and number
// all their parts alike. It leaves out positions and comments, so what was worked out for a graph outlives such edits.
func (s *Schema) Fingerprint() string {
	var b strings.Builder
	printer := value.Printer{}
	fmt.Fprintln(&b, s.Name, s.Unread)
	for _, d := range s.Domains {
		fmt.Fprintf(&b, "%q %s %d\n", d.QualifiedName(), d.fingerprint(), d.Kind)
		for _, m := range d.Members {
			fmt.Fprintf(&b, " %q %s %d\n", m.Name, m.Domain.fingerprint(), m.Value.Bits())
		}
	}
	for _, t := range append([]*Type{s.Graph}, s.Types...) {
		fmt.Fprintf(&b, "%q %q %v\n", t.Name, t.QualifiedName(), []any{t.Kind, t.Abstract, t.Aggregation, t.Whole, t.Incomplete, t.LostAttribute})
		for _, super := range t.Supers {
			fmt.Fprintln(&b, " isA", super.ID)
		}
		for _, l := range t.Links {
			fmt.Fprintln(&b, " link", l.Start.fingerprint(), l.Goal.fingerprint())
		}
		for _, a := range t.Own {
			fmt.Fprintf(&b, " %q %d %s %s %v\n", a.Name, a.Key, a.Domain.fingerprint(), printer.String(a.Default), a.Derived)
		}
	}
	return b.String()
}

func (e End) fingerprint() string {
	if e.Type == nil {
		return "?"
	}
	return fmt.Sprint(e.Type.ID, e.Min, e.Max, e.Role)
}

func (d *Domain) fingerprint() string {
	if d == nil {
		return ""
	}
	text := fmt.Append(nil, d, d.Narrow, d.Incomplete)
	if d.Kind == value.String {
		for _, m := range d.Members {
			text = fmt.Appendf(text, "%q", m.Name)
		}
	}
	return string(text)
}
