package main

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"
	"github.com/santhosh-tekuri/jsonschema/v6"
)

// officialSchema returns the JSON schema from OASIS, which go-sarif holds in an unexported constant.
// Its own validation would see only what its types have kept of our output.
func officialSchema(t *testing.T) *jsonschema.Schema {
	folder, err := exec.Command("go", "list", "-f", "{{.Dir}}", "github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif").Output()
	must(t, err)
	source := contentOf(t, strings.TrimSpace(string(folder)), "schema.go")
	document, err := jsonschema.UnmarshalJSON(strings.NewReader(source[strings.Index(source, "`")+1 : strings.LastIndex(source, "`")]))
	must(t, err)
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	must(t, compiler.AddResource("sarif.json", document))
	return compiler.MustCompile("sarif.json")
}

func TestSARIF(t *testing.T) {
	schema := officialSchema(t)
	validate := func(log string) error {
		document, err := jsonschema.UnmarshalJSON(strings.NewReader(log))
		must(t, err)
		return schema.Validate(document)
	}
	folder := folderWith(t, "good.er", "entity A;", "é #1 100%/a.er", "entity `{0}[x](1)`;\nentity `{0}[x](1)`;\n")
	must(t, validate(invoke(t, folder, "check", "--format", "sarif", "good.er").wants(0, `"results":[]`).stdout))

	output := invoke(t, folder, "check", "--format", "sarif", ".", "missing.er").wants(2).stdout
	must(t, validate(output))
	if validate(strings.Replace(output, `"startLine"`, `"firstLine"`, 1)) == nil {
		t.Error("the schema accepts a misspelt property")
	}
	log, err := sarif.FromString(output)
	must(t, err)
	run := log.Runs[0]
	result := run.Results[0]
	if uri := *result.Locations[0].PhysicalLocation.ArtifactLocation.URI; uri != "%C3%A9%20%231%20100%25/a.er" {
		t.Errorf("the URI is %s", uri)
	}
	if id := *run.Tool.Driver.Rules[result.RuleIndex].ID; id != "duplicate-name" || len(result.RelatedLocations) != 1 {
		t.Errorf("the rule is %s, with %d related places", id, len(result.RelatedLocations))
	}
	if !strings.Contains(*result.Message.Text, `{{0}}\[x\](1)`) {
		t.Errorf("a placeholder or a link is left in %s", *result.Message.Text)
	}
	if !strings.HasSuffix(*result.Message.Text, "](1)") || result.RelatedLocations[0].ID != 1 {
		t.Errorf("no link leads to the related place in %s", *result.Message.Text)
	}
	if base := result.Locations[0].PhysicalLocation.ArtifactLocation.URIBaseID; base == nil || !strings.Contains(output, `"originalUriBaseIds":{"`+*base) {
		t.Error("the relative URI has no declared base")
	}
	for _, rule := range run.Tool.Driver.Rules {
		const longest = 1024 // that GitHub takes
		for _, text := range []string{*rule.ShortDescription.Text, *rule.FullDescription.Text, *rule.Help.Text} {
			if text == "" || len(text) > longest || strings.Contains(text, "{") {
				t.Errorf("GitHub would not show this text of %s as it is meant: %q", *rule.ID, text)
			}
		}
	}
	if !strings.Contains(output, `"executionSuccessful":false`) || !strings.Contains(output, "cannot read missing.er") {
		t.Error("the log hides the file that could not be read")
	}
}
