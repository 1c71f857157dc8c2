"""Runs cells through jupyter_client. It reads a JSON list of them, and prints it back with what came of each."""

import json
import sys

from jupyter_client.manager import start_new_kernel

PATIENCE = 120


def run(client, cell):
    answers = list(cell["answers"] or [])
    cell.update(prompts=[], shown={})

    def on_output(message):
        for mime, data in message["content"].get("data", {}).items():
            cell["shown"][mime] = cell["shown"].get(mime, "") + data + "\n"

    def on_prompt(message):
        cell["prompts"].append(message["content"]["prompt"])
        client.input(answers.pop(0))

    reply = client.execute_interactive(
        cell["code"], timeout=PATIENCE, allow_stdin=True, output_hook=on_output, stdin_hook=on_prompt
    )
    cell["status"] = reply["content"]["status"]


cells = json.load(sys.stdin)
manager, client = start_new_kernel(kernel_name="myhill", startup_timeout=PATIENCE)
try:
    for cell in cells:
        if cell["restart"]:
            manager.restart_kernel()
            client.wait_for_ready(PATIENCE)
        run(client, cell)
finally:
    client.stop_channels()
    manager.shutdown_kernel()
json.dump(cells, sys.stdout)
