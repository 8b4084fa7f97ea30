#!/usr/bin/env python3
"""Runs nodecut with its defaults on graph files, and prints a Markdown table of the finished runs.

    benches/defaults.py target/release/nodecut GRAPH.edges... --runs RUNS [--baseline FIGURES.tsv] [-- FLAGS]

FIGURES.tsv has the columns graph and lowest_psi, with a row for each method. With it, the exit status is 1 if one of
those methods has found a lower psi.
"""

import argparse
import csv
import os
import subprocess
import sys
import time
from pathlib import Path

from command import ask_json


def search(binary: Path, graph: Path, run: Path, flags: list[str]) -> tuple[float, float]:
    """The seconds and the peak megabytes of the whole process."""
    start = time.perf_counter()
    command: list[str | Path] = [binary, "run", graph, "--dir", run, "--no-dashboard", *flags]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"the search of {graph} in {run} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def read_baseline(path: Path) -> list[dict[str, str]]:
    lines = [line for line in path.read_text(encoding="utf-8").splitlines() if not line.startswith("#")]
    return list(csv.DictReader(lines, delimiter="\t"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary", type=Path)
    parser.add_argument("graphs", type=Path, nargs="+")
    parser.add_argument("--runs", type=Path, required=True, help="where the run directories go")
    parser.add_argument("--baseline", type=Path)
    split = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    args, flags = parser.parse_args(sys.argv[1:split]), sys.argv[split + 1 :]
    baseline = read_baseline(args.baseline) if args.baseline else []

    print(f"| graph | seconds | MB | checkpoints | parallelism | accepted | lowest Ψ |\n|---|{'--:|' * 6}")
    missed = []
    for graph in args.graphs:
        run = args.runs / graph.stem
        seconds, megabytes = search(args.binary, graph, run, flags)
        status, lowest = ask_json(args.binary, "status", run), ask_json(args.binary, "evaluate", run)["lowest_psi"]
        if any(row["graph"] == graph.stem and float(row["lowest_psi"]) < round(lowest, 6) for row in baseline):
            missed.append(graph.stem)
        cost = f"{seconds:.1f} | {megabytes:.0f} | {status['checkpoint_seconds'] / seconds:.1%}"
        result = f"{status['accepted']:,} | {lowest:.6f}"
        print(f"| {graph.stem} | {cost} | {status['parallelism']:.0f} | {result} |", flush=True)
    if baseline:
        print(f"\nAnother method has a lower Ψ on: {', '.join(missed) or 'none'}.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
