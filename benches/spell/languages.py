"""Prints how often stemleaf and Hunspell suggest the right word, on what `pairs.py` has written.

python3 benches/spell/languages.py target/release/stemleaf
"""

import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from pairs import OUTPUT

# Hunspell takes up to a second for a word.
MOST_PAIRS = 1000


def answers(command: list[str], lines: list[str]) -> str:
    text = "".join(f"{line}\n" for line in lines)
    return subprocess.check_output(
        command, input=text, encoding="utf-8", stderr=subprocess.DEVNULL
    )


def of_hunspell(language: str, words: list[str], kept: Path) -> list[list[str]]:
    """Its answers never change, so they are kept for the next run."""
    if not kept.exists():
        command = ["hunspell", "-a", "-i", "utf-8", "-d", language]
        kept.write_text(
            answers(command, [f"^{word}" for word in words]), encoding="utf-8"
        )
    # After the banner, each word has a line for each of its tokens and then an empty one.
    replies = kept.read_text(encoding="utf-8").partition("\n")[2].split("\n\n")[:-1]
    return [
        reply.partition("\n")[0].partition(": ")[2].split(", ") for reply in replies
    ]


def of_stemleaf(
    binary: str, sources: list[str], words: list[str]
) -> tuple[list[list[str]], float]:
    """The suggestions, and the milliseconds of processor time for a word."""
    with tempfile.TemporaryDirectory() as folder:
        answers([binary, "build", "-o", f"{folder}/d.leaf", *sources], [])
        before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        lines = answers(
            [binary, "suggest", "-d", f"{folder}/d.leaf"], words
        ).splitlines()
        seconds = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
    return [line.split("\t") for line in lines], 1000 * seconds / len(words)


def shares(found: list[list[str]], meant: list[str]) -> str:
    pairs = list(zip(found, meant, strict=True))
    hits = (sum(right in words[:depth] for words, right in pairs) for depth in (1, 5))
    return " / ".join(f"{100 * count / len(pairs):.1f}" for count in hits)


def main(binary: str) -> None:
    print(
        "| Dictionary | Source | Pairs | Hunspell | stemleaf | ms | With counts | ms |"
    )
    print("|---" * 8 + "|")
    for path in sorted(OUTPUT.glob("*.test.tsv")):
        language, source, *_ = path.name.split(".")
        rows = [
            line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()
        ]
        rows = rows[:MOST_PAIRS]
        theirs = ""
        if source != "phrases":
            found = of_hunspell(
                language, [row[0] for row in rows], path.with_suffix(".hunspell")
            )
            # Hunspell corrects one word at a time, so pairs that ask for more are left out.
            single = [
                pair for pair in zip(rows, found, strict=True) if " " not in pair[0][0]
            ]
            rows = [row for row, _ in single]
            theirs = shares([words for _, words in single], [row[1] for row in rows])
        typed, meant = ([row[side] for row in rows] for side in (0, 1))
        cells = [f"`{language}`", source, str(len(typed)), theirs]
        bare = ["--hunspell", f"/usr/share/hunspell/{language}.dic"]
        for sources in (bare, [*bare, "--counts", str(OUTPUT / f"{language}.counts")]):
            found, milliseconds = of_stemleaf(binary, sources, typed)
            cells += [shares(found, meant), f"{milliseconds:.2g}"]
        print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
