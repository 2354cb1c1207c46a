version: "2"
linters:
  default: standard
  enable: [bodyclose, copyloopvar, errorlint, nilerr, unconvert]
  settings:
    staticcheck:
      # The tests of lecture import it with a dot, so that they read like its source.
      dot-import-whitelist: [krylov/lecture]
  exclusions:
    paths:
      - internal/eval/bindings/(krylov|gonum\.org)/ # written by qexp
formatters:
  enable: [gofmt]
  exclusions:
    paths:
      - internal/eval/bindings/(krylov|gonum\.org)/
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
