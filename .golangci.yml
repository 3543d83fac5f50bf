version: "2"

run:
  build-tags: [editors, install]

linters:
  default: standard
  enable:
    - asasalint
    - bidichk
    - copyloopvar
    - dupl
    - durationcheck
    - errorlint
    - exptostd
    - gocheckcompilerdirectives
    - gocritic
    - gocyclo
    - makezero
    - mirror
    - misspell
    - modernize
    - nilerr
    - nilnesserr
    - nolintlint
    - reassign
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    errcheck:
      exclude-functions:
        # Output goes to memory, or to a buffer whose first failure is reported when it is flushed.
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    gocyclo:
      min-complexity: 30
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    warn-unused: true
    rules:
      # What is written is closed with a check; a deferred Close is for what is only read.
      - linters: [errcheck]
        source: ^\s*defer .*\.Close\(\)$
      # Tests build small texts.
      - linters: [modernize]
        path: (_test|/sample)\.go$
        text: stringsbuilder

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/goodlsp/goodlsp]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
