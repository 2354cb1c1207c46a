version: "2"
linters:
  default: standard
  enable: [bodyclose, copyloopvar, depguard, errorlint, nilerr, unconvert]
  settings:
    # Imports point one way; docs/developing.md has the diagram. Each rule denies the
    # whole module, and then allows what lies below its wing. Tests may import anything.
    depguard:
      rules:
        base:
          list-mode: lax
          files: ["${base-path}/internal/base/**", "!$test"]
          deny: &module [{pkg: krylov, desc: "imports point one way; see docs/developing.md"}]
          allow: [krylov/internal/base/]
        numeric:
          list-mode: lax
          files: ["${base-path}/internal/numeric/**", "!$test"]
          deny: *module
          allow: [krylov/internal/base/, krylov/internal/numeric/]
        render:
          list-mode: lax
          files: ["${base-path}/internal/render/**", "!$test"]
          deny: *module
          allow: [krylov/internal/base/, krylov/internal/render/]
        lecture: # it knows nothing of plots
          list-mode: lax
          files: ["${base-path}/lecture/**", "!$test"]
          deny: *module
          allow: [krylov/internal/base/, krylov/internal/numeric/, krylov/internal/render/show, krylov/lecture]
        viz-and-check:
          list-mode: lax
          files: ["${base-path}/viz/**", "${base-path}/exercises/**", "!$test"]
          deny: *module
          allow: [krylov/internal/base/, krylov/internal/numeric/, krylov/internal/render/, krylov/lecture, krylov/viz]
        kernel: # not the root package, which embeds the notebooks
          list-mode: lax
          files: ["${base-path}/internal/kernel/**", "!$test"]
          deny: *module
          allow: [krylov/internal/base/, krylov/internal/numeric/, krylov/internal/render/, krylov/lecture,
            krylov/viz, krylov/exercises/check, krylov/internal/kernel/]
        classroom:
          list-mode: lax
          files: ["${base-path}/internal/classroom/**", "!$test"]
          deny: *module
          allow: [krylov/internal/base/, krylov/internal/render/, krylov/internal/kernel/, krylov/internal/classroom/]
        launch:
          list-mode: lax
          files: ["${base-path}/internal/launch/**", "!$test"]
          deny: *module
          allow: [krylov/internal/base/, krylov/internal/render/, krylov/viz, krylov/internal/kernel/, krylov/internal/launch/]
        command:
          list-mode: lax
          files: ["${base-path}/cmd/**", "!$test"]
          deny: [{pkg: krylov/internal/test, desc: "that wing is no product code"}]
    staticcheck:
      # The tests of lecture import it with a dot, so that they read like its source.
      dot-import-whitelist: [krylov/lecture]
  exclusions:
    paths:
      - internal/kernel/bindings/(krylov|gonum\.org)/ # written by qexp
formatters:
  enable: [gofmt]
  exclusions:
    paths:
      - internal/kernel/bindings/(krylov|gonum\.org)/
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
