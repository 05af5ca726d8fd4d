# What the scripts share: finding a JDK 25, building what is stale, and starting a module. Sourced, never run.

fail() {
  printf '%s\n' "$@" >&2
  exit 1
}

is_jdk_25() {
  [ -x "$1/bin/javac" ] && grep -Eq '^JAVA_VERSION="(2[5-9]|[3-9][0-9])' "$1/release" 2>/dev/null
}

# Sets JAVA_HOME, or fails.
find_jdk() {
  local candidate on_path
  on_path=$(command -v javac 2>/dev/null) && on_path=$(dirname "$(dirname "$(readlink -f "$on_path")")")
  for candidate in "${JAVA_HOME:-}" "${on_path:-}" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* "${HOME:-}"/.jdks/* \
    "${HOME:-}"/.sdkman/candidates/java/* {"${HOME:-}",}/Library/Java/JavaVirtualMachines/*/Contents/Home /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home; do
    if [ -n "$candidate" ] && is_jdk_25 "$candidate"; then
      export JAVA_HOME=$candidate
      return
    fi
  done
  return 1
}

require_jdk() {
  find_jdk || fail "Reinhardt needs a JDK 25, and none is in JAVA_HOME, on the PATH or in the usual folders." \
    "Install one (for example, sdk install java 25-tem), or set JAVA_HOME to it."
}

maven() {
  command -v mvn >/dev/null || fail "Reinhardt needs Maven 3.8.7 or later. Install it, and put mvn on the PATH."
  (cd "$REINHARDT_ROOT" && mvn --batch-mode --no-transfer-progress "$@")
}

is_stale() {
  local stamp=$REINHARDT_ROOT/$1/target/launch.stamp
  [ ! -f "$stamp" ] || [ "$(cat "$stamp")" != "$REINHARDT_ROOT" ] || [ ! -d "$REINHARDT_ROOT/modules/core/target/classes" ] ||
    [ -n "$(find "$REINHARDT_ROOT"/{,modules/*/,"$1"/}pom.xml "$REINHARDT_ROOT"/{modules/*,"$1"}/src/main -newer "$stamp" -print -quit 2>/dev/null)" ]
}

# Builds a module of this checkout and what it needs, if any of it has changed.
build() {
  is_stale "$1" || return 0
  local target=$REINHARDT_ROOT/$1/target
  mkdir -p "$target" "$REINHARDT_ROOT/target"
  (
    # Two scripts that start at once must not build at once.
    if command -v flock >/dev/null; then flock 9; fi
    is_stale "$1" || exit 0
    echo "Building $1 ..." >&2
    printf '%s' "$REINHARDT_ROOT" >"$target/launch.started"
    MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}" maven --quiet -Plaunch --projects "$1" --also-make compile >"$target/launch.log" 2>&1 || {
      grep -E '^\[(ERROR|WARNING)\] .|^  ' "$target/launch.log" | sed '/Failed to execute goal.*Compilation/,$d' >&2
      fail "The build failed. Its whole log is $target/launch.log"
    }
    mv "$target/launch.started" "$target/launch.stamp"
  ) 9>"$REINHARDT_ROOT/target/build.lock" || exit 1
}

# Replaces this process with a module's main class: launch MODULE CLASS ARGUMENT...
launch() {
  local module=$REINHARDT_ROOT/$1 main=$2
  require_jdk
  build "$1"
  shift 2
  # In the POSIX locale, a JVM cannot open a file whose name is not ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
  # shellcheck disable=SC2086 # JAVA_OPTS holds several words.
  exec "$JAVA_HOME/bin/java" --enable-native-access=ALL-UNNAMED ${JAVA_OPTS:-} "-Dreinhardt.home=$module" \
    -cp "$module/target/classes:$(cat "$module/target/classpath.txt")" "$main" "$@"
}

REINHARDT_ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
