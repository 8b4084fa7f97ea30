#!/usr/bin/env python3
"""Prints a Markdown table of what a search costs and gives when it is split into shards, against a single run.

    benches/shards.py target/release/nodecut GRAPH --shards 2 8 32 [--jobs 2] [-- FLAGS OF run]

Every run has one thread, and its time is its CPU time, user and system, including the reading of the graph. The
predicted speed-up is the single run's time over that of the longest shard and the merge together: what a cluster with
a free core for each shard would give. The agreement is that of the default level with the single run's: the mean,
weighted by size, of each topic's best Jaccard index.

Verdicts on chance are compared for the topics of all levels that have a counterpart in the single run (a Jaccard index
above 1/2 on the same level), and for the communities that both runs accept. "Same" is the share with the same verdict,
"more" the number that are beyond chance only here, and "fewer" only in the single run. The last column is the mean
ratio of these topics' chance Ψ to their counterparts', weighted by size: above 1, the test is more lenient.

The last rows have single runs with other RNG seeds to compare.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

Links = frozenset[frozenset[str]]


class Group(NamedTuple):
    """A topic, or a community, whose level is 0."""

    level: int
    links: Links
    chance_psi: float
    is_beyond_chance: bool


Pairs = list[tuple[Group, Group]]


class Split(NamedTuple):
    """Times are CPU seconds."""

    shards: list[float]
    merge: float
    default_topics: list[Group]
    topics: list[Group]
    communities: list[Group]


def cpu_seconds(command: list[str]) -> float:
    with tempfile.TemporaryFile("w+") as messages:
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=messages)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            messages.seek(0)
            sys.exit(f"{' '.join(command)} failed:\n{messages.read()}")
    return usage.ru_utime + usage.ru_stime


def results(binary: str, run: Path) -> tuple[list[Group], list[Group], list[Group]]:
    def exported(*flags: str) -> list[Group]:
        rows = map(json.loads, subprocess.check_output([binary, "export", run, "-f", "jsonl", *flags]).splitlines())
        return [
            Group(row.get("level", 0), frozenset(map(frozenset, row["links"])), row["chance_psi"], row["beyond_chance"])
            for row in rows
        ]

    return exported("--level", "default"), exported("--topics"), exported()


def best_matches(these: list[Group], those: list[Group]) -> list[tuple[Group, float, Group]]:
    """Each of these that shares a link with one of those, with the best Jaccard index and the one that has it."""
    holders = defaultdict(list)
    for index, other in enumerate(those):
        for link in other.links:
            holders[link].append(index)
    matches = []
    for group in these:
        shared = Counter(index for link in group.links for index in holders[link])
        jaccard = {at: count / (len(group.links) + len(those[at].links) - count) for at, count in shared.items()}
        if jaccard:
            best = max(sorted(jaccard), key=jaccard.__getitem__)
            matches.append((group, jaccard[best], those[best]))
    return matches


def agreement(these: list[Group], those: list[Group]) -> float:
    matched = sum(len(topic.links) * jaccard for topic, jaccard, _ in best_matches(these, those))
    return matched / sum(len(topic.links) for topic in these)


def similar_topics(these: list[Group], those: list[Group]) -> Pairs:
    pairs = []
    for level in {topic.level for topic in these}:
        own, others = ([topic for topic in topics if topic.level == level] for topics in (these, those))
        pairs += [(topic, other) for topic, jaccard, other in best_matches(own, others) if jaccard > 0.5]
    return pairs


def equal_communities(these: list[Group], those: list[Group]) -> Pairs:
    others = {other.links: other for other in those}
    return [(community, others[community.links]) for community in these if community.links in others]


def verdicts(pairs: Pairs) -> str:
    changes = Counter(own.is_beyond_chance - other.is_beyond_chance for own, other in pairs)
    return f"{changes[0] / max(len(pairs), 1):.1%} of {len(pairs):,} same, {changes[1]} more, {changes[-1]} fewer"


def leniency(pairs: Pairs) -> float:
    ratios = sum(len(own.links) * own.chance_psi / other.chance_psi for own, other in pairs)
    return ratios / max(sum(len(own.links) for own, _ in pairs), 1)


def measure(args: argparse.Namespace, count: int, *flags: str) -> Split:
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(args.jobs) as pool:
        search = [args.binary, "run", args.graph, "--threads", "1", *args.flags, *flags]
        runs = [[*search, f"--shard={number}/{count}", f"--dir={folder}/{number}"] for number in range(1, count + 1)]
        shards = list(pool.map(cpu_seconds, runs))
        if count == 1:
            return Split(shards, 0.0, *results(args.binary, Path(folder, "1")))
        merged = Path(folder, "merged")
        merge = cpu_seconds([args.binary, "merge", folder, f"--dir={merged}", "--complete"])
        merge += cpu_seconds([args.binary, "resume", str(merged), "--threads", "1"])
        return Split(shards, merge, *results(args.binary, merged))


def row(name: str, split: Split, single: Split) -> str:
    total, longest = sum(split.shards), max(split.shards)
    topics = similar_topics(split.topics, single.topics)
    cells = [
        name,
        f"{total:.1f} s ({total / single.shards[0]:.2f}×)",
        f"{longest:.1f} s",
        f"{split.merge:.1f} s",
        f"{single.shards[0] / (longest + split.merge):.1f}×",
        f"{agreement(split.default_topics, single.default_topics):.2f}",
        verdicts(topics),
        verdicts(equal_communities(split.communities, single.communities)),
        f"{leniency(topics):.3f}",
    ]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("binary")
    parser.add_argument("graph")
    parser.add_argument("--shards", type=int, nargs="+", default=[2, 8, 32], metavar="N")
    parser.add_argument("--jobs", type=int, default=1, help="shards to run at once")
    parser.add_argument("--other-seeds", type=int, default=1, metavar="N", help="single runs to compare")
    end = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    args = parser.parse_args(sys.argv[1:end], argparse.Namespace(flags=sys.argv[end + 1 :]))
    if min(args.shards) < 2 or args.jobs < 1:
        parser.error("--shards takes numbers from 2, and --jobs one from 1")
    single = measure(args, 1)
    times = "total CPU time | longest shard | merge | predicted speed-up"
    print(f"| shards | {times} | agreement | verdicts on topics | verdicts on communities | chance Ψ |")
    print("|--:" * 9 + "|")
    print(row("1", single, single), flush=True)
    for count in args.shards:
        print(row(str(count), measure(args, count), single), flush=True)
    for seed in range(2, 2 + args.other_seeds):
        print(row(f"1, RNG seed {seed}", measure(args, 1, f"--rng-seed={seed}"), single), flush=True)


if __name__ == "__main__":
    main()
