"""Trends, breakdowns and diversity as data frames."""

from __future__ import annotations

import csv
import json
import os
import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _frames
from ._nodes import Nodes
from ._notices import InputWarning

if TYPE_CHECKING:
    import pandas as pd

By: TypeAlias = "str | os.PathLike[str] | Mapping[Any, Any] | pd.Series[Any] | pd.DataFrame"

_NOT_FIGURES = ("topic", "topic_label", "group", "journal", "type", "year", "times_cited")


def table(
    nodes: Nodes, kind: str, level: str, by: By | None = None, column: str | None = None, since: int | None = None
) -> pd.DataFrame:
    if by is None or isinstance(by, str | os.PathLike):
        text, notices = nodes.run.findings(kind, level, (None if by is None else os.fspath(by), column), since)
    else:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "groups.csv")
            _write_groups(nodes, by, path)
            text, notices = nodes.run.findings(kind, level, (str(path), column), since)
        notices = [notice.removeprefix(f"{path}: ") for notice in notices if "taken as the header" not in notice]
    for notice in notices:
        warnings.warn(notice, InputWarning, stacklevel=3)

    answer = json.loads(text)
    rows = answer["rows"]
    if not rows:
        return _frames.frame({})
    for row in rows:
        if "years" in row:
            row["years"] = {int(year): papers for year, papers in row["years"].items()}
    columns = {key: [row[key] for row in rows] for key in rows[0]}
    frame = _frames.frame(columns)
    if answer.get("by") == "year":
        frame["group"] = _frames.frame({"year": [year and int(year) for year in columns["group"]]})["year"]
    # A column of figures stays one, also where none is known.
    return frame.astype({key: float for key in columns if key not in _NOT_FIGURES and frame[key].isna().all()})


def _write_groups(nodes: Nodes, by: Any, path: Path) -> None:
    if hasattr(by, "columns"):
        by.to_csv(path, index=by.index.name is not None)
        return
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_ALL)
        writer.writerow(["node", "group"])
        for node, groups in (by.dropna() if hasattr(by, "dropna") else by).items():
            listed = groups if isinstance(groups, list | set | frozenset) else [groups]
            writer.writerows([nodes.name(node), group] for group in listed)
