# What the scripts of this repository share. Sourced, never run.

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
. "$checkout/bin/java.sh"

maven() {
  require_maven
  (cd "$checkout" && mvn --batch-mode --no-transfer-progress "$@")
}

is_module_stale() {
  [ ! -d "$checkout/modules/core/target/classes" ] ||
    is_stale "$checkout/$1" "$checkout"/{,modules/*/,"$1"/}pom.xml "$checkout"/{modules/*,"$1"}/src/main "$checkout/bin/java.sh"
}

# The JVM would otherwise look on disk, in the folder of each module, for every class of a library.
jars_first() {
  local entries
  entries=$(tr : '\n' <"$1")
  { grep '\.jar$' <<<"$entries"; grep -v '\.jar$' <<<"$entries"; } | paste -sd : - >"$1.new"
  mv "$1.new" "$1"
}

# Builds a module and what it needs, if any of it has changed.
build() {
  is_module_stale "$1" || return 0
  mkdir -p "$checkout/target"
  (
    # Two scripts that start at once must not build at once.
    if command -v flock >/dev/null; then flock 9; fi
    is_module_stale "$1" || exit 0
    compile "$checkout/$1" --file "$checkout/pom.xml" --projects "$1" --also-make
    jars_first "$checkout/$1/target/classpath.txt"
  ) 9>"$checkout/target/build.lock" || exit 1
}

# Replaces this process with a module's main class: launch MODULE CLASS ARGUMENT...
launch() {
  local module=$1
  shift
  require_jdk
  build "$module"
  start "$checkout/$module" "$@"
}
