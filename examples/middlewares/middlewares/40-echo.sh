#!/bin/sh
# Answers with the request's body. The pattern starts at the end of the headers, which nothing in a request can imitate.
set -eu
paths=$(LC_ALL=C sed 's/.*},"req_body":"\([^"]*\)","res_body":"\([^"]*\)","state":.*/\1"\2/')
cat "${paths%\"*}" >"${paths#*\"}"
echo '{"status": 200, "headers": {"Content-Type": "application/octet-stream"}}'
