#!/usr/bin/env python3
"""Prints a Markdown table of how well nodecut recalls known communities, beside a Leiden sweep.

    benches/truth.py target/release/nodecut GRAPHS PEERS.tsv --checker CHECKER --runs RUNS

GRAPHS holds NAME.edges and NAME.truth. PEERS.tsv has the columns graph, method and recall. CHECKER is the program of
benches/topics.py. A run that RUNS/NAME lacks is made with the default parameters.
"""

import argparse
import csv
import json
import subprocess
import sys
from pathlib import Path
from statistics import mean

LARGEST_GRAPH = 5_000_000  # bytes


def sweep_recalls(path: Path) -> dict[str, float]:
    lines = [line for line in path.read_text(encoding="utf-8").splitlines() if not line.startswith("#")]
    rows = csv.DictReader(lines, delimiter="\t")
    return {row["graph"]: float(row["recall"]) for row in rows if row["method"] == "leiden-sweep" and row["recall"]}


def recalls(args: argparse.Namespace, edges: Path) -> list[float]:
    """Of the topics of all levels, and of those together with the accepted communities."""
    run = args.runs / edges.stem
    if not run.exists():
        subprocess.run([args.binary, "run", edges, "--dir", run, "--no-dashboard"], check=True, capture_output=True)
    export = [args.binary, "export", run, "--format", "jsonl"]
    topics, accepted = (subprocess.check_output([*export, *flags]) for flags in (["--topics"], []))
    check = [sys.executable, args.checker, edges, "--truth", edges.with_suffix(".truth")]
    figures = (subprocess.check_output(check, input=sets) for sets in (topics, topics + accepted))
    return [json.loads(lines.splitlines()[-1])["recall"] for lines in figures]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    for name in ("binary", "graphs", "peers"):
        parser.add_argument(name, type=Path)
    for name in ("--checker", "--runs"):
        parser.add_argument(name, type=Path, required=True)
    args = parser.parse_args()

    print("| graph | Leiden sweep | topics | topics and accepted communities |\n|---|--:|--:|--:|")
    rows = []
    for graph, sweep in sweep_recalls(args.peers).items():
        edges = args.graphs / f"{graph}.edges"
        if edges.stat().st_size <= LARGEST_GRAPH:
            rows.append([sweep, *recalls(args, edges)])
            print(f"| {graph} | {' | '.join(f'{recall:.3f}' for recall in rows[-1])} |", flush=True)
    print(f"| mean | {' | '.join(f'{mean(column):.3f}' for column in zip(*rows, strict=True))} |")


if __name__ == "__main__":
    main()
