"""pyspelling, with the command in Hunspell's place."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from kit import COMMAND


@pytest.mark.skipif(sys.platform == "win32", reason="it needs a symbolic link")
def test_pyspelling_takes_it_for_hunspell(tmp_path: Path) -> None:
    pytest.importorskip("pyspelling")
    assert COMMAND
    (tmp_path / "hunspell").symlink_to(COMMAND)
    (tmp_path / "own.txt").write_text("stemleaf\n")
    task = {
        "name": "documents",
        "sources": ["*.md"],
        "hunspell": {"d": "xx_XX"},
        "dictionary": {"wordlists": ["own.txt"]},
        "default_encoding": "utf-8",
        "pipeline": ["pyspelling.filters.markdown", "pyspelling.filters.html"],
    }
    (tmp_path / ".pyspelling.yml").write_text(json.dumps({"matrix": [task]}))

    def spell(text: str) -> subprocess.CompletedProcess[str]:
        (tmp_path / "a.md").write_text(text, "utf-8")
        line = [
            sys.executable,
            "-m",
            "pyspelling",
            "-s",
            "hunspell",
            "-b",
            "./hunspell",
        ]
        return subprocess.run(
            line, check=False, cwd=tmp_path, capture_output=True, text=True
        )

    assert spell("# Cafés\n\nReceive *stemleaf*.\n").returncode == 0
    failed = spell("Recieve bananas.\n")
    assert failed.returncode == 1
    assert "\nRecieve\n" in failed.stdout and "bananas" not in failed.stdout
