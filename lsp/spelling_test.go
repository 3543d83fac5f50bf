package lsp

import (
	"testing"

	"go.lsp.dev/uri"
)

func TestLocalPath(t *testing.T) {
	for _, c := range []struct {
		on        uri.Platform
		uri, path string
	}{
		{uri.PlatformWindows, "file:///c%3A/My%20Work/a.er", `c:\My Work\a.er`},
		{uri.PlatformWindows, "file:///C:/a.er", `c:\a.er`},
		{uri.PlatformWindows, "file://localhost/C:/a.er", `c:\a.er`},
		{uri.PlatformWindows, "file://server/share/a.er", `\\server\share\a.er`},
		{uri.PlatformPOSIX, "file:/100%25/%23.er", "/100%/#.er"},
		{uri.PlatformPOSIX, "file://localhost/a.er", "/a.er"},
		{uri.PlatformPOSIX, "git:/a.er", ""},
	} {
		if path, local := localPath(uri.MustParse(c.uri), c.on); path != c.path || local != (c.path != "") {
			t.Errorf("%s is %q, not %q", c.uri, path, c.path)
		}
	}
	if got := below("file:///C%3A", "/My Work/C:.er"); got != "file:///C%3A/My%20Work/C%3A.er" {
		t.Errorf("below a drive lies %s", got)
	}
}
