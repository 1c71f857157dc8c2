"""Runs a notebook through nbclient, and saves it with nothing that depends on the clock.

An error ends it, unless the cell is tagged raises-exception.
"""

import sys

import nbformat
from nbclient import NotebookClient


def is_blanked_progress(output):
    return output.get("data") == {"text/plain": ""}


path = sys.argv[1]
notebook = nbformat.read(path, as_version=4)
NotebookClient(notebook, record_timing=False, timeout=300, startup_timeout=120).execute()
for cell in notebook.cells:
    cell.metadata.pop("execution", None)
    if cell.cell_type == "code":
        cell.outputs = [output for output in cell.outputs if not is_blanked_progress(output)]
nbformat.validate(notebook)
nbformat.write(notebook, path)
