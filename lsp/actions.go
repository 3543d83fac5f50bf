package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/lsp/internal/feature"
	"github.com/goodlsp/goodlsp/syntax"
)

func init() {
	onRequest(protocol.MethodTextDocumentCodeAction, codeActions, func(c *protocol.ServerCapabilities, client *client) {
		if c.CodeActionProvider = protocol.Boolean(true); client.takesActions() {
			c.CodeActionProvider = &protocol.CodeActionOptions{CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix, protocol.CodeActionKindRefactorRewrite}}
		}
	})
}

func (c *client) takesActions() bool {
	return of(c.textDocument.CodeAction).CodeActionLiteralSupport.CodeActionKind.ValueSet != nil
}

// actionParams leaves out the client's diagnostics, as the server goes by its own.
type actionParams struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	Range        protocol.Range                  `json:"range"`
	Context      struct {
		Only []protocol.CodeActionKind `json:"only"`
	} `json:"context"`
}

func (p *actionParams) wants(kind protocol.CodeActionKind) bool {
	return len(p.Context.Only) == 0 || slices.ContainsFunc(p.Context.Only, func(only protocol.CodeActionKind) bool {
		return only == "" || strings.HasPrefix(string(kind)+".", string(only)+".")
	})
}

func kindOfAction(action feature.Action) protocol.CodeActionKind {
	if action.Mends != nil {
		return protocol.CodeActionKindQuickFix
	}
	return protocol.CodeActionKindRefactorRewrite
}

func codeActions(ctx context.Context, r *request, params *actionParams) (converted []any, err error) {
	file, err := r.open(params.TextDocument.URI)
	if err != nil || !r.client.takesActions() && !r.client.appliesEdits() {
		return nil, err
	}
	actions, err := r.actions(ctx, file.File, file.span(params.Range))
	if err != nil {
		return nil, err
	}
	showsRefusals := r.client.takesActions() && of(of(r.client.textDocument.CodeAction).DisabledSupport)
	for _, action := range actions {
		if params.wants(kindOfAction(action)) && (action.Refusal == "" || showsRefusals) {
			one, err := r.action(file, action)
			if converted = append(converted, one); err != nil {
				return nil, err
			}
		}
	}
	return converted, nil
}

func (r *request) actions(ctx context.Context, file *check.File, span syntax.Span) ([]feature.Action, error) {
	report, err := unlessSlow(ctx, r, taskKey{"report", check.Location{Path: file.Path()}}, func(ctx context.Context) (*check.Report, error) {
		report, err := file.Check(ctx, check.ReportOptions{Most: mostDiagnostics})
		return &report, err
	})
	if report == nil && err == nil {
		report = &check.Report{}
		*report, err = file.Check(ctx, check.ReportOptions{Most: mostDiagnostics, Static: true})
	}
	if err != nil {
		return nil, err
	}
	project := r.project(ctx)
	fixes, err := project.Fixes(ctx, file, span, report.Diagnostics)
	if err != nil {
		return nil, err
	}
	refactorings, err := feature.Respellings(ctx, file, span)
	if r.client.createsFiles() {
		refactorings = append(refactorings, project.Conversions(ctx, file)...)
	}
	return append(fixes, refactorings...), err
}

func (r *request) action(file *source, action feature.Action) (any, error) {
	converted := &protocol.CodeAction{Title: action.Title, Kind: new(kindOfAction(action)), Disabled: protocol.CodeActionDisabled{Reason: action.Refusal}}
	edit := r.workspaceEdit(action.Changes)
	switch {
	case action.Refusal != "":
		return converted, nil
	case !r.client.takesActions():
		return newCommand(action.Title, applyEditCommand, edit)
	case action.Mends != nil:
		converted.Diagnostics = []protocol.Diagnostic{r.diagnostic(file, action.Mends)}
	}
	converted.Edit, converted.IsPreferred = edit, when(action.Preferred && of(of(r.client.textDocument.CodeAction).IsPreferredSupport), true)
	return converted, nil
}
