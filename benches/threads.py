#!/usr/bin/env python3
"""Prints a Markdown table of how much faster a search is on several threads than on one.

    benches/threads.py target/release/nodecut GRAPH... [--threads 2] [--repeats 3] [-- FLAGS OF run]

The ceiling is what the machine gives to as many one-thread searches side by side, which share nothing. The three kinds
of run take turns, and each time is the median of its repeats.
"""

import argparse
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple


class Timing(NamedTuple):
    seconds: float
    cpu_seconds: float


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def time_searches(search: list[str], threads: int, copies: int) -> Timing:
    with tempfile.TemporaryDirectory() as folder:
        commands = [[*search, f"--threads={threads}", f"--dir={folder}/{copy}"] for copy in range(copies)]
        start, cpu_start = time.perf_counter(), children_cpu_seconds()
        running = [subprocess.Popen(c, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) for c in commands]
        statuses = [process.wait() for process in running]
        if any(statuses):
            sys.exit(f"{' '.join(search)} failed")
        return Timing(time.perf_counter() - start, children_cpu_seconds() - cpu_start)


def row(args: argparse.Namespace, graph: Path) -> str:
    search = [args.binary, "run", str(graph), "--no-dashboard", *args.flags]
    kinds = [(1, 1), (args.threads, 1), (1, args.threads)]
    turns = [[time_searches(search, threads, copies) for threads, copies in kinds] for _ in range(args.repeats)]
    one, several, side_by_side = (median(turn[kind].seconds for turn in turns) for kind in range(len(kinds)))
    busy = median(turn[1].cpu_seconds / turn[1].seconds for turn in turns)
    ratios = f"{one / several:.2f} | {args.threads * one / side_by_side:.2f} | {busy:.2f}"
    return f"| {graph.stem} | {one:.1f} s | {several:.1f} s | {ratios} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary")
    parser.add_argument("graphs", type=Path, nargs="+")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--repeats", type=int, default=3)
    end = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    args = parser.parse_args(sys.argv[1:end], argparse.Namespace(flags=sys.argv[end + 1 :]))
    print(f"| graph | 1 thread | {args.threads} threads | speed-up | ceiling | cores busy |\n|---|{'--:|' * 5}")
    for graph in args.graphs:
        print(row(args, graph), flush=True)


if __name__ == "__main__":
    main()
