#!/usr/bin/env python3
"""Prints a Markdown table of nodecut's times beside those of a Leiden sweep, and of an earlier nodecut.

    pip install -r benches/requirements.txt
    benches/compare.py target/release/nodecut GRAPH... [--earlier BINARY]

Without --earlier, the table has the time until every level has a first version of its topics, and that of the sweep.
With it, the table has the times of finished default runs. nodecut's time is its whole process on two threads, reading
and checkpoints included. The sweep has one thread, and its time leaves out reading.
"""

import argparse
import itertools
import json
import random
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

import igraph

RESOLUTIONS = (0.05, 0.15, 0.5, 1, 3, 10, 30, 100, 300)


def sweep_seconds(path: Path) -> float:
    graph = igraph.Graph.Read_Ncol(str(path), directed=False).simplify().connected_components().giant()
    random.seed(1)
    start = time.perf_counter()
    for resolution in RESOLUTIONS:
        graph.community_leiden("modularity", resolution=resolution, n_iterations=2)
    return time.perf_counter() - start


def search(binary: Path, graph: Path, verb: str, *flags: str) -> tuple[float, Any]:
    """The seconds that a search takes, and what a verb then says of it."""
    with tempfile.TemporaryDirectory() as scratch:
        run, start = Path(scratch, "run"), time.perf_counter()
        options = ["--no-dashboard", "--threads", "2", *flags]
        subprocess.run([binary, "run", graph, "--dir", run, *options], check=True, capture_output=True)
        seconds = time.perf_counter() - start
        return seconds, json.loads(
            subprocess.run([binary, verb, run, "--json"], check=True, capture_output=True).stdout
        )


def first_version(binary: Path, graph: Path) -> str:
    """Searches one round further each time, until that brings no further level."""
    sweep, seconds, levels = sweep_seconds(graph), 0.0, 0
    for rounds in itertools.count(1):
        longer, tree = search(binary, graph, "topics", "--max-rounds", str(rounds))
        if len(tree["levels"]) == levels:
            break
        seconds, levels = longer, len(tree["levels"])
    return f"{sweep:.1f} s | {seconds:.1f} s | {seconds / sweep:.2f} | {levels}"


def finished(binary: Path, earlier: Path, graph: Path, patience: float | None) -> str:
    now, new = search(binary, graph, "status")
    before, old = search(earlier, graph, "status", *([f"--time-limit={patience * now:.0f}s"] if patience else []))
    over, under = ("", "") if old["state"] == "finished" else ("over ", "under ")
    return f"{over}{before:.1f} s | {now:.1f} s | {under}{now / before:.2f} | {old['accepted']:,} | {new['accepted']:,}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary", type=Path)
    parser.add_argument("graphs", type=Path, nargs="+", help="for the sweep, edge lists with two names a line")
    parser.add_argument("--earlier", type=Path)
    parser.add_argument("--patience", type=float, help="stop the earlier one at this multiple of the time now")
    args = parser.parse_args()
    if args.earlier:
        print(f"| graph | earlier | now | ratio | accepted earlier | accepted now |\n|---|{'--:|' * 5}")
    else:
        print(f"| graph | Leiden sweep | first topics | ratio | levels |\n|---|{'--:|' * 4}")
    for graph in args.graphs:
        cells = (
            finished(args.binary, args.earlier, graph, args.patience)
            if args.earlier
            else first_version(args.binary, graph)
        )
        print(f"| {graph.name.split('.')[0]} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
