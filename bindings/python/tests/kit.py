"""The command, as the oracle of the package."""

import doctest
import json
import shutil
import subprocess
import sysconfig
import unicodedata
from collections.abc import Iterable
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[3]
COMMAND = shutil.which("stemleaf", path=sysconfig.get_path("scripts"))

LIST = ["co", "con\twith", "con\tagainst", "const", "café\tcoffee", "寿司", "😳"]


def run(*arguments: str | Path, lines: Iterable[str] = ()) -> str:
    assert COMMAND, "the package installs the command beside the interpreter"
    text = "".join(f"{line}\n" for line in lines)
    done = subprocess.run(
        [COMMAND, *arguments],
        input=text,
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    assert done.returncode in (0, 1), done.stderr
    return done.stdout


def ask(*arguments: str | Path, lines: Iterable[str] = ()) -> list[Any]:
    answers = run(*arguments, "--json", lines=lines)
    return [json.loads(line) for line in answers.split("\n")[:-1]]


def index(text: str, offset: int) -> int:
    """The characters before one of the command's byte offsets."""
    return len(text.encode()[:offset].decode())


def decomposed(text: str) -> str:
    return unicodedata.normalize("NFD", text)


def plain(answer: Any) -> Any:
    """An answer with a dict for each of its objects, as JSON has them."""
    if isinstance(answer, list):
        return [plain(item) for item in answer]
    fields = getattr(answer, "__match_args__", ())
    return {it: plain(getattr(answer, it)) for it in fields} if fields else answer


def run_examples(page: str) -> None:
    """Runs the `>>>` lines of a page of the manual, and compares what they print."""
    path = ROOT / "docs" / page
    # An empty line before each fence keeps it out of the expected output.
    text = path.read_text("utf-8").replace("\n```\n", "\n\n```\n")
    examples = doctest.DocTestParser().get_doctest(text, {}, page, str(path), 0)
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    failed, tried = doctest.DocTestRunner(optionflags=flags).run(examples)
    assert tried > 0
    assert failed == 0
