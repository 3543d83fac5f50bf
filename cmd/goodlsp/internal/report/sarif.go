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

const sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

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
		"tool":        object{"driver": object{"name": "goodlsp", "version": version, "informationUri": "https://github.com/goodlsp/goodlsp", "rules": rules}},
		"invocations": []object{{"executionSuccessful": len(result.Failures) == 0, "toolExecutionNotifications": notifications}},
		"columnKind":  "unicodeCodePoints",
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

func sarifRule(e check.Explanation) object {
	help := fmt.Sprintf("%s\n\nWrong:\n\n%s\n\nMended:\n\n%s", e.Explanation, e.Example.Wrong, e.Example.Mended)
	return object{
		"id":                   e.Code,
		"shortDescription":     sarifMessage(e.Summary),
		"fullDescription":      sarifMessage(e.Explanation),
		"help":                 sarifMessage(help),
		"defaultConfiguration": object{"level": sarifLevel(e.Severity)},
	}
}

func sarifResult(d *Diagnostic, rule int) object {
	related := make([]object, len(d.Related))
	for i, r := range d.Related {
		related[i] = object{"id": i + 1, "physicalLocation": sarifLocation(r.Place), "message": sarifMessage(r.Message)}
	}
	return object{
		"ruleId":           d.Code,
		"ruleIndex":        rule,
		"level":            sarifLevel(d.Severity),
		"message":          sarifMessage(d.Message),
		"locations":        []object{{"physicalLocation": sarifLocation(d.Place)}},
		"relatedLocations": related,
	}
}

func sarifLocation(p Place) object {
	uri := url.URL{Path: p.File}
	if filepath.IsAbs(p.File) {
		uri = url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(p.File, "/")}
	}
	return object{
		"artifactLocation": object{"uri": uri.String()},
		"region":           object{"startLine": p.Line, "startColumn": p.Column, "endLine": p.EndLine, "endColumn": p.EndColumn},
	}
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

// sarifMessage keeps a text from being read as placeholders (section 3.11.5) or as a link (section 3.11.6).
func sarifMessage(text string) object {
	if strings.Contains(text, "](") {
		text = sarifBrackets.Replace(text)
	}
	return object{"text": sarifBraces.Replace(text)}
}
