#!/usr/bin/env python3
"""Prints a Markdown table of what a search costs and gives when it is split into shards, against a single run.

    benches/shards.py target/release/nodecut GRAPH --shards 2 8 32 [--jobs 2] [-- FLAGS OF run]

Every run has one thread, and its time is its CPU time, user and system, including the reading of the graph. The
predicted speed-up is the single run's time over that of the longest shard and the merge together: what a cluster with
a free core for each shard would give. The agreement is that of the default level with the single run's: the mean,
weighted by size, of each topic's best Jaccard index. The last row has a single run with another RNG seed to compare.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

Topic = frozenset[frozenset[str]]


class Split(NamedTuple):
    """Times are CPU seconds."""

    shards: list[float]
    merge: float
    topics: list[Topic]


def cpu_seconds(command: list[str]) -> float:
    with tempfile.TemporaryFile("w+") as messages:
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=messages)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            messages.seek(0)
            sys.exit(f"{' '.join(command)} failed:\n{messages.read()}")
    return usage.ru_utime + usage.ru_stime


def default_topics(binary: str, run: Path) -> list[Topic]:
    lines = subprocess.check_output([binary, "export", run, "--level", "default", "--format", "jsonl"]).splitlines()
    return [frozenset(map(frozenset, json.loads(line)["links"])) for line in lines]


def agreement(these: list[Topic], those: list[Topic]) -> float:
    def best(topic: Topic) -> float:
        return max((shared := len(topic & other)) / (len(topic) + len(other) - shared) for other in those)

    return sum(len(topic) * best(topic) for topic in these) / sum(map(len, these))


def measure(args: argparse.Namespace, count: int, *flags: str) -> Split:
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(args.jobs) as pool:
        search = [args.binary, "run", args.graph, "--threads", "1", *args.flags, *flags]
        runs = [[*search, f"--shard={number}/{count}", f"--dir={folder}/{number}"] for number in range(1, count + 1)]
        shards = list(pool.map(cpu_seconds, runs))
        if count == 1:
            return Split(shards, 0.0, default_topics(args.binary, Path(folder, "1")))
        merged = Path(folder, "merged")
        merge = cpu_seconds([args.binary, "merge", folder, f"--dir={merged}", "--complete"])
        merge += cpu_seconds([args.binary, "resume", str(merged), "--threads", "1"])
        return Split(shards, merge, default_topics(args.binary, merged))


def row(split: Split, single: Split) -> str:
    total, longest = sum(split.shards), max(split.shards)
    cells = [
        f"{len(split.shards)}",
        f"{total:.1f} s ({total / single.shards[0]:.2f}×)",
        f"{longest:.1f} s",
        f"{split.merge:.1f} s",
        f"{single.shards[0] / (longest + split.merge):.1f}×",
        f"{agreement(split.topics, single.topics):.2f}",
    ]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("binary")
    parser.add_argument("graph")
    parser.add_argument("--shards", type=int, nargs="+", default=[2, 8, 32], metavar="N")
    parser.add_argument("--jobs", type=int, default=1, help="shards to run at once")
    end = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    args = parser.parse_args(sys.argv[1:end], argparse.Namespace(flags=sys.argv[end + 1 :]))
    if min(args.shards) < 2 or args.jobs < 1:
        parser.error("--shards takes numbers from 2, and --jobs one from 1")
    single = measure(args, 1)
    print("| shards | total CPU time | longest shard | merge | predicted speed-up | agreement |")
    print("|--:|--:|--:|--:|--:|--:|")
    print(row(single, single), flush=True)
    for count in args.shards:
        print(row(measure(args, count), single), flush=True)
    print(row(measure(args, 1, "--rng-seed=2"), single))


if __name__ == "__main__":
    main()
