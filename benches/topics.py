#!/usr/bin/env python3
"""Prints a Markdown table of how well the topics of Web of Science exports predict their papers' words.

    pip install -r benches/requirements.txt
    benches/topics.py target/release/nodecut CORPUS.txt.gz... --checker CHECKER --runs RUNS [OPTIONS] [-- FLAGS]

CHECKER is an independent Python program, which takes the graph, --texts and --against, reads topics as JSON lines, and
prints the figures of each level as JSON. The table has the levels with 15 to 300 topics. Runs that RUNS lacks are made
with the RNG seeds 1 and 2. Exits 1 if a level has a fault or does not beat Leiden.
"""

import argparse
import json
import subprocess
import sys
from pathlib import Path
from statistics import mean
from typing import Any

Figures = dict[str, Any]
COLUMNS = ("topics", "coverage", "overlap", "glued", "text_gain", "leiden", "softened", "agreement")


def search(args: argparse.Namespace, corpus: Path, run: Path, seed: int) -> None:
    start = [args.binary, "run", corpus, "--no-dashboard", f"--rng-seed={seed}", *args.flags]
    calls = [[*start, "--dir", run]]
    if args.shards > 1:
        parent = f"{run}-shards"
        calls = [[*start, f"--shard={n}/{args.shards}", f"--dir={parent}/{n}"] for n in range(1, args.shards + 1)]
        calls.append([args.binary, "merge", parent, "--dir", run, "--complete"])
    for call in calls:
        subprocess.run(call, check=True, capture_output=True)


def exported_topics(args: argparse.Namespace, corpus: Path, run: Path, seed: int) -> Path:
    if not run.exists():
        search(args, corpus, run, seed)
    lines = subprocess.check_output([args.binary, "export", run, "--topics", "--format", "jsonl"]).splitlines(True)
    levels = [json.loads(line)["level"] for line in lines]
    # Finer levels are not judged, and would take the checker long.
    sizes = {level: levels.count(level) for level in set(levels)}
    path = run.with_suffix(".jsonl")
    path.write_bytes(b"".join(line for line, level in zip(lines, levels, strict=True) if sizes[level] <= 600))
    return path


def levels_of(args: argparse.Namespace, corpus: Path, name: str) -> list[Figures]:
    topics, graph = exported_topics(args, corpus, args.runs / name, 1), args.runs / f"{name}.graphml"
    export = [args.binary, "export", args.runs / name, "--top", "1", "--format", "graphml"]
    graph.write_bytes(subprocess.run(export, check=True, capture_output=True).stdout)
    check = [sys.executable, args.checker, graph, "--texts", corpus]
    if not args.one_seed:
        check += ["--against", exported_topics(args, corpus, args.runs / f"{name}-2", 2)]
    *levels, _ = map(json.loads, subprocess.check_output(check, input=topics.read_bytes()).splitlines())
    return [level for level in levels if 15 <= level["topics"] <= 300]


def is_sound(level: Figures) -> bool:
    has_fault = level["twins"] or level["unsettled"] or level["coverage"] < 0.95
    return not has_fault and level["text_gain"] > level["leiden"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("binary", type=Path)
    parser.add_argument("corpora", type=Path, nargs="+")
    parser.add_argument("--checker", type=Path, required=True)
    parser.add_argument("--runs", type=Path, required=True)
    parser.add_argument("--one-seed", action="store_true", help="leave out the agreement")
    parser.add_argument("--shards", type=int, default=1, help="merge each run from so many shards")
    end = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    args = parser.parse_args(sys.argv[1:end], argparse.Namespace(flags=sys.argv[end + 1 :]))

    print("| corpus | topics | coverage | overlap | glued | text gain | Leiden | softened | agreement |")
    print(f"|---|{'--:|' * len(COLUMNS)}")
    levels = []
    for corpus in args.corpora:
        name = corpus.name.split(".")[0]
        for level in levels_of(args, corpus, name):
            levels.append(level)
            cells = (f"{level[column]:.3g}" if column in level else "-" for column in COLUMNS)
            print(f"| {name} | {' | '.join(cells)} |", flush=True)
    for rival in ("leiden", "softened"):
        print(f"Mean text gain over {rival}: {mean(level['text_gain'] / level[rival] for level in levels):.3f}")
    print(f"Glued: {sum(level['glued'] for level in levels) / sum(level['topics'] for level in levels):.1%}")
    if not args.one_seed:
        print(f"Mean agreement: {mean(level['agreement'] for level in levels):.3f}")
    faulty = [level for level in levels if not is_sound(level)]
    print(f"Levels with twins, unsettled topics, coverage below 0.95 or less gain than Leiden: {faulty or 'none'}")
    return 1 if faulty else 0


if __name__ == "__main__":
    sys.exit(main())
