"""Types a machine into "jupyter console" line by line, on a real terminal."""

import os
import sys

import pexpect

PATIENCE = 120

console = pexpect.spawn(
    sys.executable,
    [
        "-m",
        "jupyter_console",
        "--kernel=myhill",
        "--no-confirm-exit",
        f"--ZMQTerminalInteractiveShell.kernel_is_complete_timeout={PATIENCE}",
    ],
    env={**os.environ, "TERM": "xterm", "PROMPT_TOOLKIT_NO_CPR": "1"},
    encoding="utf-8",
    timeout=PATIENCE,
)
console.logfile_read = sys.stdout
console.expect_exact("In [")
for line in ["dfa M {", "start p; accept q", "p -> q : a; q -> p : a"]:
    console.send(line + "\r")
    console.expect_exact("...:")
console.send("}; size(M) * 617\r")
console.expect_exact("1234")
console.expect_exact("In [")
console.sendeof()
console.expect(pexpect.EOF)
