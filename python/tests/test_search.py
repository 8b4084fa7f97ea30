"""A search as part of a Python program: errors, progress, threads, Ctrl-C and run directories."""

import multiprocessing
import signal
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from pathlib import Path
from typing import Any

import nodecut
import pytest
from support import BOW_TIE, COMMAND, command, exported, grouped_links, ids, status, until, write_links

ENDLESS: dict[str, Any] = {"effort": "night", "time_limit": 60}


@pytest.mark.parametrize(
    ("file", "keyword", "value", "error"),
    [
        ("g.tsv", "resolution", 7.5, ValueError),
        ("g.tsv", "threads", 0, ValueError),
        ("g.tsv", "min_citations", 3, ValueError),
        ("g.tsv", "seeds", "absent.txt", FileNotFoundError),
        ("absent.tsv", "effort", 1, FileNotFoundError),
        ("broken.tsv", "effort", 1, ValueError),
    ],
)
def test_errors_have_the_command_s_messages(file: str, keyword: str, value: Any, error: type[Exception]) -> None:
    write_links("g.tsv", BOW_TIE)
    Path("broken.tsv").write_text("1 2\n2 3\n4\n")
    with pytest.raises(error) as raised:
        nodecut.search(file, **{keyword: value})
    words = [COMMAND, "run", file, f"--{keyword.replace('_', '-')}={value}"]
    assert f"error: {raised.value}\n" in subprocess.run(words, capture_output=True, text=True, check=False).stderr


def test_wrong_calls_are_refused() -> None:
    with pytest.raises(TypeError, match="did you mean 'rng_seed'"):
        nodecut.search(BOW_TIE, rngseed=1)
    with pytest.raises(TypeError, match="True or False"):
        nodecut.search(BOW_TIE, two_mode="no")
    with pytest.raises(ValueError, match="never ends"):
        nodecut.search(BOW_TIE, effort="night")
    with pytest.raises(FileNotFoundError, match="does not exist"):
        nodecut.open("absent")
    with pytest.raises(ValueError, match="not a run directory"):
        nodecut.open(".")
    nodecut.search(BOW_TIE, dir="run")
    with pytest.raises(FileExistsError, match="already holds a run"):
        nodecut.search(BOW_TIE, dir="run")


def test_a_search_without_a_directory_leaves_nothing(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(tempfile, "tempdir", str(Path.cwd()))
    result = nodecut.search(grouped_links(), effort="night", time_limit=timedelta(seconds=0.3))
    assert result.dir is None and not result.finished
    assert not list(Path().iterdir())


def test_a_search_in_a_thread_is_an_ordinary_live_run() -> None:
    seen: list[nodecut.Progress] = []
    with ThreadPoolExecutor() as pool:
        search = pool.submit(nodecut.search, grouped_links(), dir="run", progress=seen.append, **ENDLESS)
        until(lambda: seen and seen[-1].accepted)
        live = nodecut.open("run")
        assert status("run")["state"] == "running" and not live.finished and live.communities
        with pytest.raises(RuntimeError, match="already running"):
            nodecut.resume("run")
        command("set", "run", "resolution=1/3")
        command("stop", "run")
        result = search.result()
    assert result.parameters["resolution"] == "1/3" and result.round >= live.round
    assert f"{seen[-1].accepted} accepted" in seen[-1].text


def test_a_stopped_search_is_resumed_to_the_same_result() -> None:
    whole = nodecut.search(grouped_links(), effort=1)
    assert not nodecut.search(grouped_links(), effort=1, dir="run", max_rounds=2).finished
    resumed = nodecut.resume("run", nodes=range(48))
    assert resumed.finished and ids(resumed.communities) == ids(whole.communities) == [c["id"] for c in exported("run")]
    assert resumed.communities[0].grades == whole.communities[0].grades
    assert all(isinstance(node, str) for node in nodecut.open("run").nodes)
    with pytest.raises(ValueError, match="not among the given nodes"):
        nodecut.open("run", nodes=range(47))


def test_an_error_in_the_progress_function_stops_the_engine() -> None:
    with pytest.raises(ZeroDivisionError):
        nodecut.search(grouped_links(), dir="run", progress=lambda progress: progress.round / 0, **ENDLESS)
    assert status("run")["state"] == "stopped"


def test_ctrl_c_stops_the_search_and_python_goes_on() -> None:
    script = f"""
import nodecut
try:
    nodecut.search({grouped_links()}, dir="run", **{ENDLESS})
except KeyboardInterrupt:
    print(len(nodecut.search({BOW_TIE}).communities), nodecut.resume("run", time_limit=0.2).finished)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as python:
        assert python.stderr and b" accepted, round " in python.stderr.readline()
        python.send_signal(signal.SIGINT)
        assert python.communicate()[0] == b"2 False\n"
    assert "stopped by a signal" in Path("run/engine.log").read_text()


def ranked_ids(rng_seed: int) -> list[str]:
    result = nodecut.search(grouped_links(), effort="survey", rng_seed=rng_seed)
    return [item.id + item.label for item in (*result.communities, *result.topics("all"))]


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_can_search_after_its_parent() -> None:
    ours = ranked_ids(3)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(ranked_ids, [3]).get(60) == ours


def test_a_notebook_s_cell_shows_one_bar_and_erases_it() -> None:
    script = f"""
import sys, types, nodecut
class Handle:
    def update(self, content, raw):
        print("update", repr(content["text/html"][:9]))
def display(content, raw, display_id):
    print("display", content["text/html"][:9])
    return Handle()
sys.modules["IPython"] = types.SimpleNamespace(get_ipython=lambda: types.SimpleNamespace(kernel=1))
sys.modules["IPython.display"] = types.SimpleNamespace(display=display)
nodecut.search({grouped_links()}, effort="night", time_limit=2)
"""
    first, *between, last = subprocess.check_output([sys.executable, "-c", script], text=True).splitlines()
    assert (first, last) == ("display <progress", "update ''") and set(between) <= {"update '<progress'"}


def test_only_what_is_called_for_is_imported() -> None:
    script = f"""
import sys, nodecut
result = nodecut.search({grouped_links()}, effort="survey")
repr(result), result.topics()._repr_html_(), result.topics()[0].grades, result.communities[0].links
print(*{{"numpy", "pandas", "scipy", "networkx", "igraph", "cdlib", "IPython"}} & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", script]) == b"\n"
