"""A program that was written against a release still finds its names and parameters."""

import importlib
import inspect
from pathlib import Path

import pytest

RELEASED = Path(__file__).with_name("released.txt").read_text("utf-8").splitlines()


@pytest.mark.parametrize("line", RELEASED)
def test_a_released_name_keeps_its_parameters_in_their_order(line):
    module, name, *parameters = line.split()
    owner, _, member = name.partition(".")
    found = getattr(importlib.import_module(module), owner)
    if member:
        fields = [key for base in found.__mro__ for key in vars(base).get("__annotations__", {})]
        assert member in fields or hasattr(found, member)
        found = getattr(found, member, None)
    if parameters:
        now = inspect.signature(found).parameters
        assert [key for key in now if key in parameters] == parameters
