# What the scripts that act as a user share: an empty folder, a server at a time, and checks. Sourced, never run.

. "$(dirname "${BASH_SOURCE[0]}")/../bin/common.sh"
require_jdk
work=$(mktemp -d)
server=
clean_up() {
  [ -z "$server" ] || stop 2>/dev/null || true
  rm -rf "$work"
}
trap clean_up EXIT
unset "${!REINHARDT_@}"

# Starts a command that runs until it is stopped.
background() {
  : >"$work/log"
  "$@" >"$work/log" 2>&1 &
  server=$!
}

# Waits until a command succeeds, while the one in the background lives.
await() {
  local end=$((SECONDS + 600))
  until "$@"; do
    kill -0 "$server" && [ "$SECONDS" -lt "$end" ] || fail "In vain for: $*" "$(cat "$work/log")"
    sleep 0.1
  done
}

announced() { root=$(grep -oP 'Serving at \Khttp://127.0.0.1:[0-9]+' "$work/log"); }

serve() {
  background "$@"
  await announced
}

stop() {
  kill "$server"
  wait "$server" || true
  server=
}

# has TEXT COMMAND...: the command must succeed and print the text.
has() {
  local text=$1 output
  shift
  output=$("$@" 2>&1) || fail "$* failed:" "$output"
  grep -qF -- "$text" <<<"$output" || fail "$* did not print \"$text\":" "$output"
}

fails() { if "$@"; then return 1; fi; }
get() { curl --silent --noproxy '*' --max-time 60 --write-out ' [%{http_code}]' "$root$1" "${@:2}"; }

stop_without_warnings() {
  [ -z "$server" ] || stop
  fails grep '^WARNING:' "$work/log" "$@" || fail "The JVM warned."
}

# The README's first command, in a clone: serves_the_demo CLONE
serves_the_demo() {
  serve env "REINHARDT_DATABASE_URL=sqlite://$work/demo.db" "$1/bin/demo" --port 0
  grep -qE 'superuser admin with the password .{12}' "$work/log" || fail "bin/demo printed no password."
  has "Tabs or spaces?" get / --location
  stop_without_warnings
}

# Prints a page of the manual as a script: its shell blocks are run, and a block that names a file is written there.
script_of() {
  awk '/^```sh$/ { shell = 1; next }
    /^```[a-z]+ / { print "mkdir -p \"$(dirname " $2 ")\" && cat >" $2 " <<\"END\""; file = 1; next }
    /^```$/ { if (file) print "END"; shell = file = 0 }
    shell || file' "$1"
}
