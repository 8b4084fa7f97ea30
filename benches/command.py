"""Calls nodecut for the benchmarks."""

import json
import subprocess
from pathlib import Path
from typing import Any


def ask(binary: Path, verb: str, subject: Path, *flags: str) -> bytes:
    return subprocess.run([binary, verb, subject, *flags], check=True, capture_output=True).stdout


def ask_json(binary: Path, verb: str, run: Path) -> Any:
    return json.loads(ask(binary, verb, run, "--json"))
