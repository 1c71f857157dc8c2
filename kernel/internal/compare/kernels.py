"""kernels.py MYHILL SCRATCH: time Myhill's kernel and ipykernel through jupyter_client.

Prints, as JSON, nanoseconds for each kernel: from its start to its first output, and for later cells.
"""
import contextlib
import json
import pathlib
import queue
import random
import sys
import time

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

STARTS, BATCHES, BATCH = 21, 15, 20
PATIENCE = 60  # seconds


def dfa(rng, states=7):
    """The source of a random DFA in which every state is reachable."""
    targets, free = [rng.randrange(states) for _ in range(2 * states)], [0, 1]
    for q in range(1, states):
        targets[free.pop(rng.randrange(len(free)))] = q
        free += [2 * q, 2 * q + 1]
    accepting = rng.sample(range(states), rng.randint(1, 3))
    rows = [f"{'->' * (q == 0)}{'*' * (q in accepting)} q{q} q{targets[2 * q]} q{targets[2 * q + 1]}" for q in range(states)]
    return "dfa M {\n a b\n" + "\n".join(rows) + "\n}\n"


def run(client, code, wanted):
    """Run a cell to its end, and return how long that took. It must show an output of the wanted type."""
    start, shown = time.perf_counter_ns(), set()
    request = client.execute(code)
    while True:
        message = client.get_iopub_msg(timeout=PATIENCE)
        if message["parent_header"].get("msg_id") == request:
            shown.update(message["content"].get("data", ()))
            if message["content"].get("execution_state") == "idle":
                break
    while (reply := client.get_shell_msg(timeout=PATIENCE))["parent_header"]["msg_id"] != request:
        pass
    took = time.perf_counter_ns() - start
    if reply["content"]["status"] != "ok" or wanted not in shown:
        sys.exit(f"{code}\nshowed {shown} and replied {reply['content']}")
    return took


@contextlib.contextmanager
def started(name, specs):
    """A client of a new kernel, once that is heard on IOPub. The client's wait_for_ready would add 0.2 s to both."""
    manager = KernelManager(kernel_name=name, kernel_spec_manager=specs)
    manager.start_kernel()
    client = manager.client()
    try:
        client.start_channels()
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline:
            client.kernel_info()
            client.get_shell_msg(timeout=PATIENCE)
            with contextlib.suppress(queue.Empty):
                client.get_iopub_msg(timeout=0.005)
                break
        yield client
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def main(myhill, scratch):
    rng = random.Random(7)
    commands = {"myhill": [myhill, "kernel"], "ipykernel": [sys.executable, "-m", "ipykernel_launcher", "-f"]}
    first = {"myhill": lambda: (dfa(rng), "image/svg+xml"), "ipykernel": lambda: ("1", "text/plain")}
    later = {**first, "myhill": lambda: (dfa(rng) + "minimize(M)", "image/svg+xml")}
    for name, command in commands.items():
        folder = pathlib.Path(scratch, "kernels", name)
        folder.mkdir(parents=True)
        (folder / "kernel.json").write_text(json.dumps({"argv": command + ["{connection_file}"], "display_name": name, "language": name}))
    specs = KernelSpecManager(kernel_dirs=[str(pathlib.Path(scratch, "kernels"))])
    times = {name: {"starts": [], "cells": []} for name in commands}
    for _ in range(STARTS):
        for name in commands:
            start = time.perf_counter_ns()
            with started(name, specs) as client:
                run(client, *first[name]())
                times[name]["starts"].append(time.perf_counter_ns() - start)
    with contextlib.ExitStack() as stack:
        clients = {name: stack.enter_context(started(name, specs)) for name in commands}
        for _ in range(BATCHES):
            for name, client in clients.items():
                times[name]["cells"] += [run(client, *later[name]()) for _ in range(BATCH)]
    json.dump(times, sys.stdout)


if __name__ == "__main__":
    main(*sys.argv[1:])
