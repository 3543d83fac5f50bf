package near

import (
	"regexp"
	"strings"
)

// conventions are the ways in which people group digits and mark the fraction. The parts are the whole number and the fraction.
var conventions = []*regexp.Regexp{
	regexp.MustCompile(`^([1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d+))?$`),
	regexp.MustCompile(`^([1-9]\d{0,2}(?:\.\d{3})+|\d+)(?:,(\d+))?$`),
	regexp.MustCompile(`^(\d+(?:[_']\d+)+)(?:[.,](\d+))?$`),
}

var ungroup = strings.NewReplacer(",", "", ".", "", "_", "", "'", "")

// Numbers returns what a number with a decimal comma or with grouped digits may be meant to be.
// There are two for "1,200", and none for "1,2,3".
func Numbers(text string) (readings []string) {
	digits, exponent := strings.TrimLeft(text, "+-"), ""
	sign := text[:len(text)-len(digits)]
	if e := strings.IndexAny(digits, "eE"); e >= 0 {
		digits, exponent = digits[:e], digits[e:]
	}
	for _, convention := range conventions {
		if parts := convention.FindStringSubmatch(digits); parts != nil {
			readings = append(readings, sign+strings.TrimSuffix(ungroup.Replace(parts[1])+"."+parts[2], ".")+exponent)
		}
	}
	return readings
}

// NumberAdvice is the message for a number that is to be written as one of its readings.
func NumberAdvice(text string, readings []string) string {
	rule := "a number has a decimal point, and no commas"
	if !strings.Contains(text, ",") || !strings.Contains(readings[len(readings)-1], ".") {
		rule = "a number has no separators between its digits"
	}
	if len(readings) > 1 {
		return rule + ": write " + readings[0] + " if the comma separates thousands, or " + readings[1] + " if it is a decimal comma"
	}
	return rule + ": write " + readings[0]
}
