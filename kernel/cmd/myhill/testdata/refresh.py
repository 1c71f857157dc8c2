"""Runs a notebook through nbclient, and saves it with nothing that depends on the clock.

An error ends it, unless the cell is tagged raises-exception.
"""

import sys
import tempfile

import nbformat
from nbclient import NotebookClient
from traitlets.config import Config


def is_blanked_progress(output):
    return output.get("data") == {"text/plain": ""}


path = sys.argv[1]
notebook = nbformat.read(path, as_version=4)
# Over TCP, two notebooks that start at once can be given the same port, and nbclient does not try again.
with tempfile.TemporaryDirectory() as sockets:
    config = Config(KernelManager=Config(transport="ipc", ip=f"{sockets}/kernel"))
    NotebookClient(notebook, config=config, record_timing=False, timeout=300, startup_timeout=120).execute()
for cell in notebook.cells:
    cell.metadata.pop("execution", None)
    if cell.cell_type == "code":
        cell.outputs = [output for output in cell.outputs if not is_blanked_progress(output)]
nbformat.validate(notebook)
nbformat.write(notebook, path)
