#!/usr/bin/env python3
"""An exec: adapter for numspec, around a small TEST-NUMVAL that has one bug.

numspec fuzz --against 'exec:python3 examples/adapter.py' --rules cobol.test-numval
"""

import json
import re
import sys
from typing import Any

NUMBER = rb"(?:\d+\.?\d*|\.\d+)"
# The bug: CR and DB may be in lower case too.
VALID = re.compile(rb" *(?:[+-] *%b|%b *(?:[+-]|CR|DB)?) *" % (NUMBER, NUMBER))
ENDINGS = (b"", b"1", b"R", b"B")


def test_numval(text: bytes) -> int:
    """Stands for the implementation under test."""
    digits = 0
    for position, byte in enumerate(text, start=1):
        digits += byte in b"0123456789"
        viable = any(VALID.fullmatch(text[:position] + end) for end in ENDINGS)
        if digits > 31 or not viable:
            return position
    return 0 if VALID.fullmatch(text) else len(text) + 1


def answer(case: dict[str, Any]) -> dict[str, str]:
    if case["rule"] != "cobol.test-numval":
        return {"unsupported": "only TEST-NUMVAL is implemented"}
    if "decimal-point" in case.get("options", {}):
        return {"unsupported": "DECIMAL-POINT IS COMMA is not implemented"}
    given = case["args"][0]
    text = given.encode() if isinstance(given, str) else bytes.fromhex(given["hex"])
    return {"value": str(test_numval(text))}


for line in sys.stdin.buffer:
    print(json.dumps(answer(json.loads(line))), flush=True)
