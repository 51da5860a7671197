version: "2"

run:
  tests: true
  build-tags: [install]
  allow-parallel-runners: true

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

formatters:
  enable: [gofmt]

linters:
  # errcheck, govet, ineffassign, staticcheck and unused, and then:
  default: standard
  enable:
    - bidichk
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - gocheckcompilerdirectives
    - gocritic
    - makezero
    - nilnesserr
    - nolintlint
    - reassign
    - unconvert
    - usestdlibvars
    - wastedassign

  exclusions:
    # Unchecked Close, Flush and Print.
    presets: [std-error-handling]

  settings:
    errcheck:
      exclude-functions:
        - (github.com/jackc/pgx/v5.Tx).Rollback
    nolintlint:
      require-explanation: true
      require-specific: true
    staticcheck:
      # The defaults, less ST1005: errors are sentences for people, and start with names.
      checks: [all, -ST1000, -ST1003, -ST1005, -ST1016, -ST1020, -ST1021, -ST1022]

    # Imports point down: cmd, web, the modules, tiles, internal, geo, datasheets.
    depguard:
      rules:
        modules:
          files: ["${base-path}/planner/**", "${base-path}/dispatch/**", "${base-path}/hospital/**"]
          deny:
            - { pkg: battuta/web, desc: modules lie below the web server }
        planner:
          files: ["${base-path}/planner/**"]
          deny:
            - { pkg: battuta/dispatch, desc: &apart "modules do not import each other; declare an interface that cmd fills" }
            - { pkg: battuta/hospital, desc: *apart }
        dispatch:
          files: ["${base-path}/dispatch/**"]
          deny:
            - { pkg: battuta/planner, desc: *apart }
            - { pkg: battuta/hospital, desc: *apart }
        hospital:
          files: ["${base-path}/hospital/**"]
          deny:
            - { pkg: battuta/planner, desc: *apart }
            - { pkg: battuta/dispatch, desc: *apart }
        below-the-modules:
          files: ["${base-path}/tiles/**", "${base-path}/internal/**", "${base-path}/geo/**", "${base-path}/datasheets/**"]
          deny:
            - { pkg: battuta/web, desc: &down imports point down }
            - { pkg: battuta/planner, desc: *down }
            - { pkg: battuta/dispatch, desc: *down }
            - { pkg: battuta/hospital, desc: *down }
        below-tiles:
          files: ["${base-path}/internal/**", "${base-path}/geo/**", "${base-path}/datasheets/**"]
          deny:
            - { pkg: battuta/tiles, desc: *down }
        below-internal:
          files: ["${base-path}/geo/**", "${base-path}/datasheets/**"]
          list-mode: lax
          allow: [battuta/internal/dbtest, battuta/internal/refdata]
          deny:
            - { pkg: battuta/internal, desc: *down }
        below-geo:
          files: ["${base-path}/datasheets/**"]
          deny:
            - { pkg: battuta/geo, desc: *down }
        pure:
          files: ["${base-path}/geo/**", "${base-path}/datasheets/**", "!$test"]
          deny:
            - { pkg: database/sql, desc: &pure geo and datasheets know neither SQL nor HTTP }
            - { pkg: github.com/jackc, desc: *pure }
            - { pkg: net/http, desc: *pure }
            - { pkg: github.com/danielgtaylor/huma, desc: *pure }
            - { pkg: github.com/go-chi, desc: *pure }
        test-support:
          files: [$all, "!$test", "!**/*test/*.go"]
          deny:
            - { pkg: battuta/internal/dbtest, desc: &tests for tests only }
            - { pkg: battuta/internal/refdata, desc: *tests }
