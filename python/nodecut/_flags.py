"""Keywords as the command's flags."""

import os
from collections.abc import Mapping
from datetime import timedelta
from difflib import get_close_matches

from . import _native

_FILES = ("seeds", "thesaurus")


def as_flags(call: str, keywords: Mapping[str, object]) -> list[str]:
    """`None` stands for a flag's default."""
    takes_value = _native.flags_of(call)
    words = []
    for keyword, value in keywords.items():
        flag = keyword.replace("_", "-")
        if flag not in takes_value:
            close = get_close_matches(flag, takes_value, n=1)
            advice = f"; did you mean {close[0].replace('-', '_')!r}?" if close else ""
            raise TypeError(f"{call}() got an unexpected keyword argument {keyword!r}{advice}")
        if value is None:
            continue
        if flag in _FILES and not isinstance(value, str | os.PathLike):
            raise TypeError(f"{keyword} is the path of a file, not a {type(value).__name__}")
        if takes_value[flag]:
            words.append(f"--{flag}={as_path(value) if flag in _FILES else _text(value)}")
        elif value not in (True, False):
            raise TypeError(f"{keyword} is True or False, not {value!r}")
        elif value:
            words.append(f"--{flag}")
        elif f"no-{flag}" in takes_value:
            words.append(f"--no-{flag}")
    return words


def as_path(path: object) -> str:
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"expected a path, not a {type(path).__name__}")
    return os.path.expanduser(os.fsdecode(path))


def _text(value: object) -> str:
    if isinstance(value, timedelta):
        return str(value.total_seconds())
    if isinstance(value, list | tuple):
        return ",".join(map(str, value))
    return str(value)
