package main

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// A sample is the times of several rounds.
type sample []time.Duration

// time runs one round.
func (s *sample) time(round func()) {
	start := time.Now()
	round()
	*s = append(*s, time.Since(start))
}

func (s sample) percentile(p int) time.Duration {
	return slices.Sorted(slices.Values(s))[(len(s)*p+99)/100-1]
}

func (s sample) median() time.Duration { return s.percentile(50) }

func (s sample) p95() time.Duration { return s.percentile(95) }

func (s sample) String() string { return duration(s.median()) + " / " + duration(s.p95()) }

func duration(d time.Duration) string {
	switch ms := d.Seconds() * 1000; {
	case ms >= 1000:
		return fmt.Sprintf("%.2f s", ms/1000)
	case ms >= 100:
		return fmt.Sprintf("%.0f ms", ms)
	case ms >= 10:
		return fmt.Sprintf("%.1f ms", ms)
	default:
		return fmt.Sprintf("%.2f ms", ms)
	}
}

type bytes int64

func (b bytes) String() string { return fmt.Sprintf("%.0f MB", float64(b)/1e6) }

func ratio[T ~int64](a, b T) string { return fmt.Sprintf("%.1f×", float64(a)/float64(b)) }

func heading(columns ...any) {
	row(columns...)
	fmt.Println(strings.Repeat("|---", len(columns)) + "|")
}

func row(cells ...any) {
	for _, cell := range cells {
		fmt.Print("| ", strings.ReplaceAll(fmt.Sprint(cell), "|", `\|`), " ")
	}
	fmt.Println("|")
}
