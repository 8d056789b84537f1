# shellcheck shell=bash
# What the try- scripts share.

step() {
  echo "[$SECONDS s] $1"
}

fail() {
  echo "FAILED: $1" >&2
  exit 1
}

# expect WHAT PATTERN TEXT
expect() {
  [[ $3 =~ $2 ]] || fail "$1 should match $2, but is: $3"
}

# Ends a child of this shell, given its id or nothing.
stop() {
  if [[ $1 ]]; then
    kill "$1" 2>/dev/null || true
    wait "$1" || true
  fi
}
