"""Lemmas beside simplemma, in accuracy and in speed, and how learning grows with a treebank.

Takes a folder with the dev and test files of UD's GSD treebanks for Spanish, Russian and German,
and with the training file of GSDSimp for Chinese, all gzipped. Needs GNU time, Debian's Hunspell
dictionaries and fortunes, and `pip install . simplemma`.
"""

import argparse
import gzip
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path

import simplemma
import stemleaf

ROUNDS = 5
FORTUNES = Path("/usr/share/games/fortunes")
LANGUAGES = {"es": "es_ES", "ru": "ru_RU", "de": "de_DE"}
COMMAND = Path(sys.executable).with_name("stemleaf")


def read(path: Path) -> str:
    return gzip.decompress(path.read_bytes()).decode()


def pairs(conllu: str) -> list[tuple[str, str]]:
    """The alphabetic words with their lemmas, less those of multiword tokens."""
    found = []
    for sentence in conllu.split("\n\n"):
        covered = 0
        for number, form, lemma in re.findall(
            r"(?m)^([\d-]+)\t([^\t]*)\t([^\t]*)", sentence
        ):
            if "-" in number:
                covered = int(number.split("-")[1])
            elif int(number) > covered and form.isalpha() and lemma != "_":
                found.append((form, lemma))
    return found


def accuracy(lemma_of: Callable[[str], str], scored: list[tuple[str, str]]) -> str:
    def fold(word: str) -> str:
        return word.lower().replace("ё", "е")

    right = sum(fold(lemma_of(form)) in fold(want).split("|") for form, want in scored)
    return f"{100 * right / len(scored):.1f}"


def seconds(lemmatize: Callable[[str], object], texts: list[str]) -> float:
    start = time.process_time()
    for text in texts:
        lemmatize(text)
    return time.process_time() - start


def race(language: str, treebanks: Path, scratch: Path) -> list[str]:
    hunspell = f"/usr/share/hunspell/{LANGUAGES[language]}.dic"
    taught = treebanks / f"{language}_gsd-ud-dev.conllu.gz"
    path = scratch / f"{language}.leaf"
    ours = stemleaf.build(output=path, hunspell=hunspell, corpus=taught)
    scored = read(treebanks / f"{language}_gsd-ud-test.conllu.gz")
    peer = simplemma.Lemmatizer(cache_max_size=0)

    def their_lemmas(text: str) -> object:
        return list(peer.get_lemmas_in_text(text, language))

    cells = [
        accuracy(lemma_of, pairs(scored))
        for lemma_of in (
            stemleaf.open(hunspell).lemma,
            stemleaf.build(corpus=taught).lemma,
            ours.lemma,
            lambda word: peer.lemmatize(word, language),
        )
    ]
    short = re.findall(r"(?m)^# text = (.*)", scored)
    for texts in short, fortunes(language):
        words = sum(len(ours.lemmatize(text)) for text in texts)
        # Each round opens the dictionary anew, so it remembers no word from the round before.
        rounds = [
            (
                seconds(stemleaf.open(path).lemmatize, texts),
                seconds(their_lemmas, texts),
            )
            for _ in range(ROUNDS)
        ]
        micros = statistics.median(we for we, _ in rounds) / words * 1e6
        ratio = statistics.median(we / they for we, they in rounds)
        cells += [f"{words:,}", f"{micros:.1f}", f"{ratio:.2f}"]
    return cells


def fortunes(language: str) -> list[str]:
    paths = sorted((FORTUNES / language).iterdir())
    files = (it for it in paths if it.is_file() and it.suffix in ("", ".fortunes"))
    return [
        line for it in files for line in it.read_text("utf-8", "ignore").splitlines()
    ]


def enlarged(conllu: str, words: int) -> str:
    """Copies with their letters exchanged, so that nearly every word of a copy is new."""
    rows = re.findall(r"(?m)^([\d-]+)\t([^\t]*)\t([^\t]*)\t(.*)", conllu)
    letters = sorted({it for row in rows for it in row[1] if it.isalpha()})
    lines: list[str] = []
    exchanged: dict[int, int] = {}
    while True:
        for number, form, lemma, rest in rows:
            if len(lines) >= words and number == "1" and "-" not in lines[-1][:3]:
                return "\n".join(lines)
            cells = number, form.translate(exchanged), lemma.translate(exchanged), rest
            lines.append("\t".join(cells))
        shuffled = random.Random(len(lines)).sample(letters, len(letters))
        exchanged = str.maketrans("".join(letters), "".join(shuffled))


def learning(conllu: str, words: int, scratch: Path, *more: str) -> list[str]:
    source, output = scratch / "large.conllu", scratch / "large.leaf"
    source.write_text(enlarged(conllu, words), "utf-8")
    command = [str(COMMAND), "build", "-o", str(output), "--corpus", str(source), *more]
    # A child of this process would count this one's memory as its own.
    timed = ["/usr/bin/time", "-f", "%U %S %M", *command]
    said = subprocess.run(timed, check=True, capture_output=True, text=True).stderr
    user, system, kib = map(float, said.split()[-3:])
    size = output.stat().st_size / 1e6
    return [f"{words:,}", f"{user + system:.1f}", f"{kib / 1024:.0f}", f"{size:.1f}"]


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebanks", type=Path)
    parser.add_argument("--growth", action="store_true", help="measure learning")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        if not arguments.growth:
            peer = f"simplemma {version('simplemma')}"
            row("", "Hunspell", "Treebank", "Both", peer, *["Words", "µs", "Ratio"] * 2)
            for language in LANGUAGES:
                row(language, *race(language, arguments.treebanks, scratch))
            return
        row("", "Words", "Seconds", "MiB of memory", "MB of file")
        for name, more in [
            ("es_gsd-ud-dev", ["--hunspell", "/usr/share/hunspell/es_ES.dic"]),
            ("zh_gsdsimp-ud-train", []),
        ]:
            conllu = read(arguments.treebanks / f"{name}.conllu.gz")
            for words in (100_000, 1_000_000):
                row(name[:2], *learning(conllu, words, scratch, *more))


if __name__ == "__main__":
    main()
