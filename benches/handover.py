#!/usr/bin/env python3
"""Prints a Markdown table of what it costs to hand a graph over from Python, beside reading it from a file.

    benches/handover.py [--links 1000000] [--repeats 7]

It needs the nodecut package, pandas, SciPy, NetworkX and igraph. Each time runs from the call until the graph is ready
to be searched. The graph is one of `nodecut generate`, with its links shuffled, and the file is in the page cache. The
kinds take turns, and each time is the median of its repeats. The last row of each group is what a user of NetworkX
would pay without the package; the file is written once for it.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from statistics import median
from typing import Any

import igraph
import networkx as nx
import pandas as pd
from nodecut._search import prepare


def generated(links: int, path: str) -> Any:
    subprocess.run([sys.executable, "-m", "nodecut", "generate", f"--links={links}", "-o", path], check=True)
    table = pd.read_csv(path, sep=r"\s+", comment="#", names=["source", "target"])
    return table.sample(frac=1, random_state=1, ignore_index=True)


def kinds_of(table: Any, path: str) -> dict[str, Any]:
    """The same links in every form. A matrix has numbers for nodes."""
    table.to_csv(path, sep="\t", header=False, index=False)
    pairs = list(table.itertuples(index=False, name=None))
    kinds = {"file": path, "data frame": table, "pairs": pairs, "NetworkX": nx.Graph(pairs)}
    if table["source"].dtype.kind == "i":
        return kinds | {"igraph": igraph.Graph(pairs), "sparse matrix": nx.to_scipy_sparse_array(kinds["NetworkX"])}
    return kinds | {"igraph": igraph.Graph.TupleList(pairs)}


def seconds_to_prepare(graph: Any) -> float:
    start = time.perf_counter()
    kept_until_timed = prepare(graph, {}, None)
    seconds = time.perf_counter() - start
    del kept_until_timed
    return seconds


def seconds_to_write(graph: Any, path: str) -> float:
    start = time.perf_counter()
    nx.write_edgelist(graph, path, delimiter="\t", data=False)
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--links", type=int, default=1_000_000)
    parser.add_argument("--repeats", type=int, default=7)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        numbers = generated(args.links, f"{folder}/generated.edges")
        print(f"{len(numbers):,} links\n\n| nodes | graph | time | share of the file's time |\n|---|---|--:|--:|")
        for nodes, table in ("numbers", numbers), ("texts", "10.1000/paper." + numbers.astype(str)):
            kinds = kinds_of(table, f"{folder}/{nodes}.tsv")
            turns = [{kind: seconds_to_prepare(graph) for kind, graph in kinds.items()} for _ in range(args.repeats)]
            times = {kind: median(turn[kind] for turn in turns) for kind in kinds}
            times["NetworkX, written and read"] = seconds_to_write(kinds["NetworkX"], kinds["file"]) + times["file"]
            for kind, seconds in times.items():
                print(f"| {nodes} | {kind} | {seconds:.2f} s | {seconds / times['file']:.2f} |", flush=True)


if __name__ == "__main__":
    main()
