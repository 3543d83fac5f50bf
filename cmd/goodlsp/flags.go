package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/goodlsp/goodlsp/syntax"
)

// A choice is the value of a flag that takes one of a few words.
type choice struct {
	value   *string
	allowed []string
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "FORMAT" }

func (c choice) Set(value string) error {
	if !slices.Contains(c.allowed, value) {
		return fmt.Errorf("it must be one of %s", strings.Join(c.allowed, ", "))
	}
	*c.value = value
	return nil
}

// choiceFlag adds a flag that takes one of some words, which the shell completes. What value holds is the default.
func choiceFlag(cmd *cobra.Command, value *string, name, usage string, allowed ...string) {
	cmd.Flags().Var(choice{value, allowed}, name, usage+": "+strings.Join(allowed, ", "))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(allowed, cobra.ShellCompDirectiveNoFileComp)))
}

func budgetFlag(cmd *cobra.Command, budget *int64) {
	const usage = "the `STEPS` that one constraint or query may take (default 800000000, and 1000 more for each vertex and edge)"
	cmd.Flags().Func("budget", usage, func(value string) (err error) {
		if *budget, err = strconv.ParseInt(strings.ReplaceAll(value, "_", ""), 10, 64); err != nil || *budget <= 0 {
			return errors.New("it must be a whole number of steps, from 1 to 9223372036854775807")
		}
		return nil
	})
}

// completeFiles has the shell offer folders, and the files in our notations.
func completeFiles(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return extensions(), cobra.ShellCompDirectiveFilterFileExt
}

// extensions returns those of our files, without their first dot.
func extensions() (all []string) {
	for _, notation := range syntax.Notations() {
		all = append(all, string(notation))
	}
	return append(all, string(syntax.TG)+".gz")
}
