#!/usr/bin/env python3
"""Prints a Markdown table of nodecut's times beside those of Leiden sweeps, and of an earlier nodecut.

    pip install -r benches/requirements.txt
    benches/compare.py target/release/nodecut INPUT... --runs RUNS [--earlier BINARY] [--first-topics]

The table has the CPU time of a default run, which is kept in RUNS, and the share of its time after which the default
level was final. With --first-topics, it has the time on the clock until every level has a first version. nodecut's
time is its whole process on two threads, reading and checkpoints included. The sweeps' times leave out reading;
igraph's has one thread, and NetworKit's two.
"""

import argparse
import json
import random
import resource
import time
from pathlib import Path
from typing import Any, NamedTuple

import igraph
import networkit
from command import ask

RESOLUTIONS = (0.05, 0.15, 0.5, 1, 3, 10, 30, 100, 300)


class Times(NamedTuple):
    clock: float
    cpu: float

    @classmethod
    def now(cls) -> "Times":
        children = resource.getrusage(resource.RUSAGE_CHILDREN)
        return cls(time.perf_counter(), time.process_time() + children.ru_utime + children.ru_stime)

    def since(self) -> "Times":
        now = self.now()
        return Times(now.clock - self.clock, now.cpu - self.cpu)


def search(binary: Path, source: Path, run: Path, *flags: str) -> Times:
    start = Times.now()
    ask(binary, "run", source, "--dir", str(run), "--no-dashboard", "--threads", "2", *flags)
    return start.since()


def sweeps(binary: Path, source: Path, run: Path) -> tuple[Times, Times]:
    if source.suffix == ".edges":
        graph = igraph.Graph.Read_Ncol(str(source), directed=False)
    else:
        ask(binary, "export", run, "--top", "1", "-o", str(whole := run.with_suffix(".graphml")))
        graph = igraph.Graph(igraph.Graph.Read_GraphML(str(whole)).get_edgelist())
    graph = graph.simplify().connected_components().giant()
    random.seed(1)
    start = Times.now()
    for resolution in RESOLUTIONS:
        graph.community_leiden("modularity", resolution=resolution, n_iterations=2)
    serial, copy = start.since(), networkit.Graph(graph.vcount())
    for ends in graph.get_edgelist():
        copy.addEdge(*ends)
    networkit.setNumberOfThreads(2)
    start = Times.now()
    for resolution in RESOLUTIONS:
        networkit.community.ParallelLeiden(copy, iterations=2, gamma=resolution).run()
    return serial, start.since()


def share_until_final(binary: Path, source: Path, run: Path, whole: Times) -> float:
    """Searches again, a round at a time, until the default level has all its divisions."""

    def divisions(folder: Path) -> Any:
        levels = json.loads(ask(binary, "topics", folder, "--json", "--level", str(level)))["levels"]
        return levels[0]["divisions"]

    level = json.loads(ask(binary, "topics", run, "--json", "--depth", "1"))["default_level"]
    wanted, again, rounds = divisions(run), run.with_name(f"{run.name}-again"), 1
    spent = search(binary, source, again, "--max-rounds", "1").cpu
    while divisions(again) < wanted:
        rounds, start = rounds + 1, Times.now()
        ask(binary, "resume", again, "--no-dashboard", "--threads", "2", "--max-rounds", str(rounds))
        spent += start.since().cpu
    return spent / whole.cpu


def row(args: argparse.Namespace, source: Path, run: Path) -> str:
    if args.first_topics:
        first = search(args.binary, source, run, "--max-rounds", "1").clock
        serial, parallel = sweeps(args.binary, source, run)
        return f"{serial.clock:.1f} s | {parallel.clock:.1f} s | {first:.1f} s | {first / serial.clock:.2f}"
    own = search(args.binary, source, run)
    (serial, parallel), status = sweeps(args.binary, source, run), json.loads(ask(args.binary, "status", run, "--json"))
    cells = [f"{serial.cpu:.2f} s", f"{parallel.cpu:.2f} s", f"{own.cpu:.1f} s", f"{own.cpu / serial.cpu:.0f}"]
    cells += [f"{share_until_final(args.binary, source, run, own):.0%}", f"{status['parallelism']:.0f}"]
    if args.earlier:
        cells.append(f"{own.cpu / search(args.earlier, source, run.with_name(f'{run.name}-earlier')).cpu:.2f}")
    return " | ".join(cells)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary", type=Path)
    parser.add_argument("inputs", type=Path, nargs="+")
    parser.add_argument("--runs", type=Path, required=True)
    parser.add_argument("--earlier", type=Path)
    parser.add_argument("--first-topics", action="store_true")
    args = parser.parse_args()
    titles = ["first topics"] if args.first_topics else ["default run"]
    titles += ["in sweeps"] + ([] if args.first_topics else ["default level final at", "parallelism"])
    titles += ["share of the earlier's time"] if args.earlier and not args.first_topics else []
    print(f"| network | igraph's sweep | NetworKit's | {' | '.join(titles)} |\n|---|{'--:|' * (len(titles) + 2)}")
    for source in args.inputs:
        name = source.name.split(".")[0]
        print(f"| {name} | {row(args, source, args.runs / name)} |", flush=True)


if __name__ == "__main__":
    main()
