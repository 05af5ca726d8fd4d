#!/usr/bin/env python3
"""Puts the visitor's name into the state, encoded so that a header can carry it."""
import json
import sys
from urllib.parse import quote

request = json.load(sys.stdin.buffer)
name = request["query"].get("name", "stranger")
print(json.dumps({"state": {**request["state"], "name": quote(name[0] if isinstance(name, list) else name)}}))
