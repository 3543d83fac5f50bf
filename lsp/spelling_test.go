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
		{uri.PlatformWindows, "file:///c%3A/My%20Work/a.er", `C:\My Work\a.er`},
		{uri.PlatformWindows, "file:///C:/a.er", `C:\a.er`},
		{uri.PlatformWindows, "file://localhost/C:/a.er", `C:\a.er`},
		{uri.PlatformWindows, "file://server/share/a.er", `\\server\share\a.er`},
		{uri.PlatformWindows, "file:///C%3a/", `C:\`},
		{uri.PlatformWindows, "file:/d:/%C3%A9%20%23.er", `D:\é #.er`},
		{uri.PlatformWindows, "file:///C:%5CWork%5Ca.er", `C:\Work\a.er`},
		{uri.PlatformWindows, "file://wsl%24/Debian/a.er", `\\wsl$\Debian\a.er`},
		{uri.PlatformWindows, "untitled:c%3A/a.er", ""},
		{uri.PlatformPOSIX, "file:///c%3A/a.er", "/c:/a.er"},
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
