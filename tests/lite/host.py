"""Stands for xlwings Lite, in Pyodide. Lite's own decorators need a licence key, so these only note their use."""

import json
import sys
from importlib import metadata
from types import SimpleNamespace


def answer_all(calls):
    registered = {}

    def func(function):
        registered[function.__name__] = function
        return function

    sys.modules["xlwings"] = SimpleNamespace(func=func, arg=lambda *_, **__: lambda function: function)
    for plugin in metadata.entry_points(group="xlwings_lite"):
        plugin.load()
    return json.dumps({key: registered[name](*arguments) for key, (name, arguments) in calls.items()})
