# shellcheck shell=bash
# Finds what the machine lacks, and installs it where there is apt. Sourced by the commands.
# Each need_ function adds to the list; provide acts on it.

missing_names=()
missing_packages=()
missing_services=()

# lack NAME PACKAGE...: any one of the packages will do, the first being best.
lack() {
  missing_names+=("$1")
  shift
  missing_packages+=("$*")
}

# need_command COMMAND PACKAGE...
need_command() {
  command -v "$1" >/dev/null || lack "$@"
}

# need_server COMMAND PACKAGE [SERVICE]: the tests start their own, so the package's service is to stay off.
need_server() {
  command -v "$1" >/dev/null && return 0
  lack "$1" "$2"
  [[ ! -d /run/systemd/system ]] || missing_services+=("${3:-$2}")
}

# need_library FILE PACKAGE...
need_library() {
  [[ $OSTYPE == linux* ]] || return 0
  : "${libraries:=$(PATH=$PATH:/sbin:/usr/sbin ldconfig -p 2>/dev/null || echo unknown)}"
  [[ $libraries == unknown || $libraries == *"$1 "* ]] || lack "$@"
}

# need_gstreamer_element ELEMENT PACKAGE
need_gstreamer_element() {
  gst-inspect-1.0 --exists "$1" 2>/dev/null || lack "$@"
}

# The system's own Python comes first, since that is the one that apt's modules are for.
python=$(PATH=/usr/bin:$PATH command -v python3 || echo /usr/bin/python3)

# need_python_module MODULE PACKAGE...
need_python_module() {
  "$python" -c "import $1" 2>/dev/null || lack "$@"
}

# Sets $jdk to the home of a JDK of version 17 or later, without starting one.
find_jdk() {
  local on_path version
  on_path=$(readlink -f "$(command -v javac)" 2>/dev/null) || true
  for jdk in "${JAVA_HOME:-}" "${on_path%/bin/javac}" /usr/lib/jvm/* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home; do
    [[ -x $jdk/bin/javac && -r $jdk/release ]] || continue
    version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$jdk/release")
    ((${version:-0} >= 17)) && return 0
  done
  return 1
}

need_jdk() {
  find_jdk || lack "a JDK (17 or later)" openjdk-17-jdk-headless openjdk-21-jdk-headless default-jdk-headless
}

# What FFmpeg's device library and webrtc-java link to.
need_media_libraries() {
  need_library libpulse.so.0 libpulse0
  need_library libasound.so.2 libasound2t64 libasound2
  need_library libxcb-shm.so.0 libxcb-shm0
  need_library libxcb-composite.so.0 libxcb-composite0
  need_library libxcb-randr.so.0 libxcb-randr0
  need_library libudev.so.1 libudev1
  need_library libdbus-1.so.3 libdbus-1-3
  need_library libXfixes.so.3 libxfixes3
  need_library libXrandr.so.2 libxrandr2
  need_library libXcomposite.so.1 libxcomposite1
}

# What JavaFX links to. GTK brings the fonts.
need_window_libraries() {
  need_library libgtk-3.so.0 libgtk-3-0t64 libgtk-3-0
  need_library libXtst.so.6 libxtst6
  need_library libXxf86vm.so.1 libxxf86vm1
  need_library libGL.so.1 libgl1
}

fail() {
  echo "$1" >&2
  exit 1
}

first_available() {
  local package
  for package; do
    [[ $(LC_ALL=C apt-cache policy "$package") == *"Candidate: "[0-9]* ]] && break
  done
  echo "$package"
}

provide() {
  ((${#missing_names[@]})) || return 0
  local names choices as_root=(env) packages=()
  names=$(printf '%s, ' "${missing_names[@]}")
  names=${names%, }
  command -v apt-get >/dev/null || fail "Steadycall needs $names; install that, and run this again."
  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "Steadycall needs $names; run this once as root to install that."
    as_root=(sudo env)
  fi

  echo "Steadycall needs $names. Installing with apt-get." >&2
  # One source that is out of reach need not stop the rest.
  "${as_root[@]}" apt-get update -qq >&2 || true
  for choices in "${missing_packages[@]}"; do
    # shellcheck disable=SC2086 # The choices are separate words.
    packages+=("$(first_available $choices)")
  done
  ((${#missing_services[@]} == 0)) || "${as_root[@]}" systemctl mask "${missing_services[@]}" >&2
  "${as_root[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    "${packages[@]}" </dev/null >/dev/null ||
    fail "apt-get could not install ${packages[*]}; mend what it said above, and run this again."
  find_jdk || fail "Steadycall needs a JDK (17 or later); set JAVA_HOME to one."
}
