# shellcheck shell=bash
# Sourced by the other scripts. Each need_* installs only what is missing, so a second run is quick.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit 1
PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

RUST_VERSION=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
NODE_VERSION=18.18

say() { printf '==> %s\n' "$*" >&2; }
die() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null; }

# at_least FOUND WANTED compares two version numbers.
at_least() { [ -n "$1" ] && printf '%s\n' "$2" "$1" | sort -CV; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"
  elif have sudo; then sudo "$@"
  else die "this needs root, and sudo is not installed. As root, run: $*"
  fi
}

apt_update() {
  [ -n "${apt_updated:-}" ] || as_root apt-get update -qq >&2
  apt_updated=yes
}

need_packages() {
  if ! have apt-get; then
    say "Not a Debian system. If a later step fails, install the equivalents of: $*"
    return
  fi
  local package missing=()
  for package; do
    [ "$(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "Installing ${missing[*]}"
  apt_update
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

rust_is_recent() { have cargo && at_least "$(rustc --version 2>/dev/null | cut -d' ' -f2)" "$RUST_VERSION"; }

# Debian's rustc is years old, but it keeps a current one, rustc-web, to build its browsers.
debian_has_recent_rust() {
  have apt-get && apt_update &&
    at_least "$(LC_ALL=C apt-cache policy rustc-web | sed -n 's/ *Candidate: \([0-9.]*\).*/\1/p')" "$RUST_VERSION"
}

need_rust() {
  rust_is_recent && return
  if ! have rustup && debian_has_recent_rust; then
    need_packages rustc-web cargo-web
  else
    if ! have rustup; then
      say "Installing rustup"
      need_packages curl
      curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh -s -- -y --default-toolchain none
    fi
    # Chosen for these scripts only: the account's default toolchain stays what it was.
    export PATH="${CARGO_HOME:-$HOME/.cargo}/bin:$PATH" RUSTUP_TOOLCHAIN="$RUST_VERSION"
    rust_is_recent || rustup toolchain install "$RUST_VERSION" --profile minimal
  fi
  rust_is_recent || die "Rust $RUST_VERSION or newer is needed, and $(command -v rustc) is older."
}

need_node() {
  if ! have node || ! have npm; then need_packages nodejs npm; fi
  at_least "$(node -p process.versions.node)" "$NODE_VERSION" && return
  say "Node.js is older than $NODE_VERSION: putting a newer one in target/node"
  [ -x target/node/node_modules/.bin/node ] || npm install --prefix target/node --no-save node@20 >&2
  PATH="$PWD/target/node/node_modules/.bin:$PATH"
}

need_build_tools() {
  need_packages build-essential pkg-config ca-certificates libwebkit2gtk-4.1-dev librsvg2-dev fonts-dejavu-core
  need_rust
  need_node
}

need_test_tools() {
  need_packages sqlite3 python3 openssl poppler-utils libreoffice-writer libreoffice-calc fonts-noto-cjk \
    xvfb xauth xdotool webkit2gtk-driver
  have tauri-driver || cargo install tauri-driver --version '^2' --locked --debug
  [ ui/node_modules/.package-lock.json -nt ui/package-lock.json ] || npm --prefix ui ci --include=dev
}

need_linters() {
  need_packages shellcheck
  cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 && return
  if have rustup; then rustup component add clippy rustfmt; else need_packages rust-web-clippy rustfmt-web; fi
}
