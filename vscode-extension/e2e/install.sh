#!/bin/sh
# Installs code-server, which is VS Code served to a browser, and the Node.js that it needs.
# Prints the folder that holds them. The install is large, so it is kept in the user's cache.
set -eu

code_server=4.139.1
node=24.9.0
home="${XDG_CACHE_HOME:-$HOME/.cache}/goodlsp/code-server-$code_server-node-$node"

install() {
	# Native modules are built against the system's headers, so that none are downloaded.
	headers=$(node -p 'path.resolve(process.execPath, "../..")')
	vscode="$home/node_modules/code-server/lib/vscode"
	rm -rf "$home"
	mkdir -p "$home"
	cd "$home"
	echo '{"private": true}' >package.json
	npm install --no-audit --no-fund --ignore-scripts "code-server@$code_server" "node-linux-$(node -p process.arch)@$node"
	ln -s node_modules/node-linux-*/bin/node node
	for folder in "$vscode" "$vscode/extensions"; do
		(cd "$folder" && npm install --no-audit --no-fund --ignore-scripts --omit=dev)
	done
	# Without these two the workbench opens, but no extension runs.
	(cd "$vscode" && npm rebuild @vscode/spdlog @vscode/native-watchdog --nodedir="$headers")
	touch complete
}

[ -f "$home/complete" ] || install >&2
echo "$home"
