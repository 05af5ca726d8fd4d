# Finding a JDK 25 and Maven, and starting a built project.

fail() {
  printf '%s\n' "$@" >&2
  exit 1
}

is_jdk_25() {
  local version='JAVA_VERSION="(2[5-9]|[3-9][0-9])'
  [ -x "$1/bin/javac" ] && [ -r "$1/release" ] && [[ $(<"$1/release") =~ $version ]]
}

# Sets JAVA_HOME, or fails.
find_jdk() {
  local candidate on_path
  on_path=$(readlink -f "$(command -v javac)" 2>/dev/null) && on_path=${on_path%/bin/javac}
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

require_maven() {
  command -v mvn >/dev/null || fail "Reinhardt needs Maven 3.8.7 or later. Install it, and put mvn on the PATH."
  # Maven's own libraries would have this JDK print warnings.
  export MAVEN_OPTS="--sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED ${MAVEN_OPTS:-}"
}

# Whether anything has changed since the project in a folder was built: is_stale FOLDER SOURCE...
is_stale() {
  local stamp=$1/target/launch.stamp folder=$1
  shift
  [ ! -f "$stamp" ] || [ "$(<"$stamp")" != "$folder" ] || [ ! -d "$folder/target/classes" ] ||
    [ -n "$(find "$@" -newer "$stamp" -print -quit 2>/dev/null)" ]
}

# Says what is being done, and every 15 seconds for how long, until its input ends.
progress() {
  local start=$SECONDS
  echo "$1 ..." >&2
  while read -r -t 15 || [ $? -gt 128 ]; do echo "$1 ... $((SECONDS - start)) s" >&2; done
}

# Prints the first ten errors of Maven's log. After one mistake, the generated interface of every model is missing too, which is shown only if nothing else is wrong.
first_errors() {
  awk '/Failed to execute goal.*Compilation|Command execution failed|To see the full stack/ { exit }
    /COMPILATION ERROR/ { next }
    /\[(ERROR|WARNING)\] .|Exception in thread/ { error[++count] = $0; next }
    /^  / && count { error[count] = error[count] "\n" $0 }
    END { for (missing = 0; missing < 2 && !shown; missing++) for (i = 1; i <= count; i++)
      if ((error[i] ~ /symbol: +class [A-Za-z0-9_]+Model(\n|$)/) == missing && ++shown <= 10) print error[i] }' "$1"
}

# Compiles the project in a folder, and writes down its class path: compile FOLDER MAVEN_OPTION...
compile() {
  local folder=$1 target=$1/target
  shift
  require_maven
  mkdir -p "$target"
  printf '%s' "$folder" >"$target/launch.started"
  (
    set -o pipefail
    MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}" mvn --batch-mode --quiet -Plaunch "$@" compile 3>&1 >"$target/launch.log" 2>&1 </dev/null |
      progress "Building ${folder##*/}"
  ) || {
    first_errors "$target/launch.log" >&2
    fail "The build failed. Its whole log is $target/launch.log"
  }
  mv "$target/launch.started" "$target/launch.stamp"
}

# Replaces this process with the main class of a built project: start FOLDER CLASS ARGUMENT...
start() {
  local folder=$1 main=$2 tools quick="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Djdk.reflect.useNativeAccessorOnly=true"
  shift 2
  # What runs for long under load gets the optimizing compiler and generated reflection. All else starts sooner without them.
  case " $* " in *" --noreload "* | " worker "* | " serve-middlewares "*) quick= ;; esac
  [ -z "${JAVA_OPTS:-}" ] || quick=
  # In the POSIX locale, a JVM cannot open a file whose name is not ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
  tools=$(<"$folder/target/tools.txt")
  # shellcheck disable=SC2086 # Each holds several words.
  exec "$JAVA_HOME/bin/java" --enable-native-access=ALL-UNNAMED $quick ${JAVA_OPTS:-} "-Dreinhardt.home=$folder" \
    "-Dreinhardt.checkout=${checkout:-}" -cp "$folder/target/classes:$(<"$folder/target/classpath.txt")${tools:+:$tools}" "$main" "$@"
}
