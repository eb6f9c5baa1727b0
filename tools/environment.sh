# Sourced by the scripts beside it. It makes a Python environment inside the clone.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
kernel_packages=(libgl1 libglx-mesa0 libxrender1)
# Outside readers of G-code, DXF and PDF, and the browser.
test_packages=(linuxcnc-uspace librecad poppler-utils chromium)

stop() {
  echo "$*" >&2
  exit 1
}

need_system_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian. If something is missing, install your system's: $*" >&2
    return
  fi
  local name answer missing=() as_root=()
  for name in "$@"; do
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$name" 2>/dev/null) = installed ]] || missing+=("$name")
  done
  ((${#missing[@]})) || return 0
  echo "About to install these Debian packages with apt-get: ${missing[*]}" >&2
  if [[ -t 0 ]]; then
    read -rp "Go on? [Y/n] " answer
    [[ $answer != [nN]* ]] || stop "Nothing was installed."
  fi
  if ((EUID)); then
    command -v sudo >/dev/null || stop "There is no sudo. As root, run: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

usable_python() {
  local python
  for python in python3 /usr/bin/python3 python3.13 python3.12 python3.11; do
    if "$python" -c 'import ensurepip, sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
      echo "$python"
      return
    fi
  done
  return 1
}

# prepare FOLDER PURPOSE PIP_ARGUMENT...: it installs again only when pyproject.toml has changed.
prepare() {
  local folder=$root/$1 purpose=$2 packages=("${kernel_packages[@]}") python state
  shift 2
  [[ $purpose = run ]] || packages+=("${test_packages[@]}")
  usable_python >/dev/null || packages+=(python3-venv ca-certificates)
  need_system_packages "${packages[@]}"

  # An environment breaks when its clone is moved, so the place counts too.
  state="$root $(cksum <"$root/pyproject.toml")"
  if [[ $(cat "$folder/ready-to-$purpose" 2>/dev/null) != "$state" ]]; then
    python=$(usable_python) || stop "geomgen needs Python 3.11 or later, as in Debian 12."
    echo "Installing geomgen and its libraries into $folder. This takes a few minutes." >&2
    "$python" -m venv "$folder"
    (cd "$root" && "$folder/bin/python" -m pip install --quiet "$@") >&2
    echo "$state" | tee "$folder/ready-to-run" >"$folder/ready-to-$purpose"
  fi
  export PATH=$folder/bin:$PATH
}
