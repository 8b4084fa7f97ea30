#!/usr/bin/env python3
"""Prints Markdown tables of what the test of chance lets pass: in real networks, and in shuffled copies of them.

    pip install -r benches/requirements.txt
    benches/chance.py target/release/nodecut INPUT... --runs RUNS [--efforts standard thorough]

The copies are made by igraph's `rewire`, and searched with each effort in turn. If a file INPUT.truth lies beside
INPUT.edges, the first table also counts its groups that a topic matches with an F1 of 0.8. Runs that RUNS lacks are
made. Exits 1 if a copy is said to have structure, or over 1% of its topics or communities are beyond chance.
"""

import argparse
import random
import subprocess
import sys
from pathlib import Path
from typing import Any

import igraph
from command import ask, ask_json

FOUND = 0.8


class Run:
    def __init__(self, binary: Path, source: Path, folder: Path) -> None:
        self.binary, self.folder = binary, folder
        if not folder.exists():
            subprocess.run([binary, "run", source, "--dir", folder, "--no-dashboard"], check=True, capture_output=True)

    def ask(self, verb: str, *flags: str) -> str:
        return ask(self.binary, verb, self.folder, *flags).decode()

    def json(self, verb: str) -> Any:
        return ask_json(self.binary, verb, self.folder)


def groups_beyond_chance(run: Run, topics: list[Any], truth: Path) -> str:
    members = [set(line.split("\t")) for line in run.ask("export", "--level", "all", "--format", "snap").splitlines()]
    groups = [set(line.split()) for line in truth.read_text(encoding="utf-8").splitlines() if line[:1] not in "#"]
    verdicts = []
    for group in groups:
        scores = (2 * len(group & own) / (len(group) + len(own)) for own in members)
        score, beyond = max(zip(scores, (topic["beyond_chance"] for topic in topics), strict=True))
        verdicts += [beyond] if score >= FOUND else []
    return f"{sum(verdicts):,} of {len(verdicts):,}"


def power(run: Run, truth: Path) -> list[str]:
    tree, status = run.json("topics"), run.json("status")
    levels = [f"{level['beyond_chance_count']:,}/{level['topic_count']:,}" for level in tree["levels"]]
    default = [level["level"] for level in tree["levels"]].index(tree["default_level"])
    levels[default] = f"**{levels[default]}**"
    groups = groups_beyond_chance(run, tree["topics"], truth) if truth.exists() else ""
    return [", ".join(levels), f"{status['beyond_chance']:,} of {status['accepted']:,}", groups]


def write_shuffled(run: Run, path: Path) -> None:
    whole = path.with_suffix(".graphml")
    whole.write_text(run.ask("export", "--top", "1", "--format", "graphml"), encoding="utf-8")
    graph = igraph.Graph(igraph.Graph.Read_GraphML(str(whole)).get_edgelist())
    random.seed(1)
    graph.rewire(10 * graph.ecount())
    graph.write_edgelist(str(path))


def calibration(run: Run, effort: str) -> tuple[str, bool]:
    run.ask("set", f"effort={effort}")
    summary = run.ask("resume", "--no-dashboard")
    levels, status = run.json("topics")["levels"], run.json("status")
    topics = [sum(level[key] for level in levels) for key in ("beyond_chance_count", "topic_count")]
    counts = [topics, [status["beyond_chance"], status["accepted"]]]
    is_sound = summary.startswith("No structure") and all(100 * beyond <= total for beyond, total in counts)
    return " | ".join(f"{beyond:,} of {total:,}" for beyond, total in counts), is_sound


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("binary", type=Path)
    parser.add_argument("inputs", type=Path, nargs="+")
    parser.add_argument("--runs", type=Path, required=True)
    parser.add_argument("--efforts", nargs="*", default=["standard", "thorough"])
    args = parser.parse_args()

    print("| network | topics beyond chance, by level | accepted communities | known groups |\n|---|---|--:|--:|")
    runs = {}
    for source in args.inputs:
        name = source.name.split(".")[0]
        runs[name] = Run(args.binary, source, args.runs / name)
        print(f"| {name} | {' | '.join(power(runs[name], source.with_suffix('.truth')))} |", flush=True)
    titles = "".join(f" topics, {effort} | communities |" for effort in args.efforts)
    print(f"\n| shuffled copy of |{titles}\n|---|{'--:|--:|' * len(args.efforts)}")
    unsound = []
    for name, run in runs.items() if args.efforts else ():
        write_shuffled(run, edges := args.runs / f"{name}-shuffled.edges")
        copy = Run(args.binary, edges, edges.with_suffix(""))
        results = [calibration(copy, effort) for effort in args.efforts]
        print(f"| {name} | {' | '.join(cells for cells, _ in results)} |", flush=True)
        unsound += [name] if not all(is_sound for _, is_sound in results) else []
    print(f"\nCopies with structure, or with over 1% beyond chance: {', '.join(unsound) or 'none'}.")
    return 1 if unsound else 0


if __name__ == "__main__":
    sys.exit(main())
