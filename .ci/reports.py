"""What the checks that open reports in a browser have in common."""

import argparse
import json
import os
import shutil
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Page, expect, sync_playwright

SHARED = Path(__file__).resolve().parents[2] / "shared"


@dataclass
class Run:
    binary: Path
    folder: Path

    @classmethod
    def with_first_topics(cls, binary: Path, graph: Path, home: Path) -> "Run":
        """Searches only until every level has topics."""
        run = cls(binary, home / graph.name.split(".")[0])
        start: list[str | Path] = [binary, "run", graph, "--dir", run.folder, "--effort", "survey", "--detach"]
        subprocess.run(start, check=True, capture_output=True)
        deadline = time.monotonic() + 600
        try:
            while (status := json.loads(run.say("status", "--json")))["state"] != "finished" and not status["accepted"]:
                assert time.monotonic() < deadline, status
                time.sleep(0.3)
        finally:
            subprocess.run([binary, "stop", run.folder], check=False, capture_output=True)
        return run

    def say(self, verb: str, *args: str | Path, threads: int = 0) -> str:
        command: list[str | Path] = [self.binary, verb, self.folder, *args]
        environment = {**os.environ, "RAYON_NUM_THREADS": str(threads)}
        return subprocess.check_output(command, text=True, stderr=subprocess.PIPE, env=environment)


def arguments(description: str | None, runs: str) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("binary", type=lambda path: Path(path).resolve())
    parser.add_argument("--screenshots", type=Path)
    parser.add_argument("--runs", type=Path, nargs="+", default=[], help=runs)
    return parser.parse_args()


@contextmanager
def browser_page() -> Iterator[Page]:
    """A laptop's window. Any message on its console, error in a script or request to a network fails the check."""
    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1440, "height": 820})
        troubles: list[object] = []
        page.on("console", lambda message: troubles.append(message.text))
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("request", lambda request: None if request.url.startswith("file:") else troubles.append(request.url))
        try:
            yield page
        finally:
            assert not troubles, (page.url, troubles)
