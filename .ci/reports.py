"""What the checks that open reports in a browser have in common."""

import argparse
import shutil
import subprocess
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

    def say(self, verb: str, *args: str | Path) -> str:
        return subprocess.check_output([self.binary, verb, self.folder, *args], text=True, stderr=subprocess.PIPE)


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
