version: "2"
linters:
  default: standard
  enable: [depguard, errorlint, misspell, nilerr, unconvert]
  settings:
    depguard:
      # Imports run one way, down the table of docs/architecture.md. A name stands for all that start with it, unless it ends in $.
      rules:
        sheets:
          list-mode: lax
          files: ["**/calc/{unit,formula,sheet,gap}/*.go", "!$test"]
          allow:
            - github.com/kingpost-calc/kingpost/calc/unit
            - github.com/kingpost-calc/kingpost/calc/formula
          deny:
            - {pkg: github.com/kingpost-calc/kingpost/, desc: it lies higher up}
        materials:
          list-mode: lax
          files: ["**/calc/{section,steel}/*.go", "!$test"]
          allow:
            - github.com/kingpost-calc/kingpost/calc/unit
            - github.com/kingpost-calc/kingpost/calc/formula
            - github.com/kingpost-calc/kingpost/calc/sheet
            - github.com/kingpost-calc/kingpost/calc/section
          deny:
            - {pkg: github.com/kingpost-calc/kingpost/, desc: it lies higher up}
        models:
          list-mode: lax
          files: ["**/calc/{action,annex,model}/*.go", "!$test"]
          allow:
            - github.com/kingpost-calc/kingpost/calc/unit
            - github.com/kingpost-calc/kingpost/calc/formula
            - github.com/kingpost-calc/kingpost/calc/sheet
            - github.com/kingpost-calc/kingpost/calc/section
            - github.com/kingpost-calc/kingpost/calc/steel
            - github.com/kingpost-calc/kingpost/calc/gap
            - github.com/kingpost-calc/kingpost/calc/annex
            - github.com/kingpost-calc/kingpost/calc/model
          deny:
            - {pkg: github.com/kingpost-calc/kingpost/, desc: it lies higher up}
        solvers:
          list-mode: lax
          files: ["**/calc/{frame,sparse}/*.go", "!$test"]
          allow:
            - github.com/kingpost-calc/kingpost/calc/section
            - github.com/kingpost-calc/kingpost/calc/steel
            - github.com/kingpost-calc/kingpost/calc/model
            - github.com/kingpost-calc/kingpost/calc/sparse
            - github.com/kingpost-calc/kingpost/calc/internal/arclength
            - github.com/kingpost-calc/kingpost/internal/parallel
          deny:
            - {pkg: github.com/kingpost-calc/kingpost/, desc: it lies higher up}
        rules:
          list-mode: lax
          files: ["**/calc/{joint,member,service,takedown,worksheet}/*.go", "!$test"]
          deny:
            - {pkg: github.com/kingpost-calc/kingpost/calc$, desc: it lies higher up}
            - {pkg: github.com/kingpost-calc/kingpost/calc/shell, desc: it lies higher up}
            - {pkg: github.com/kingpost-calc/kingpost/calc/stability, desc: it lies higher up}
            - {pkg: github.com/kingpost-calc/kingpost/calc/estimate, desc: it lies higher up}
            - {pkg: github.com/kingpost-calc/kingpost/calc/sizing, desc: it lies higher up}
        studies:
          list-mode: lax
          files: ["**/calc/{shell,stability,estimate,sizing}/*.go", "**/calc/internal/**", "!**/calc/internal/{lone,study,batten}/*.go", "!$test"]
          deny:
            - {pkg: github.com/kingpost-calc/kingpost/calc$, desc: it lies higher up}
        calc:
          list-mode: lax
          files: ["**/calc/**", "!**/calc/input/**", "!$test"]
          allow:
            - github.com/kingpost-calc/kingpost/internal/parallel
          deny:
            - {pkg: github.com/kingpost-calc/kingpost/report, desc: calc neither reads nor writes}
            - {pkg: github.com/kingpost-calc/kingpost/internal, desc: calc neither reads nor writes}
            - {pkg: github.com/kingpost-calc/kingpost/calc/input, desc: calc neither reads nor writes}
            - {pkg: os, desc: calc neither reads nor writes}
            - {pkg: net, desc: calc neither reads nor writes}
        input:
          list-mode: lax
          files: ["**/calc/input/**", "!$test"]
          deny:
            - {pkg: github.com/kingpost-calc/kingpost/report, desc: it lies higher up}
        report:
          list-mode: lax
          files: ["**/report/**", "!$test"]
          allow:
            - github.com/kingpost-calc/kingpost/internal/parallel
          deny:
            - {pkg: github.com/kingpost-calc/kingpost/internal, desc: report starts from results}
            - {pkg: github.com/kingpost-calc/kingpost/calc/input, desc: report starts from results}
        document:
          list-mode: lax
          files: ["**/report/{doc,draw,compose,changes}/*.go", "!$test"]
          deny:
            - {pkg: github.com/kingpost-calc/kingpost/report/site, desc: the document is neutral}
            - {pkg: github.com/kingpost-calc/kingpost/report/pdf, desc: the document is neutral}
        renderers:
          list-mode: lax
          files: ["**/report/{site,pdf}/*.go", "!$test"]
          allow:
            - github.com/kingpost-calc/kingpost/calc/sheet
          deny:
            - {pkg: github.com/kingpost-calc/kingpost/calc, desc: a renderer knows only the document}
            - {pkg: github.com/kingpost-calc/kingpost/report/compose, desc: a renderer knows only the document}
            - {pkg: github.com/kingpost-calc/kingpost/report/draw, desc: a renderer knows only the document}
        yaml:
          list-mode: lax
          files: ["$all", "!**/calc/input/yaml.go", "!$test"]
          deny:
            - {pkg: gopkg.in/yaml.v3, desc: it is archived and so kept to one file}
        pdf:
          list-mode: lax
          files: ["$all", "!**/report/pdf/*.go", "!$test"]
          deny:
            - {pkg: github.com/jung-kurt/gofpdf, desc: it is archived and so kept to one package}
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
