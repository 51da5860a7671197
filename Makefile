# `make help` lists the targets. Pass flags so: make run ARGS='--listen 127.0.0.1:9000'

GOLANGCI_VERSION := v2.15.0
DEMO_DATA ?= .cache/demo
BENCH ?=
PREFIX ?= /usr/local
TARGETS ?= linux/amd64 linux/arm64 darwin/arm64 darwin/amd64 windows/amd64

# Not every shell expands the tilde in PREFIX=~/.local.
prefix := $(patsubst ~/%,$(HOME)/%,$(PREFIX))

UI := web/ui
NPM := npm --prefix $(UI)
NODE_MODULES := $(UI)/node_modules/.package-lock.json
UI_BUILT := .cache/ui-built
GOLANGCI := .cache/golangci-lint-$(GOLANGCI_VERSION)/golangci-lint

# Folders count too, so that removing a file rebuilds. The API types are erased from the bundle.
UI_SOURCES := $(shell find $(UI) -mindepth 1 \( -name node_modules -o -name dist -o -name e2e -o -name bench \
	-o -name test-results -o -name playwright-report -o -name '*.d.ts' -o -name '.*' \) -prune -o -print)

export CGO_ENABLED := 0

.DEFAULT_GOAL := build
.DELETE_ON_ERROR:
.PHONY: help run demo build test test-go test-browser pictures lint lint-go lint-ui bench bench-go clean toolchain run-tools test-tools bench-tools

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-13s %s\n", $$1, $$2 }' Makefile

run: run-tools build ## Install what is missing, build, and start the server
	exec bin/battuta serve $(ARGS)

# An outside database named in the environment must not receive the exercise.
demo: run-tools build ## The same with a fictional exercise, in a data folder of its own
	exec bin/battuta serve --demo --data '$(DEMO_DATA)' --database-url '' $(ARGS)

# Go itself knows whether anything changed.
build: toolchain $(UI_BUILT) ## Write bin/battuta, with the interface embedded
	scripts/build bin/battuta

.PHONY: install uninstall dist test-install

install: ## Install what is missing, then Battuta under PREFIX (/usr/local); DESTDIR stages it
	@PREFIX="$(prefix)" DESTDIR="$(DESTDIR)" scripts/install

uninstall: ## Remove what install copied; data folders stay
	cd "$(DESTDIR)$(prefix)" && rm -rf bin/battuta share/doc/battuta share/man/man1/battuta.1 \
		lib/systemd/system/battuta.service lib/sysusers.d/battuta.conf

dist: toolchain $(UI_BUILT) ## Write packages and archives to dist/; TARGETS=linux/amd64 picks some
	@scripts/install-packages dist
	scripts/dist $(TARGETS)

test-install: build ## Install from a .deb and from a clone, in a temporary folder, and run a search with each
	scripts/test-install

test: test-go test-browser ## Install what is missing and run every test

test-go: toolchain test-tools $(UI_BUILT) ## Go tests, with the race detector, on real PostGIS
	CGO_ENABLED=1 go test -race -count=1 -timeout 30m ./...

test-browser: test-tools build ## Playwright tests in Chromium
	scripts/with-chromium $(NPM) run e2e

pictures: test-tools build ## Retake the operator's manual's pictures, in both languages
	for language in en it; do TOUR_LANGUAGE=$$language scripts/with-chromium $(NPM) run pictures || exit; done

lint: lint-go lint-ui ## gofmt, golangci-lint, Biome and tsc

lint-go: toolchain $(GOLANGCI)
	@unformatted=$$(go list -f '{{.Dir}}' ./... | while read -r dir; do gofmt -l "$$dir"/*.go; done); \
		test -z "$$unformatted" || { echo "Run gofmt on:"; echo "$$unformatted"; exit 1; }
	$(GOLANGCI) run ./...

lint-ui: toolchain $(NODE_MODULES)
	$(NPM) run types
	$(NPM) run lint
	$(NPM) run typecheck

.PHONY: faults faults-short

faults: run-tools build ## Kill the server and PostgreSQL under load, 100 times; ARGS='-seed 2 -only replica' picks
	go run ./faults $(ARGS)

faults-short: run-tools build ## Three rounds of each fault
	go run ./faults -short $(ARGS)

bench: toolchain bench-tools $(UI_BUILT) ## Measure speed and memory against their targets; BENCH=coverage picks one
	scripts/with-chromium go run ./bench $(BENCH)

bench-go: toolchain test-tools ## The packages' own Go benchmarks, for profiling; BENCH=regexp picks some
	go test -p 1 -run '^$$' -bench '$(or $(BENCH),.)' -benchmem -timeout 30m ./...

clean: ## Remove what was built or downloaded; data folders stay
	rm -rf bin dist $(UI_BUILT) $(UI)/dist/* $(UI)/node_modules $(UI)/test-results $(UI)/playwright-report \
		.cache/golangci-lint-* .cache/browser

toolchain:
	@scripts/check-toolchain

run-tools:
	@scripts/install-packages run

test-tools:
	@scripts/install-packages test

bench-tools: test-tools
	@scripts/install-packages bench

$(NODE_MODULES): $(UI)/package.json $(UI)/package-lock.json | toolchain
	$(NPM) ci --no-audit --no-fund

$(UI_BUILT): $(NODE_MODULES) $(UI_SOURCES)
	$(NPM) run build
	@mkdir -p $(@D) && touch $@

$(GOLANGCI): | toolchain
	@scripts/install-golangci-lint $(GOLANGCI_VERSION) $(@D)
