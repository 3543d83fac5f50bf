# "make build" and "make test" need only Go. Tools are built on first use, at the versions below.

GOLANGCI_LINT_VERSION := v2.12.2
GORELEASER_VERSION := v2.15.1

TOOLS ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/goodlsp/tools
GOLANGCI_LINT ?= $(TOOLS)/golangci-lint-$(GOLANGCI_LINT_VERSION)/golangci-lint
GORELEASER ?= $(TOOLS)/goreleaser-$(GORELEASER_VERSION)/goreleaser
FUZZTIME ?= 30s

NODE_MODULES := vscode-extension/node_modules/.package-lock.json
PEERS := bench/peers/node_modules/.package-lock.json

.PHONY: build test lint vsix bench fuzz release release-files test-install clean

build:
	CGO_ENABLED=0 go build -trimpath -o goodlsp ./cmd/goodlsp

test:
	go test ./...

lint: $(GOLANGCI_LINT)
	$(GOLANGCI_LINT) run

# The extension for this machine, as vscode-extension/goodlsp-PLATFORM.vsix.
vsix: $(NODE_MODULES)
	cd vscode-extension && npm run package

# Ours and the peers in turns, for about ten minutes. BENCH=-tiny only shows that it works.
bench: $(PEERS)
	@command -v sqlite3 >/dev/null || { [ "$$(id -u)" = 0 ] && apt-get install -qq sqlite3; } || { echo "install sqlite3 first" >&2; exit 1; }
	CGO_ENABLED=0 go build -trimpath -o bin/goodlsp ./cmd/goodlsp
	go run ./bench $(BENCH)

# Each fuzz target in turn, since "go test" fuzzes only one at a time.
fuzz:
	@set -e; for package in $$(go list ./...); do \
		tests=$$(go test -list '^Fuzz' $$package); \
		for target in $$(echo "$$tests" | grep '^Fuzz'); do \
			echo "$$package $$target"; \
			go test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) $$package; \
		done; \
	done

# Archives, Debian packages and extensions for all platforms, in dist/. Nothing is published.
release: $(GORELEASER) $(NODE_MODULES)
	$(GORELEASER) release --snapshot --clean

# What a release holds beside the binary: shell completions, and the licences of all that is linked in.
release-files: build
	mkdir -p bin/release
	set -e; for shell in bash zsh fish; do ./goodlsp completion $$shell >bin/release/goodlsp.$$shell; done
	go run ./internal/licences >bin/release/THIRD_PARTY_LICENSES

# Installs what "make release" has built, and the last commit through "go install".
test-install:
	go test -count 1 -tags install ./installtest

clean:
	rm -rf goodlsp bin dist vscode-extension/dist vscode-extension/*.vsix

$(GOLANGCI_LINT):
	GOBIN=$(@D) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)

$(GORELEASER):
	GOBIN=$(@D) go install github.com/goreleaser/goreleaser/v2@$(GORELEASER_VERSION)

$(NODE_MODULES): vscode-extension/package-lock.json
	cd vscode-extension && npm ci --no-audit --no-fund

$(PEERS): bench/peers/package-lock.json
	cd bench/peers && npm ci --ignore-scripts --no-audit --no-fund
