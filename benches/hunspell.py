#!/usr/bin/env python3
"""`stemleaf hunspell` beside the original, as whole processes on one thread.

    benches/hunspell.py target/release/stemleaf

Prints a table of docs/performance.md. The programs run in alternating rounds, after a first run
that compiles the dictionary, and the figures are medians.
"""

import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path

OURS = [str(Path(sys.argv[1]).resolve()), "hunspell"]
ORIGINAL = ["hunspell"]
FORTUNES = Path("/usr/share/games/fortunes")
TEXT_BYTES = 1_000_000
ROUNDS = 5

# The folder of each dictionary's fortunes, a right word and a wrong one.
LANGUAGES = {
    "en_US": ("", "receive", "recieve"),
    "de_DE": ("de", "nämlich", "nähmlich"),
    "pl_PL": ("pl", "rzeczy", "żeczy"),
    "ru_RU": ("ru", "молоко", "малоко"),
}


def prose(folder: str) -> bytes:
    """The first whole lines of the fortunes that are in UTF-8."""
    text = b""
    for path in sorted((FORTUNES / folder).iterdir()):
        if path.is_file() and not path.suffix:
            content = path.read_bytes()
            if content.decode(errors="replace").encode() == content:
                text += content
    return text[:TEXT_BYTES].rpartition(b"\n")[0]


def cpu_seconds_so_far() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def listed(command: list[str]) -> Counter[bytes]:
    return Counter(subprocess.check_output([*command, "-l", "text.txt"]).split())


def listing_seconds(command: list[str]) -> float:
    before = cpu_seconds_so_far()
    subprocess.run([*command, "-l", "text.txt"], stdout=subprocess.DEVNULL, check=True)
    return cpu_seconds_so_far() - before


def first_reply_seconds(command: list[str], word: str) -> float:
    """From before the process is started until its reply has been read."""
    start = time.perf_counter()
    pipe = subprocess.PIPE
    with subprocess.Popen([*command, "-a"], stdin=pipe, stdout=pipe) as process:
        assert process.stdin and process.stdout
        process.stdin.write(f"^{word}\n".encode())
        process.stdin.flush()
        for line in process.stdout:
            if line == b"\n":
                return time.perf_counter() - start
    raise RuntimeError(f"{command[0]} gave no reply")


def medians(measure: Callable[[list[str]], float], flags: list[str]) -> list[float]:
    """Ours, and the original's."""
    rounds = [(measure(OURS + flags), measure(ORIGINAL + flags)) for _ in range(ROUNDS)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def row(language: str, folder: str, right: str, wrong: str) -> list[str]:
    Path("text.txt").write_bytes(prose(folder))
    flags = ["-i", "UTF-8", "-d", language]
    our_words, their_words = listed(OURS + flags), listed(ORIGINAL + flags)
    shared = (our_words & their_words).total() / (our_words | their_words).total()
    ours, theirs = medians(listing_seconds, flags)
    cells = [language, f"{shared:.2%}", f"{ours * 1000:.0f} ms", f"{ours / theirs:.3f}"]
    ours, theirs = medians(lambda command: first_reply_seconds(command, right), flags)
    cells += [f"{ours * 1000:.1f} ms", f"{theirs * 1000:.0f} ms"]
    ours, theirs = medians(lambda command: first_reply_seconds(command, wrong), flags)
    return [*cells, f"{ours * 1000:.1f} ms", f"{theirs * 1000:.0f} ms"]


def main() -> None:
    print(
        "| Dictionary | Same words | `-l` | Ratio | First reply | Hunspell's "
        "| With suggestions | Hunspell's |"
    )
    print("|---" * 8 + "|")
    # No personal dictionary is found there, and the cache is the benchmark's own.
    with tempfile.TemporaryDirectory() as home:
        os.chdir(home)
        os.environ.update(HOME=home, XDG_CACHE_HOME=home, LC_ALL="C.UTF-8")
        for language, samples in LANGUAGES.items():
            print("|", " | ".join(row(language, *samples)), "|", flush=True)


if __name__ == "__main__":
    main()
