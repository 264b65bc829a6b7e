"""The examples of the manual and of the docstrings print what they show."""

import doctest
from pathlib import Path

import pytest
import stemleaf
from kit import run_examples


def test_the_manual(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    run_examples("python.md")


def test_counts_from_wordfreq(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    run_examples("spelling.md")


def test_the_docstring() -> None:
    failed, tried = doctest.testmod(stemleaf)
    assert (failed, tried > 0) == (0, True)
