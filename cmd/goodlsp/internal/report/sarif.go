package report

import (
	"encoding/json"
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"strings"

	"github.com/goodlsp/goodlsp/check"
)

const (
	sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
	homepage    = "https://github.com/goodlsp/goodlsp"
	// sarifBase names the folder that relative URIs start from. Its own URI is left out, so a log is the same on every machine.
	sarifBase = "%SRCROOT%"
)

// An object is a part of a SARIF log. Its keys are printed in sorted order.
type object = map[string]any

// SARIF prints a log of version 2.1.0, with a rule for each code.
func SARIF(w io.Writer, result Result, version string) error {
	rules, indexes := []object{}, map[check.Code]int{}
	for i, e := range check.Explanations() {
		rules, indexes[e.Code] = append(rules, sarifRule(e)), i
	}
	notifications := []object{}
	for _, failure := range result.Failures {
		notifications = append(notifications, object{"level": "error", "message": sarifMessage(failure.Error())})
	}
	run, err := json.Marshal(object{
		"tool":               object{"driver": object{"name": "goodlsp", "version": version, "informationUri": homepage, "rules": rules}},
		"invocations":        []object{{"executionSuccessful": len(result.Failures) == 0, "toolExecutionNotifications": notifications}},
		"columnKind":         "unicodeCodePoints",
		"originalUriBaseIds": object{sarifBase: object{"description": sarifMessage("The folder in which goodlsp ran.")}},
		// Longer sequences come first, as the standard asks.
		"newlineSequences": []string{"\r\n", "\n", "\r"},
	})
	if err != nil {
		return err
	}
	// The results are streamed into the open run, since there may be millions.
	head := fmt.Sprintf(`{"$schema":%q,"version":"2.1.0","runs":[%s,"results":`, sarifSchema, run[:len(run)-1])
	return writeAround(w, head, result.Diagnostics, func(d *Diagnostic) any { return sarifResult(d, indexes[d.Code]) }, "}]}")
}

// sarifRule only points to the example, whose braces would have to be doubled.
func sarifRule(e check.Explanation) object {
	help := fmt.Sprintf(`%s Run "goodlsp explain %s" for a wrong and a mended example.`, e.Explanation, e.Code)
	return object{
		"id":                   e.Code,
		"shortDescription":     sarifMessage(e.Summary),
		"fullDescription":      sarifMessage(e.Explanation),
		"help":                 sarifMessage(help),
		"helpUri":              homepage + "/blob/main/docs/codes.md#" + string(e.Code),
		"defaultConfiguration": object{"level": sarifLevel(e.Severity)},
	}
}

// sarifResult links each related place from the message, since GitHub shows no others.
func sarifResult(d *Diagnostic, rule int) object {
	related, lines := make([]object, len(d.Related)), []string{sarifText(d.Message)}
	for i, r := range d.Related {
		related[i] = object{"id": i + 1, "physicalLocation": sarifLocation(r.Place), "message": sarifMessage(r.Message)}
		lines = append(lines, fmt.Sprintf("[%s](%d)", sarifBraces.Replace(sarifBrackets.Replace(r.Message)), i+1))
	}
	return object{
		"ruleId":           d.Code,
		"ruleIndex":        rule,
		"level":            sarifLevel(d.Severity),
		"message":          object{"text": strings.Join(lines, "\n")},
		"locations":        []object{{"physicalLocation": sarifLocation(d.Place)}},
		"relatedLocations": related,
	}
}

func sarifLocation(p Place) object {
	artifact := object{"uri": (&url.URL{Path: p.File}).String(), "uriBaseId": sarifBase}
	if filepath.IsAbs(p.File) {
		artifact = object{"uri": fileURI(p.File)}
	}
	return object{
		"artifactLocation": artifact,
		"region":           object{"startLine": p.Line, "startColumn": p.Column, "endLine": p.EndLine, "endColumn": p.EndColumn},
	}
}

// fileURI returns that of an absolute name, which a file has on another drive or a share of Windows.
func fileURI(name string) string {
	uri := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(name, "/")}
	if share, ok := strings.CutPrefix(name, "//"); ok {
		uri.Host, uri.Path, _ = strings.Cut(share, "/")
	}
	return uri.String()
}

func sarifLevel(severity check.Severity) string {
	if severity == check.Info {
		return "note"
	}
	return string(severity)
}

var (
	sarifBraces   = strings.NewReplacer("{", "{{", "}", "}}")
	sarifBrackets = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`)
)

func sarifMessage(text string) object { return object{"text": sarifText(text)} }

// sarifText keeps a text from being read as placeholders (section 3.11.5) or as a link (section 3.11.6).
func sarifText(text string) string {
	if strings.Contains(text, "](") {
		text = sarifBrackets.Replace(text)
	}
	return sarifBraces.Replace(text)
}
