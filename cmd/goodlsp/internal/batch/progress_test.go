package batch

import (
	"bufio"
	"io"
	"strings"
	"testing"
)

func TestProgressIsDrawnAndErased(t *testing.T) {
	pipe, terminal := io.Pipe()
	bar, screen := startProgress(terminal), bufio.NewReader(pipe)
	bar.total.Store(4)
	bar.done.Store(1)
	_, _ = screen.ReadString(',') // the first drawing may be older than the counts
	if drawn, _ := screen.ReadString(','); !strings.Contains(drawn, "\r\x1b[K\x1b[?7lchecking [======                  ] 1/4 files") {
		t.Errorf("it draws %q", drawn)
	}
	go func() {
		bar.stop()
		_ = terminal.Close()
	}()
	if rest, _ := io.ReadAll(screen); !strings.HasSuffix(string(rest), "\x1b[?7h\r\x1b[K") {
		t.Errorf("it ends with %q", rest)
	}
}
