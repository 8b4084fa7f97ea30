#!/usr/bin/env python3
"""Runs sharded searches on a real Slurm of three nodes, and disturbs them in every way that a cluster does.

    .ci/slurm.py BINARY

Needs root. Installs Debian's Slurm if it is missing. The daemons live in network, host-name and process namespaces of
their own, so they reach nothing else and end with this script.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

PACKAGES = {"slurmctld": "slurmctld", "slurmd": "slurmd", "sbatch": "slurm-client", "munged": "munge", "ip": "iproute2"}
CHECK = Path(__file__).resolve().parents[2] / "shared" / "check.py"
GRAPH = ["--links", "2500"]
SEARCH = ["graph.edges", "--effort", "8"]
AWKWARD_NAME = 'it\'s "a" $HOME `b` 100%a ä'
CONFIGURATION = """
ClusterName=test
SlurmctldHost=localhost
SlurmUser=root
AuthInfo=socket={home}/munge.socket,cred_expire=10
StateSaveLocation={home}/state
SlurmdSpoolDir={home}/spool-%n
SlurmctldPidFile={home}/slurmctld.pid
SlurmdPidFile={home}/%n.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
PreemptType=preempt/partition_prio
PreemptMode=REQUEUE
NodeName=first NodeHostname=first NodeAddr=localhost Port=6901 CPUs=6
NodeName=second NodeHostname=second NodeAddr=localhost Port=6902 CPUs=4
NodeName=third NodeHostname=third NodeAddr=localhost Port=6903 CPUs=2
PartitionName=short Nodes=third
PartitionName=requeuing Nodes=first,second Default=YES
PartitionName=cancelling Nodes=first,second PreemptMode=CANCEL
PartitionName=urgent Nodes=first,second PriorityTier=2 PreemptMode=OFF
"""


def call(*command: str | Path, stdin: str = "") -> str:
    done = subprocess.run(command, input=stdin, capture_output=True, text=True, check=False, timeout=150)
    assert done.returncode == 0, f"{command}: {done.stdout}{done.stderr}"
    return done.stdout


def nodecut(*args: str) -> str:
    return call(sys.argv[1], *args)


def status(run: str) -> Any:
    return json.loads(nodecut("status", run, "--json"))


def until(what: str, holds: Callable[[], object]) -> None:
    deadline = time.monotonic() + 120
    while not holds():
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)


def start_daemon(name: str, command: Sequence[str]) -> None:
    with open(f"{name}.log", "w", encoding="utf-8") as log:
        subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log)


def start_slurm(home: Path) -> None:
    call("hostname", "localhost")
    call("ip", "link", "set", "lo", "up")
    # getaddrinfo gives Slurm no IPv4 address while 127.0.0.1 is the only one.
    call("ip", "address", "add", "127.0.0.2/8", "dev", "lo")
    Path("munge.key").touch(mode=0o600)
    Path("munge.key").write_bytes(os.urandom(128))
    files = {"socket": "socket", "key-file": "key", "pid-file": "pid", "seed-file": "seed"}
    start_daemon(
        "munged", ["munged", "--foreground", "--force", *(f"--{o}={home}/munge.{f}" for o, f in files.items())]
    )
    until("munged", Path("munge.socket").exists)
    Path("slurm.conf").write_text(CONFIGURATION.format(home=home), encoding="utf-8")
    os.environ["SLURM_CONF"] = str(home / "slurm.conf")
    start_daemon("slurmctld", ["slurmctld", "-D"])
    for node in ("first", "second", "third"):
        start_daemon(node, ["unshare", "--uts", "sh", "-c", f"hostname {node} && exec slurmd -D -N {node}"])
    until("three idle nodes", lambda: call("sinfo", "-h", "-o", "%D %t").strip() == "3 idle")


def open_only(node: str) -> None:
    """Jobs that run on the other node stay there, and new ones start on this one."""
    call("scontrol", "update", "NodeName=first,second", "State=DRAIN", "Reason=test")
    call("scontrol", "update", f"NodeName={node}", "State=RESUME")


def pause_midway(parent: str) -> None:
    """Lets each shard search in short bursts, so that even on a fast machine none finishes."""
    nodecut("pause", parent)
    until("the shards to start", lambda: is_paused(parent))
    for shard in status(parent)["shards"]:
        while status(shard["dir"])["accepted"] == 0:
            nodecut("resume", shard["dir"])
            nodecut("pause", shard["dir"])


def is_paused(parent: str) -> bool:
    return all(shard["state"] == "paused" for shard in status(parent)["shards"])


def await_restart(parent: str, number: int) -> str:
    """The line in which the second engine of a shard says where and when it began."""
    until(f"the restart of shard {number} of {parent}", lambda: log_of(parent, number).count("Started") > 1)
    return [line for line in log_of(parent, number).splitlines() if "Started" in line][1]


def log_of(parent: str, number: int) -> str:
    return Path(parent, "logs", f"shard-{number}.log").read_text(encoding="utf-8")


def exported(run: str, *flags: str) -> str:
    return nodecut("export", run, "--format", "jsonl", *flags)


def scores(run: str) -> tuple[float, float]:
    """The lowest Ψ, and the share of the links that the default level of topics covers."""
    communities, topics = (json.loads(nodecut("evaluate", run, "--json", *flags)) for flags in ([], ["--topics"]))
    return communities["lowest_psi"], topics["link_coverage"]


def requeued_shards_give_the_result_of_undisturbed_ones() -> None:
    parent = AWKWARD_NAME
    open_only("first")
    call("bash", "-c", nodecut("submit", *SEARCH, "--shards=4", "--dir", parent, "--time=10m", "--cores=1", "--print"))
    pause_midway(parent)
    before = status(parent)["shards"]
    array = call("squeue", "-h", "-p", "requeuing", "-t", "running", "-o", "%F").split()[0]
    open_only("second")
    call("scontrol", "requeue", f"{array}_2")
    # The last task has the array's own number, so a careless requeue would take the others along.
    call("scontrol", "update", f"JobId={array}_4", "TimeLimit=1")

    nodecut("run", *SEARCH, "--dir", "single")
    for number in (1, 2, 3, 4):
        nodecut("run", *SEARCH, "--dir", f"undisturbed/{number}", "--shard", f"{number}/4")
    nodecut("merge", "undisturbed", "--dir", "undisturbed/merged")

    for number in (2, 4):
        restart = await_restart(parent, number)
        assert f"after round {before[number - 1]['round']}:" in restart and "on second" in restart, restart
    call("scontrol", "update", f"JobId={array}_4", "TimeLimit=10")
    assert all(status(shard["dir"])["pid"] == shard["pid"] for shard in before[::2]), "another shard was requeued"
    assert not Path(parent, "merged").exists()
    nodecut("resume", parent)
    nodecut("wait", parent)
    assert status(parent)["state"] == "finished"
    result = exported(f"{parent}/merged")
    assert result and result == exported("undisturbed/merged"), "the requeued shards gave another result"
    assert exported(parent, "--topics") == exported("undisturbed/merged", "--topics"), "they gave other topics"
    (lowest, coverage), single = scores(parent), scores("single")
    print(f"lowest Ψ and coverage of the topics: {lowest, coverage} merged, {single} in a single run")
    assert lowest <= 1.01 * single[0] and coverage >= 0.97 * single[1]
    if CHECK.exists():
        print(call(sys.executable, CHECK, "graph.edges", stdin=result), end="")


def finish(parent: str) -> None:
    """Ends an endless search without submitting anything, so only the merge of its first submission can follow."""
    nodecut("set", parent, "effort=survey")
    Path(parent, "paused").unlink()
    for shard in status(parent)["shards"]:
        if shard["state"] == "paused":
            nodecut("resume", shard["dir"])
    nodecut("wait", parent)
    assert status(parent)["merged"]["state"] == "finished"


def submit_shards_that_will_time_out() -> None:
    """They ignore the signal that warns them. Their minute passes during the first test."""
    limits = ["--partition=short", "--time=1", "--cores=1", "--sbatch=--signal=B:CONT@1"]
    nodecut("submit", "graph.edges", "--effort=night", "--shards=2", "--dir=timed-out", *limits)
    pause_midway("timed-out")


def shards_that_time_out_unwarned_go_on_and_are_merged() -> None:
    for number in (1, 2):
        await_restart("timed-out", number)
        assert "DUE TO TIME LIMIT" in log_of("timed-out", number)
    until("the restarted shards to pause", lambda: is_paused("timed-out"))
    finish("timed-out")


def pre_empted_shards_go_on_and_are_merged() -> None:
    open_only("first")
    partitions = {"requeuing": "requeuing", "cancelling": "cancelling", "cancelled": "cancelling"}
    for parent, partition in partitions.items():
        nodecut("submit", "graph.edges", "--effort=night", "--shards=2", "--dir", parent, "--partition", partition)
        pause_midway(parent)
    call("sbatch", "--partition=urgent", "--cpus-per-task=6", "--output=/dev/null", "--wrap=true")
    for parent in partitions:
        for number in (1, 2):
            await_restart(parent, number)
    until("the restarted shards to pause", lambda: all(map(is_paused, partitions)))
    assert call("squeue", "-h", "-o", "%r").split().count("Dependency") == 3, "a merge did not outlast pre-emption"
    finish("cancelling")


def a_cancelled_task_stays_so_after_an_earlier_pre_emption() -> None:
    array = call("squeue", "-h", "-p", "cancelling", "-t", "running", "-o", "%F").split()[0]
    call("scancel", f"{array}_1")
    until("the cancelled task to end", lambda: log_of("cancelled", 1).count("unfinished") > 1)
    assert "stopped by a signal" in log_of("cancelled", 1).split("Started")[-1]
    nodecut("stop", "cancelled")
    assert not Path("cancelled/logs/merge.log").exists(), "stop left the merge in the queue"


def a_stopped_search_is_not_merged_until_it_is_resumed() -> None:
    array = call("squeue", "-h", "-p", "requeuing", "-t", "running", "-o", "%F").split()[0]
    call("scancel", f"{array}_1")
    until("the cancelled task to end", lambda: "stopped by a signal" in log_of("requeuing", 1).split("Started")[-1])
    nodecut("set", "requeuing/shard-1", "effort=12")
    nodecut("set", "requeuing/shard-2", "effort=12")
    if status("requeuing/shard-2")["state"] == "paused":
        nodecut("resume", "requeuing/shard-2")
    nodecut("wait", "requeuing")
    until("an empty queue", lambda: not call("squeue", "-h"))
    assert [shard["state"] for shard in status("requeuing")["shards"]] == ["stopped", "finished"]
    assert "(shard 1/2) is unfinished" in Path("requeuing/logs/merge.log").read_text(encoding="utf-8")
    assert status("requeuing")["merged"] is None
    nodecut("resume", "requeuing")
    nodecut("wait", "requeuing")
    assert status("requeuing")["merged"]["state"] == "finished"


def a_path_may_hold_backslashes_and_line_breaks() -> None:
    parent = "back\\slash %j\nline"
    nodecut("submit", "graph.edges", "--effort=survey", "--shards=2", "--dir", parent, "--cores=2", "--max-running=1")
    nodecut("wait", parent)
    assert status(parent)["state"] == "finished"
    assert Path(parent, "logs", "shards.log").read_text(encoding="utf-8").count("2 threads") == 2


def inside(home: Path) -> None:
    os.chdir(home)
    tests = [
        requeued_shards_give_the_result_of_undisturbed_ones,
        shards_that_time_out_unwarned_go_on_and_are_merged,
        pre_empted_shards_go_on_and_are_merged,
        a_cancelled_task_stays_so_after_an_earlier_pre_emption,
        a_stopped_search_is_not_merged_until_it_is_resumed,
        a_path_may_hold_backslashes_and_line_breaks,
    ]
    try:
        start_slurm(home)
        nodecut("generate", *GRAPH, "-o", "graph.edges")
        submit_shards_that_will_time_out()
        for test in tests:
            began = time.monotonic()
            test()
            print(f"{test.__name__}: ok, {time.monotonic() - began:.0f} s", flush=True)
    except (AssertionError, OSError, subprocess.TimeoutExpired):
        for log in [*home.glob("*.log"), *home.glob("*/logs/*")]:
            print(f"--- {log}", *log.read_text(errors="replace").splitlines()[-12:], sep="\n", file=sys.stderr)
        raise
    print(f"slurm: {len(tests)} passed, 0 failed")


def main() -> int:
    if len(sys.argv) == 3:
        inside(Path(sys.argv[2]))
        return 0
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    if missing := [package for program, package in PACKAGES.items() if not shutil.which(program)]:
        os.environ["DEBIAN_FRONTEND"] = "noninteractive"
        subprocess.run(["apt-get", "update", "-qq"], check=True)
        subprocess.run(["apt-get", "install", "-qq", "--no-install-recommends", *missing], check=True)
    namespaces = ["unshare", "--net", "--uts", "--pid", "--kill-child", "--mount-proc"]
    # The namespace's first process must reap Slurm's orphans, which a shell does.
    reaper = ["bash", "-c", '"$@"; exit', "bash"]
    with tempfile.TemporaryDirectory() as home:
        script = [sys.executable, os.path.abspath(__file__), os.path.abspath(sys.argv[1]), home]
        return subprocess.run(namespaces + reaper + script, check=False).returncode


if __name__ == "__main__":
    sys.exit(main())
