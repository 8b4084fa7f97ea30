"""The command from the wheel, which runs inside an interpreter."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import nodecut
import pytest
from support import BOW_TIE, COMMAND, command, exported, grouped_links, status, until, write_links

PROGRAMS = pytest.mark.parametrize("program", [[COMMAND], [sys.executable, "-m", "nodecut"]], ids=["script", "module"])
# Runs a job at once, from the directory that it asks for.
SBATCH = """#!/bin/bash
tasks=1
for word; do case $word in --wrap=*) job=${word#*=};; --chdir=*) cd "${word#*=}";; --array=*) tasks="1 2";; esac; done
for task in $tasks; do SLURM_ARRAY_TASK_ID=$task sh -c "$job" >&2 || exit; done
echo 7
"""


@PROGRAMS
def test_a_detached_engine_finishes(program: list[str]) -> None:
    subprocess.run([*program, "run", write_links("g.tsv", BOW_TIE), "--dir=run", "--detach"], check=True)
    command("wait", "run")
    assert status("run")["state"] == "finished"
    assert len(exported("run")) == 2


@PROGRAMS
def test_slurm_jobs_start_the_command_again(program: list[str], monkeypatch: pytest.MonkeyPatch) -> None:
    Path("bin").mkdir()
    for name, script in ("sbatch", SBATCH), ("squeue", "#!/bin/sh\n"):
        Path("bin", name).write_text(script)
        Path("bin", name).chmod(0o755)
    monkeypatch.setenv("PATH", f"{Path('bin').absolute()}:/usr/bin:/bin")
    submit = [*program, "submit", write_links("g.tsv", BOW_TIE), "--shards=2"]
    subprocess.run([*submit, "--dir=direct"], check=True)
    subprocess.run(["bash", "-c", subprocess.check_output([*submit, "--dir=printed", "--print"])], check=True)
    assert len(nodecut.open("direct").communities) == len(nodecut.open("printed").communities) == 2


@PROGRAMS
def test_it_has_the_name_and_exit_codes_of_the_binary(program: list[str]) -> None:
    assert subprocess.check_output([*program, "--version"], text=True) == f"nodecut {nodecut.__version__}\n"
    for words, message in (["run"], "Usage: nodecut run"), (["run", "absent.tsv"], "error: absent.tsv"):
        done = subprocess.run([*program, *words], capture_output=True, text=True, check=False)
        assert done.returncode == 2 and message in done.stderr


def test_ctrl_c_stops_an_engine_cleanly_and_ends_any_other_verb() -> None:
    words = [COMMAND, "run", write_links("g.tsv", grouped_links()), "--dir=run", "--effort=night", "--time-limit=60"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as engine:
        until(lambda: Path("run").exists() and status("run")["state"] == "running")
        with subprocess.Popen(
            [COMMAND, "wait"], stderr=subprocess.PIPE, env=os.environ | {"NODECUT_RUNS": "."}
        ) as wait:
            assert wait.stderr and wait.stderr.readline().startswith(b"Using")
            wait.send_signal(signal.SIGINT)
        assert wait.returncode == -signal.SIGINT
        engine.send_signal(signal.SIGINT)
        assert "Stopped by a signal" in engine.communicate()[0]
    assert engine.returncode == 0


def test_closed_streams_do_not_damage_the_run() -> None:
    subprocess.run(["bash", "-c", '"$0" run "$1" --dir=run >&- 2>&-', COMMAND, write_links("g", BOW_TIE)], check=True)
    command("verify", "run")
    assert "Finished" not in "".join(file.read_text("latin-1") for file in Path("run").glob("[cl]*[abk]"))


def test_a_file_name_need_not_be_utf_8() -> None:
    assert "6" in command("inspect", write_links(os.fsdecode(b"caf\xe9.tsv"), BOW_TIE))
