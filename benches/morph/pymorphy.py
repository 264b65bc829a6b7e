"""Builds pymorphy3's Russian lexicon with `--forms`, checks it both ways, and compares the rates.

Needs `benches/setup`, `cargo build --release`, and `pip install pymorphy3` or, for pymorphy3's
optional C extension, `pip install 'pymorphy3[fast]'`.

stemleaf is timed as a whole process on one thread, which reads the words and prints every analysis.
pymorphy3 is timed on calls of `parse` alone, and is not made to guess: all the words are known.
"""

import argparse
import random
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from importlib.util import find_spec
from pathlib import Path

import pymorphy3

TARGET = Path(__file__).resolve().parents[2] / "target"
FOLDER = TARGET / "tmp/morph"
ROWS, DICTIONARY = FOLDER / "pymorphy.tsv", FOLDER / "pymorphy.leaf"
FORTUNES = Path("/usr/share/games/fortunes/ru")
WORDS = 30_000
ROUNDS = 5


def write_words(words: Iterable[str]) -> Path:
    path = FOLDER / "pymorphy-words.txt"
    path.write_text("".join(f"{word}\n" for word in words), "utf-8")
    return path


def answers(command: list[str], queries: Iterable[str]) -> Iterator[list[str]]:
    """The rows that a command prints for the queries, cut into fields."""
    with (
        write_words(queries).open() as words,
        subprocess.Popen(
            command, stdin=words, stdout=subprocess.PIPE, encoding="utf-8"
        ) as process,
    ):
        for line in process.stdout or ():
            if line != "\n":
                yield line.rstrip("\n").split("\t")


def build(binary: str, peer: pymorphy3.MorphAnalyzer) -> None:
    if not ROWS.exists():
        partial = ROWS.with_suffix(".partial")
        with partial.open("w", encoding="utf-8") as file:
            for form, tags, lemma, _, _ in peer.dictionary.iter_known_words():
                file.write(f"{form}\t{lemma}\t{tags}\n")
        partial.rename(ROWS)
    command = [binary, "build", "--forms", str(ROWS), "-o", str(DICTIONARY)]
    took = seconds(lambda: subprocess.run(command, check=True))
    theirs = sum(path.stat().st_size for path in Path(peer.dictionary.path).iterdir())
    print(
        f"size: {DICTIONARY.stat().st_size:,} bytes against {theirs:,}; built in {took:.1f} s"
    )


def compare(binary: str) -> None:
    """Stops unless all forms, and all lemmas, give back exactly the rows."""
    rows = set(ROWS.read_text("utf-8").splitlines())
    directions = [
        (["analyze", "--words"], 0, (1, 2, 3)),
        (["inflect"], 1, (1, 0, 2)),
    ]
    for command, column, order in directions:
        queries = {row.split("\t")[column] for row in rows}
        missing = rows.copy()
        for fields in answers([binary, *command, "-d", str(DICTIONARY)], queries):
            row = "\t".join(fields[at] for at in order if at < len(fields))
            if row not in missing:
                sys.exit(f"{command[0]} gives a wrong or repeated row: {row!r}")
            missing.remove(row)
        if missing:
            sys.exit(
                f"{command[0]} loses {len(missing):,} rows, such as {min(missing)!r}"
            )
        print(
            f"{command[0]}: {len(queries):,} queries give exactly the {len(rows):,} distinct rows"
        )


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def race(
    binary: str, peer: pymorphy3.MorphAnalyzer, name: str, words: list[str]
) -> None:
    command = [binary, "analyze", "--words", "--threads", "1", "-d", str(DICTIONARY)]
    path = write_words(words)

    def ours() -> None:
        with path.open() as file:
            subprocess.run(command, stdin=file, stdout=subprocess.DEVNULL, check=True)

    def theirs() -> None:
        for word in words:
            peer.parse(word)

    rounds = [(seconds(ours), seconds(theirs)) for _ in range(ROUNDS)]
    our_rate, their_rate = (
        len(words) / statistics.median(times) for times in zip(*rounds, strict=True)
    )
    print(
        f"{name}: {our_rate:,.0f} words a second against {their_rate:,.0f}: a ratio of {their_rate / our_rate:.3f}"
    )


def races(binary: str, peer: pymorphy3.MorphAnalyzer) -> None:
    print(
        "pymorphy3 runs", "with" if find_spec("dawg") else "without", "its C extension"
    )
    pick = random.Random(1)
    texts = [
        path
        for path in sorted(FORTUNES.iterdir())
        if path.is_file() and path.suffix not in (".dat", ".u8")
    ]
    prose = " ".join(path.read_text("utf-8", "ignore") for path in texts).lower()
    known = [
        word
        for word in re.findall("[а-яё]+", prose)
        if peer.word_is_known(word, strict=True)
    ]
    race(binary, peer, "words of prose", pick.sample(known, WORDS))
    with ROWS.open(encoding="utf-8") as file:
        forms = [line.partition("\t")[0] for line in file]
    race(binary, peer, "random forms", pick.sample(forms, WORDS))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--bin", default=str(TARGET / "release/stemleaf"), help="the stemleaf program"
    )
    parser.add_argument(
        "--only", choices=["rows", "rates"], help="leave out the other part"
    )
    options = parser.parse_args()
    FOLDER.mkdir(parents=True, exist_ok=True)
    peer = pymorphy3.MorphAnalyzer()
    build(options.bin, peer)
    if options.only != "rates":
        compare(options.bin)
    if options.only != "rows":
        races(options.bin, peer)


if __name__ == "__main__":
    main()
