#!/usr/bin/env python3
"""Measures how well references are matched without their DOIs, against the DOIs.

Usage: matching.py BINARY EXPORT...

Each export is Web of Science plain text, perhaps gzipped. All DOIs and arXiv numbers after "DOI" are taken out of its
references and records, and `nodecut sources` matches the rest. A pair is two citations whose references each had
exactly one DOI. It is true if the DOIs are equal, and found if both went to one source. An unidentified reference is in
no found pair. Ends with status 1 if all exports together miss the precision or the recall below.
"""

import csv
import gzip
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Hashable, Iterable
from pathlib import Path

PRECISION, RECALL = 0.995, 0.97
DOI = re.compile(r"10\.\d{4,}/[^\s,]*[^\s,.\]]")


def hide_dois(path: Path) -> tuple[str, Counter[tuple[str, str]]]:
    """The export without DOIs, and how often each reference that is left had each DOI."""
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    lines, tag = [], ""
    citations: Counter[tuple[str, str]] = Counter()
    for line in data.decode("utf-8-sig").splitlines():
        tag = line[:2].strip() or tag
        if tag == "CR":
            reference, _, hidden = line[3:].partition(", DOI ")
            if len(dois := set(DOI.findall(hidden.lower()))) == 1:
                citations[" ".join(reference.split()), dois.pop()] += 1
            lines.append(line[:3] + reference)
        elif tag != "DI":
            lines.append(line)
    return "\n".join(lines), citations


def pairs(groups: Iterable[tuple[Hashable, int]]) -> int:
    sizes: Counter[Hashable] = Counter()
    for group, count in groups:
        sizes[group] += count
    return sum(size * (size - 1) // 2 for size in sizes.values())


def measure(binary: str, path: Path) -> list[int]:
    """The citations, and the true, the found and the rightly found pairs."""
    export, citations = hide_dois(path)
    table = subprocess.run([binary, "sources", "-"], input=export, stdout=subprocess.PIPE, encoding="utf-8", check=True)
    rows = csv.DictReader(table.stdout.split("\n"), delimiter="\t")
    source = {row["variant"].lstrip("'"): row["name"] for row in rows if row["status"] != "unidentified"}
    matched = [(source.get(text.lstrip("'")), doi, count) for (text, doi), count in citations.items()]
    return [
        citations.total(),
        pairs((doi, count) for _, doi, count in matched),
        pairs((name, count) for name, _, count in matched if name),
        pairs(((name, doi), count) for name, doi, count in matched if name),
    ]


def main(binary: str, paths: list[Path]) -> int:
    results = {path.name: measure(binary, path) for path in paths}
    results["all"] = [sum(column) for column in zip(*results.values(), strict=True)]
    print("export\tcitations\ttrue pairs\tprecision\trecall")
    for name, (citations, true, found, right) in results.items():
        print(f"{name}\t{citations}\t{true}\t{right / found:.2%}\t{right / true:.2%}")
    _, true, found, right = results["all"]
    return int(right < PRECISION * found or right < RECALL * true)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], [Path(path) for path in sys.argv[2:]]) if len(sys.argv) > 2 else __doc__)
