"""On Windows, xlwings kills other people's Excel as Python exits. Each way into xlwings must have disarmed that."""

import importlib
import runpy
import sys
from unittest import mock

import pytest

from tests.hosts.excel.simulation import xlwings_as_on_windows
from weibull_xl.hosts.excel.modules import SERVER


def armed_after(action):
    """Whether the hook would run. It is recorded here and never really registered."""
    hooks = set()

    def register(hook):
        hooks.add(hook)
        return hook

    with (
        mock.patch.multiple("atexit", register=register, unregister=hooks.discard),
        xlwings_as_on_windows(lambda: importlib.import_module("xlwings")) as xlwings,
    ):
        action(xlwings)
        return xlwings._xlwindows.cleanup in hooks


def test_xlwings_by_itself_is_armed():
    assert armed_after(lambda _: None)


@pytest.mark.parametrize("module", ["weibull_xl.udfs", "weibull_xl.hosts.excel.actions", SERVER])
def test_importing_a_module_of_ours_disarms_it(module):
    assert not armed_after(lambda _: importlib.import_module(module))


def test_a_server_that_evaluates_no_formula_is_disarmed_too(monkeypatch):
    def serve(xlwings):
        xlwings.serve = mock.Mock()
        runpy.run_module(SERVER, run_name="__main__")
        xlwings.serve.assert_called_once_with("{class id}")

    monkeypatch.setattr(sys, "argv", ["server", "{class id}"])
    assert not armed_after(serve)
