package lsp

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/cespare/xxhash/v2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/goodlsp/goodlsp/check"
	"github.com/goodlsp/goodlsp/internal/guard"
)

// A job is one check of one file.
type job struct {
	*request
	publisher *publisher
	entry     *entry
	// hasSlot is set while the job counts against those that the queue may start.
	hasSlot        bool
	edited, wanted bool
	// gone is set if there is nothing to check any more.
	gone bool
}

// shown is what the client has for a file. It is zero if that is nothing.
type shown struct {
	uri  uri.URI
	hash uint64
}

func (j *job) run(ctx context.Context) {
	err := guard.Call(func() error { return j.check(ctx) })
	switch failure, unreadable := errors.AsType[*fs.PathError](err); {
	case err == nil || ctx.Err() != nil:
	case errors.Is(err, check.ErrOutdated):
		j.locked(j.entry.invalidate)
	case unreadable:
		j.publishProblem("this file cannot be read: %v", failure.Err)
	default:
		j.publisher.server.log.Printf("checking %s: %v", j.entry.path, err)
		j.publishProblem("this file was not checked: %s", firstLine(err))
	}
}

func (j *job) locked(work func()) {
	j.publisher.mu.Lock()
	defer j.publisher.mu.Unlock()
	work()
}

func (j *job) check(ctx context.Context) error {
	if !j.wanted {
		if file, err := j.snapshot.File(j.entry.path); err == nil {
			file.Release()
		}
		j.drop()
		return nil
	}
	file, err := j.source(j.entry.path)
	if err != nil {
		if info, missing := os.Lstat(j.entry.path); missing == nil && !info.IsDir() || errors.Is(missing, fs.ErrPermission) {
			return err
		}
		j.drop()
		return nil
	}
	if j.register(file); file.IsGraph() && j.turn.await(ctx) != nil {
		return ctx.Err()
	}
	report, err := j.evaluate(ctx, file)
	if err == nil && ctx.Err() == nil {
		j.publish(j.diagnostics(file, report))
	}
	return err
}

func (j *job) drop() {
	j.gone = true
	j.locked(func() { j.publisher.setInputs(j.entry, inputs{}) })
	j.publish(nil)
}

// register notes what the file depends on, before anything is published that could go out of date.
func (j *job) register(file *source) {
	var needs inputs
	needs.files, needs.folders = file.Inputs()
	if schema := file.Schema(); schema != nil && schema.Path() != file.Path() {
		needs.companions = append(needs.companions, schema.Path())
	}
	if file.IsGraph() {
		constraints, _ := file.Constraints() // the report names those that cannot be read
		for _, other := range constraints {
			needs.companions = append(needs.companions, other.Path())
		}
	}
	p := j.publisher
	p.server.survey.watch(needs.watched()...)
	j.locked(func() {
		if !needs.equal(j.entry.inputs) {
			// A change since this view did not know that it concerns the file.
			if p.setInputs(j.entry, needs); p.view != j.view {
				j.entry.invalidate()
			}
		}
	})
}

// evaluate checks a file. If its constraints are slow, it publishes the rest first, and lets other files go ahead.
func (j *job) evaluate(ctx context.Context, file *source) (check.Report, error) {
	attempt, postpone := context.WithCancel(ctx)
	defer postpone()
	slow, admitted := j.publisher.slow, false
	defer func() {
		if admitted {
			<-slow
		}
	}()
	options := check.ReportOptions{Most: mostDiagnostics, Interim: func(report check.Report) {
		j.publish(j.diagnostics(file, report))
		j.locked(func() { j.publisher.makeWay(j) })
		if !admitted && j.documents.byPath[j.entry.path] == nil {
			select {
			case slow <- struct{}{}:
				admitted = true
			default:
				postpone()
			}
		}
	}}
	report, err := file.Check(attempt, options)
	if err == nil || attempt.Err() == nil {
		return report, err
	}
	if !admitted {
		select {
		case slow <- struct{}{}:
			admitted = true
		case <-ctx.Done():
			return report, ctx.Err()
		}
	}
	return file.Check(ctx, options)
}

// publish sends diagnostics. For a file that is not open it leaves out what the client has already.
func (j *job) publish(diagnostics []protocol.Diagnostic) {
	s, e, open := j.publisher.server, j.entry, j.documents.byPath[j.entry.path]
	params := &protocol.PublishDiagnosticsParams{URI: j.uriOf(e.path), Diagnostics: diagnostics}
	if open != nil {
		params.Version.Set(open.version)
	}
	s.attempt("publishing diagnostics", func() error {
		encoded, err := protocol.Marshal(params)
		if err != nil {
			return err
		}
		before, now := e.shown, shown{}
		if len(diagnostics) > 0 {
			now = shown{params.URI, xxhash.Sum64(encoded)}
		}
		if e.shown = now; before.uri != "" && before.uri != params.URI {
			s.notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{URI: before.uri})
		}
		if now != before || open != nil || j.edited && j.wanted {
			s.notify(protocol.MethodTextDocumentPublishDiagnostics, protocol.LSPAny(encoded))
		}
		return nil
	})
}

func (j *job) publishProblem(format string, args ...any) {
	j.publish([]protocol.Diagnostic{plainDiagnostic(protocol.Range{}, uncheckedCode, check.Error, fmt.Sprintf(format, args...))})
}
