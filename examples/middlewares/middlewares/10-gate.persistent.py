#!/usr/bin/env python3
"""Ends the chain unless the request has the token. Its name keeps it alive between requests."""
import hmac
import json
import sys

for line in sys.stdin.buffer:
    request = json.loads(line)
    if hmac.compare_digest(request["headers"].get("authorization", "").encode(), b"Bearer example"):
        answer = {}
    else:
        with open(request["res_body"], "w") as body:
            body.write("Send: Authorization: Bearer example\n")
        answer = {"status": 401, "headers": {"WWW-Authenticate": "Bearer", "Content-Type": "text/plain"}, "terminate": True}
    print(json.dumps(answer), flush=True)
