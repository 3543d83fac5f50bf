#!/bin/sh
# Installs conda-forge's build of code-server, which is VS Code served to a browser, in the user's cache.
# Prints the folder that holds it and its Node.js.
set -eu

version=4.114.0
home="${XDG_CACHE_HOME:-$HOME/.cache}/goodlsp/code-server-$version"

if [ ! -f "$home/complete" ]; then
	command -v micromamba >/dev/null || { echo "code-server is installed with micromamba, which is not on PATH" >&2; exit 1; }
	rm -rf "$home"
	micromamba create --quiet --yes --prefix "$home" --override-channels --channel conda-forge "code-server=$version" >&2
	touch "$home/complete"
fi
echo "$home"
