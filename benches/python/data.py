"""The queries of each job, and the files that its two contestants open."""

import gzip
import random
import re
import subprocess
import sys
from pathlib import Path

import marisa_trie
import stemleaf
from contestants import FOLDER, inside

BENCHES = Path(__file__).resolve().parents[1]
COMMAND = Path(sys.executable).with_name("stemleaf")
FORTUNES = Path("/usr/share/games/fortunes")
ENGLISH = Path("/usr/share/dict/american-english-insane")
JAPANESE = Path("/usr/share/debian-reference/debian-reference.ja.txt.gz")
COUNTS = inside("symspellpy", "frequency_dictionary_en_82_765.txt")
PATTERNS = inside("pyphen", "dictionaries/hyph_de_DE.dic")
MISSPELLINGS = Path.home() / ".cache/stemleaf-bench/codespell_lib/data/dictionary.txt"


def build(name: str, *arguments: str | Path) -> stemleaf.Dictionary:
    path = FOLDER / f"{name}.leaf"
    subprocess.run([COMMAND, "build", "-o", path, *arguments], check=True)
    return stemleaf.open(path)


def prose(language: str) -> list[str]:
    """The words of Debian's fortunes, in their order."""
    paths = sorted((FORTUNES / language).iterdir())
    texts = (
        it.read_text("utf-8", "ignore")
        for it in paths
        if it.is_file() and not it.suffix
    )
    return re.findall(r"[^\W\d_]+", " ".join(texts))


def english() -> dict[str, list[str]]:
    keys = ENGLISH.read_text("utf-8").split()
    build("english", ENGLISH)
    marisa_trie.Trie(keys).save(str(FOLDER / "english.marisa"))
    return {
        "prose": prose("")[:50_000],
        "random keys": random.Random(1).sample(keys, 50_000),
    }


def russian() -> dict[str, list[str]]:
    """Only words that pymorphy3 knows, so that it spends no time on guessing."""
    compiled = FOLDER.parent / "morph/pymorphy.leaf"
    if not compiled.exists():
        script = [sys.executable, str(BENCHES / "morph/pymorphy.py"), "--only=rates"]
        subprocess.run([*script, f"--bin={COMMAND}"], check=True)
    known = stemleaf.open(compiled)
    known.save(FOLDER / "russian.leaf")
    words = (word.lower() for word in prose("ru"))
    return {"prose": [word for word in words if known.check(word)][:10_000]}


def misspelt() -> dict[str, list[str]]:
    counts = build("counts", "--counts", COUNTS, "--fuzzy")
    pairs = (line.split("->") for line in MISSPELLINGS.read_text("utf-8").splitlines())
    wrong = [typed for typed, meant in pairs if meant in counts and typed not in counts]
    return {
        "misspellings": random.Random(1).sample(
            [it for it in wrong if it.islower()], 500
        )
    }


def japanese() -> dict[str, list[str]]:
    stemleaf.open("ipadic").save(FOLDER / "ipadic.leaf")
    lines = (
        line.strip()
        for line in gzip.decompress(JAPANESE.read_bytes()).decode().splitlines()
    )
    return {"lines": [line for line in lines if re.search("[ぁ-ん]", line)][:2000]}


def german() -> dict[str, list[str]]:
    stemleaf.open(PATTERNS).save(FOLDER / "german.leaf")
    return {"prose": prose("de")[:30_000]}


PREPARE = {
    "marisa-trie": english,
    "pymorphy3": russian,
    "symspellpy": misspelt,
    "fugashi": japanese,
    "pyphen": german,
}
