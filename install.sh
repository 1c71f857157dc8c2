#!/bin/sh
# Builds myhill, puts it in ~/.local/bin and registers the kernel. See usage below.
set -eu

usage() {
  cat <<'END'
Usage: ./install.sh [--lab [OPTION...]]

Builds myhill, puts it in ~/.local/bin and registers it with Jupyter. It needs Go, and no root.

  --lab   then open JupyterLab on a copy of the notebooks, in ~/myhill-notebooks.
          Where there is no JupyterLab, make a private one. Any OPTION goes to JupyterLab.
END
}

say() { printf '==> %s\n' "$*"; }

fail() {
  printf 'install.sh: %s\n' "$*" >&2
  exit 1
}

have() { command -v "$1" >/dev/null 2>&1; }

works() { "$1" --version >/dev/null 2>&1; }

# go_minor prints the 26 of "go version go1.26.8 linux/amd64", and nothing where there is no Go.
go_minor() { (cd "$1" && go version) 2>/dev/null | sed -n 's/^go version [^0-9]*1\.\([0-9][0-9]*\).*/\1/p'; }

# find_go puts on PATH a Go that is new enough. It asks in the clone, where Go 1.21 and later fetch the release
# that go.mod names.
find_go() {
  needed=$(sed -n 's/^go 1\.\([0-9][0-9]*\).*/\1/p' "$clone/go.mod")
  first=$(go_minor /)
  for PATH in "$PATH" "${GOROOT:-/usr/local/go}/bin:$PATH"; do
    found=$(go_minor "$clone")
    if [ "${found:-0}" -ge "$needed" ]; then return; fi
  done
  fail "Go 1.$needed or later is needed to build Myhill${first:+, and yours is 1.$first}. Get it from https://go.dev/dl/, or unpack a release and run: ./myhill install"
}

build_and_register() {
  find_go
  build=$(mktemp -d)
  trap 'rm -rf "$build"' EXIT
  trap 'exit 1' HUP INT TERM
  say "Building myhill (the first time takes a minute or two)"
  (cd "$clone" && CGO_ENABLED=0 go build -trimpath -buildvcs=false -ldflags='-s -w' -o "$build/" ./kernel/cmd/myhill)
  ln -s "$clone/notebooks" "$build/notebooks" # as in a release archive
  "$build/myhill" install --user
  rm -rf "$build"
}

make_lab_with() {
  case $1 in
    uv) uv venv --quiet "$private" && uv pip install --quiet --python "$private/bin/python" 'jupyterlab>=4' ;;
    python3) python3 -m venv "$private" && "$private/bin/python" -m pip install --quiet 'jupyterlab>=4' ;;
    *) "$1" create --yes --quiet --prefix "$private" --override-channels --channel conda-forge 'jupyterlab>=4' ;;
  esac
}

# find_lab sets lab to a JupyterLab that starts: the user's own, or else a private one.
find_lab() {
  lab=jupyter-lab
  if works "$lab"; then return; fi
  lab=$private/bin/jupyter-lab
  if works "$lab"; then return; fi
  mkdir -p "$(dirname "$private")"
  for tool in micromamba mamba conda uv python3; do
    have "$tool" || continue
    say "There is no JupyterLab here. Making a private one in $private with $tool (a few minutes, once)"
    rm -rf "$private"
    if make_lab_with "$tool" && works "$lab"; then return; fi
    say "That did not work with $tool"
  done
  rm -rf "$private"
  fail "The kernel is installed, but JupyterLab could not be. That needs the network and one of micromamba, mamba, conda, uv or python3 with venv. Install one of them, or JupyterLab itself, and run this again."
}

open_lab() {
  if [ "$(id -u)" -eq 0 ]; then set -- --allow-root "$@"; fi
  say "Opening JupyterLab; Ctrl-C stops it. To open it again, even without this folder:"
  printf "      cd '%s' && '%s'\n" "$notebooks" "$lab"
  cd "$notebooks"
  exec "$lab" 01-tour.ipynb "$@"
}

case ${1-} in
  '' | --lab) ;;
  -h | --help) usage && exit 0 ;;
  *) usage >&2 && exit 2 ;;
esac

clone=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
notebooks=$HOME/myhill-notebooks
private=${XDG_DATA_HOME:-$HOME/.local/share}/myhill/jupyterlab

build_and_register
if [ "${1-}" = --lab ]; then
  shift
  "$HOME/.local/bin/myhill" notebooks "$notebooks"
  find_lab
  open_lab "$@"
fi
