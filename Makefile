GOLANGCI ?= go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
PACKAGES := ./assets/... ./calc/... ./cmd/... ./internal/... ./projects/... ./report/... ./templates/...
VERSION ?= $(lastword $(shell go run ./cmd/kingpost version))
BENCH ?= .
RELEASE ?= c64e6b7
FUZZTIME ?= 3m
export CGO_ENABLED := 0

.PHONY: site test mutate lint bench fuzz docs dist

# Builds every example project.
site:
	go run ./cmd/kingpost build projects -o site

test:
	go test -timeout 60m $(PACKAGES)

# Bends each formula in turn, and lists those that no test notices. ONLY=./calc/member narrows it to one package.
mutate:
	go run ./internal/mutate $(ONLY)

lint:
	@unformatted=$$(gofmt -l $(PACKAGES:/...=)); test -z "$$unformatted" || { echo "gofmt -w" $$unformatted; exit 1; }
	go vet $(PACKAGES)
	$(GOLANGCI) run --timeout 30m $(PACKAGES)
	test -d node_modules || npm ci
	npm run lint

# Measures the figures of docs/performance.md, one package at a time, beside the last release.
bench:
	go build -o kingpost ./cmd/kingpost
	release=$$(mktemp -d) && trap 'rm -rf "$$release"' EXIT && git archive $(RELEASE) | tar -x -C "$$release" && \
	go build -C "$$release" -o kingpost ./cmd/kingpost && \
	KINGPOST="$(CURDIR)/kingpost" KINGPOST_RELEASE="$$release/kingpost" go test -p 1 -timeout 40m -run '^$$' -bench '$(BENCH)' -benchtime 1x \
		./internal/bench ./calc/sparse ./calc/frame ./calc/shell ./calc

# Runs each fuzz target for FUZZTIME.
fuzz:
	@grep -r --include='*_test.go' -o '^func Fuzz[A-Za-z]*' $(PACKAGES:/...=) | while IFS=': ' read -r file _ target; do \
		go test -run '^$$' -fuzz "^$$target$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 20x "$$(dirname $$file)" || exit 1; done

# Rewrites the input reference from the reader's own definitions.
docs:
	go run ./cmd/kingpost schema --markdown > docs/input.md

dist:
	go run ./internal/dist $(VERSION) dist
