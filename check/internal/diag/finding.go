package diag

import "slices"

// MostWitnesses bounds the related places of one diagnostic.
const MostWitnesses = 12

// A Finding is one diagnostic, or a few that lie together, not yet put into
// words. A graph can have a million, of which an editor shows the first thousand.
type Finding struct {
	// Offset is at or before the start of each diagnostic.
	Offset int
	Count  int
	// Silencers are the names that silence it, if it is only one diagnostic.
	Silencers []string
	Render    func() []*Diagnostic
}

// Findings returns a finding for each of some diagnostics.
func Findings(diagnostics []*Diagnostic) []Finding {
	findings := make([]Finding, len(diagnostics))
	for i, d := range diagnostics {
		findings[i] = Finding{d.Span.Start, 1, []string{d.Silencer}, func() []*Diagnostic { return diagnostics[i : i+1] }}
	}
	return findings
}

// Render returns the first diagnostics that are not silenced, most of them or with 0 all, and how many it leaves out.
// It stops early if stop returns true.
func Render(findings []Finding, silence Silence, most int, stop func() bool) (shown []*Diagnostic, omitted int) {
	findings = slices.DeleteFunc(findings, func(f Finding) bool { return silence.Covers(f.Offset, f.Silencers...) })
	slices.SortStableFunc(findings, func(a, b Finding) int { return a.Offset - b.Offset })
	reach := 0
	for _, f := range findings {
		if most > 0 && len(shown) >= most && f.Offset > reach || stop() {
			omitted += f.Count
			continue
		}
		enough := most > 0 && len(shown) >= most
		for _, d := range f.Render() {
			if shown = append(shown, d); !enough {
				reach = max(reach, d.Span.Start)
			}
		}
	}
	if Sort(shown); most > 0 && len(shown) > most {
		return shown[:most], omitted + len(shown) - most
	}
	return shown, omitted
}
