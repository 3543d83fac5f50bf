package feature

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/syntax"
)

// directive opens a comment that speaks to the checker.
const directive = "goodlsp:"

// canSilence reports whether a comment can hold a name.
func canSilence(name string) bool {
	return name != "" && !strings.ContainsFunc(name, unicode.IsSpace) && !strings.Contains(name, "*/")
}

// silenced returns the name that a comment silences and where it stands, or else "".
func silenced(comment syntax.Comment) (string, syntax.Span) {
	words := comment.Directive()
	if len(words) < 2 || words[0] != "ignore" {
		return "", syntax.Span{}
	}
	start := strings.Index(comment.Text, words[0]) + len(words[0])
	start += strings.Index(comment.Text[start:], words[1])
	return words[1], syntax.Span{Start: start, End: start + len(words[1])}.Shift(comment.Span.Start)
}

// silence returns the edit that silences a diagnostic: a comment above its line, or where that would not work, within it.
func silence(ctx context.Context, f *check.File, d *check.Diagnostic) (syntax.Edit, error) {
	comment := directive + "ignore " + d.Silencer + " reason"
	line := f.Text().Line(lineOf(f.Text(), d.Span.Start))
	text := f.Text().Slice(line)
	// What is wrong with a whole file stays on its first line, so a comment there must stay too.
	inline := line.Start == 0 && strings.Contains(text, directive)
	err := f.Parts(ctx, point(line.Start), func(part check.Part) bool {
		inline = inline || slices.ContainsFunc(part.Tree.Comments, func(c syntax.Comment) bool { return c.Span.Start < line.Start && line.Start < c.Span.End })
		return true
	})
	if inline {
		return syntax.Edit{Span: point(d.Span.Start), Text: "/* " + comment + " */ "}, err
	}
	indentation := text[:len(text)-len(strings.TrimLeft(text, " \t"))]
	return syntax.Edit{Span: point(line.Start), Text: indentation + "// " + comment + "\n"}, err
}

// followInComments renames a constraint in the comments that silence it.
func (r *renaming) followInComments(ctx context.Context) error {
	r.comments = map[*check.File][]syntax.Edit{}
	for _, graph := range r.files {
		if r.symbol.Kind != check.ConstraintSymbol || !graph.IsGraph() || !strings.Contains(graph.Text().String(), directive) {
			continue
		}
		own, others, err := r.namesakes(ctx, graph)
		if err != nil {
			return err
		}
		if own {
			if err := r.followIn(ctx, graph, others); err != nil {
				return err
			}
		}
	}
	return nil
}

// namesakes reports whether the renamed constraint applies to a graph, and whether others of its name do.
func (r *renaming) namesakes(ctx context.Context, graph *check.File) (own, others bool, err error) {
	for _, f := range constraining(graph) {
		renamed := slices.ContainsFunc(r.uses, func(uses Uses) bool { return uses.File.Text() == f.Text() })
		if err := declarations(ctx, f, func(s check.Symbol) bool {
			if s.Kind == check.ConstraintSymbol && s.Name == r.old {
				own, others = own || renamed, others || !renamed
			}
			return true
		}); err != nil {
			return false, false, err
		}
	}
	return own, others, nil
}

func (r *renaming) followIn(ctx context.Context, graph *check.File, shared bool) (refusal error) {
	err := statements(ctx, graph, func(tree *syntax.Tree) bool {
		for _, comment := range tree.Comments {
			switch name, span := silenced(comment); {
			case name == r.name:
				refusal = fmt.Errorf("the comment at %s would begin to silence it", place(graph, span.Start))
			case name != r.old:
			case shared:
				refusal = fmt.Errorf("the comment at %s also silences another constraint of that name", place(graph, span.Start))
			case !canSilence(r.name):
				refusal = fmt.Errorf("the comment at %s silences it, and could not hold the new name", place(graph, span.Start))
			default:
				r.comments[graph] = append(r.comments[graph], syntax.Edit{Span: span, Text: r.name})
			}
		}
		return refusal == nil
	})
	return errors.Join(refusal, err)
}
