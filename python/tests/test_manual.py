"""The manual's code works as it is printed."""

import re
import runpy
from pathlib import Path
from xml.etree import ElementTree

import nodecut
import pandas as pd
import pytest
from support import SUBJECTS, write_export

PAGE = Path(__file__).parents[2] / "docs/python.md"


def test_the_examples_run_and_give_a_table_and_a_map() -> None:
    write_export(Path("exports/savedrecs.txt"))
    examples = re.findall(r"```python\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL)
    Path("examples.py").write_text("\n".join(examples), encoding="utf-8")
    with pytest.warns(nodecut.InputWarning):
        defined = runpy.run_path("examples.py")
    table = pd.read_csv("topics.csv")
    assert table["label"].str.contains("coral").any()
    assert any(word in words_in("topics.svg") for word in " ".join(SUBJECTS).split())
    assert any(name in words_in("lesmis.svg") for name in defined["graph"])


def words_in(figure: str) -> set[str]:
    texts = (" ".join(text.itertext()) for text in ElementTree.parse(figure).iterfind(".//{*}text"))
    return set(re.findall(r"\w+", " ".join(texts)))
