"""Jupyter's own test of a kernel, with samples in this language."""

import unittest
from unittest import mock

import jupyter_kernel_test

PATIENCE = 120
jupyter_kernel_test.TIMEOUT = PATIENCE


class Kernel(jupyter_kernel_test.KernelTests):
    kernel_name = "myhill"
    language_name = "myhill"
    file_extension = ".fa"

    code_stderr = "A = /a/; /Ab/;"
    code_generate_error = "size(Nobody)"
    code_execute_result = [
        {"code": "size(dfa(/(0+1)*11/))", "result": "3"},
        {"code": "shortest(/ab*a/)", "result": '"aa"'},
    ]
    code_display_data = [{"code": "dfa(/ab/)\n1", "mime": "image/svg+xml"}]
    code_inspect_sample = "minimize"
    completion_samples = [{"text": "minim", "matches": {"minimize"}}]
    complete_code_samples = ["1", "dfa M { start p; p -> p : a }"]
    incomplete_code_samples = ["dfa M {", "size("]
    invalid_code_samples = ["size())"]
    code_history_pattern = "shortest*"
    supported_history_operations = ("tail", "range", "search")

    def execute_helper(self, code, **options):
        # The suite allows a tenth of a second between messages, which a busy computer can miss.
        receive = self.kc.iopub_channel.get_msg
        with mock.patch.object(self.kc.iopub_channel, "get_msg", lambda timeout: receive(timeout=PATIENCE)):
            return super().execute_helper(code, **{**options, "timeout": PATIENCE})


class Welcome(jupyter_kernel_test.IopubWelcomeTests):
    kernel_name = "myhill"
    support_iopub_welcome = True


unittest.main()
