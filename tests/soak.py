#!/usr/bin/env python3
"""Runs an engine for a long time, with dashboards attaching and parameters changing.

Fails if its memory, its directory or its open files grow with time rather than with the catalogue. Linux only.
"""

import argparse
import fcntl
import itertools
import json
import os
import pty
import select
import struct
import subprocess
import sys
import tempfile
import termios
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

MIB = 1 << 20
CHANGES = ["resolution=0.2", "mutation-variance=0.1", "resolution=0.1", "mutation-variance=0.05"]
CYCLES = 24


@dataclass
class Sample:
    seconds: float
    round: int
    catalogued: int
    snapshot: int
    memory: int
    disk: int
    files: int


class Run:
    def __init__(self, binary: str, directory: Path) -> None:
        self.binary = binary
        self.directory = directory
        self.began = time.monotonic()

    def call(self, verb: str, *arguments: str) -> str:
        command = [self.binary, verb, str(self.directory), *arguments]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            sys.exit(f"{verb} failed: {done.stderr}")
        return done.stdout

    def status(self) -> Any:
        return json.loads(self.call("status", "--json"))

    def watch(self, seconds: float) -> None:
        """Keeps a dashboard attached in a pseudo-terminal, and leaves it as a user would."""
        terminal, screen = pty.openpty()
        fcntl.ioctl(screen, termios.TIOCSWINSZ, struct.pack("HHHH", 40, 140, 0, 0))
        dashboard = subprocess.Popen(
            ["setsid", "--ctty", "--wait", self.binary, "watch", str(self.directory)],
            stdin=screen,
            stdout=screen,
            stderr=screen,
            env=os.environ | {"TERM": "xterm-256color"},
        )
        leave_at = time.monotonic() + seconds
        while dashboard.poll() is None:
            if select.select([terminal], [], [], 0.2)[0]:
                os.read(terminal, 1 << 16)
            if time.monotonic() > leave_at + 60:
                dashboard.kill()
            elif time.monotonic() > leave_at:
                os.write(terminal, b"q")
        os.close(terminal)
        os.close(screen)
        if dashboard.returncode != 0 or time.monotonic() < leave_at:
            sys.exit(f"a dashboard ended early or with status {dashboard.returncode}")

    def snapshot_bytes(self) -> int:
        """The length of the larger snapshot, which is a checkpoint's second frame."""
        lengths = []
        for path in self.directory.glob("checkpoint-?"):
            with path.open("rb") as file:
                head = file.read(200)
            (header,) = struct.unpack_from("<Q", head, 12)
            lengths.append(int(struct.unpack_from("<Q", head, 32 + header)[0]))
        return max(lengths)

    def sample(self) -> Sample:
        status = self.status()
        if status["state"] != "running":
            sys.exit(f"the run is {status['state']}: {status['reason']}")
        process = Path(f"/proc/{status['pid']}")
        lasting = [path for path in self.directory.rglob("*") if path.suffix != ".tmp"]
        return Sample(
            seconds=time.monotonic() - self.began,
            round=status["round"],
            catalogued=status["catalogued"],
            snapshot=self.snapshot_bytes(),
            memory=int((process / "statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE"),
            disk=sum(path.stat().st_size for path in lasting),
            files=len(list((process / "fd").iterdir())),
        )


def faults(samples: list[Sample]) -> list[str]:
    """Compares the last quarter with the second, by when the search has warmed up."""
    quarter = len(samples) // 4
    early, late = samples[quarter : 2 * quarter], samples[-quarter:]
    growth = max(late[-1].catalogued / max(early[-1].catalogued, 1), 1)
    found = []
    if late[-1].round == late[0].round:
        found.append("the last quarter had no round, as each change drops the one in flight; give it more minutes")
    if max(s.memory for s in late) > 1.2 * growth * max(s.memory for s in early):
        found.append(f"memory grew faster than the catalogue, which grew {growth:.2f}-fold")
    # Two checkpoints, each with a journal about as long as its snapshot or 4 MiB, and the graph and logs.
    if any(s.disk > 6 * s.snapshot + 32 * MIB for s in late):
        found.append("the directory outgrew its snapshot")
    # A compaction, a status and a command may each hold a file for a moment.
    if min(s.files for s in late) > min(s.files for s in early):
        found.append("open files grew")
    return found


def soak(run: Run, seconds: float) -> list[Sample]:
    samples = []
    print("seconds  catalogued  snapshot MiB  memory MiB  disk MiB  files")
    for change in itertools.islice(itertools.cycle(CHANGES), CYCLES):
        run.watch(seconds / CYCLES)
        run.call("pause")
        run.call("resume", "--detach")
        samples.append(s := run.sample())
        sizes = f"{s.snapshot / MIB:12.1f}  {s.memory / MIB:10.1f}  {s.disk / MIB:8.1f}"
        print(f"{s.seconds:7.0f}  {s.catalogued:10}  {sizes}  {s.files:5}", flush=True)
        run.call("set", change)
    return samples


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary")
    parser.add_argument("graph")
    parser.add_argument("--minutes", type=float, default=30)
    parser.add_argument("--threads", default="2")
    arguments = parser.parse_args()
    seconds = 60 * arguments.minutes
    with tempfile.TemporaryDirectory() as folder:
        run = Run(arguments.binary, Path(folder) / "soak")
        start = [arguments.binary, "run", arguments.graph, "--dir", str(run.directory), "--detach", "--effort=night"]
        # The time limit ends the engine even if this script is killed.
        limits = [f"--threads={arguments.threads}", f"--time-limit={2 * seconds + 600:.0f}s"]
        subprocess.run(start + limits, check=True, stdout=subprocess.DEVNULL)
        try:
            samples = soak(run, seconds)
        finally:
            run.call("stop")
        status = run.status()
        print(run.call("verify"), end="")
    print(f"checkpoints took {status['checkpoint_seconds'] / status['elapsed_seconds']:.2%} of the time")
    sys.exit("\n".join(faults(samples)) or None)


if __name__ == "__main__":
    main()
