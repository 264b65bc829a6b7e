"""Learns hyphenation patterns beside patgen, and scores both with a Liang's rule of its own.

Needs `benches/setup` and `cargo build --release`. Name some of en, de, fr and ru to run only those.

English is the headwords of Webster's 1913 dictionary. The others are Debian's word lists as
libhyphen breaks them. Times are of whole processes: CPU seconds, user and system.
"""

import argparse
import ctypes
import gzip
import random
import re
import resource
import subprocess
from itertools import accumulate
from pathlib import Path

TARGET = Path(__file__).resolve().parents[2] / "target"
FOLDER = TARGET / "tmp/learn"
LEFT, RIGHT = 2, 3
UNSEEN = 10_000
# Shortest, longest, good weight, bad weight and threshold.
SCHEDULE = [
    (2, 5, 1, 2, 20),
    (2, 5, 2, 1, 8),
    (2, 6, 1, 4, 7),
    (2, 7, 3, 2, 1),
    (2, 8, 1, 10_000, 4),
]
# libhyphen's patterns, and the words that they are to break.
SOURCES = {
    "de": ("de_DE", "/usr/share/dict/ngerman"),
    "fr": ("fr", "/usr/share/dict/french"),
    "ru": ("ru_RU", "/usr/share/hunspell/ru_RU.dic"),
}


def english() -> list[str]:
    with gzip.open("/usr/share/dictd/gcide.dict.dz", "rt", encoding="latin-1") as file:
        entries = re.findall(
            r'^([A-Za-z]{5,}) \\([A-Za-z*"`]+)\\', file.read(), re.MULTILINE
        )
    words: dict[str, str] = {}
    for word, marked in entries:
        parts = re.split(r'[*"`]+', marked.lower().strip('*"`'))
        # Two vowel groups in a part, short of a silent e, mean that a mark was lost.
        lost = any(re.search("[aeiouy][^aeiouy]+(?!e[sd]?$)[aeiouy]", p) for p in parts)
        if '"' in marked and not lost and "".join(parts) == word.lower():
            words.setdefault(word.lower(), "-".join(parts))
    return sorted(words.values())


def by_libhyphen(language: str, source: str) -> list[str]:
    patterns = Path(f"/usr/share/hyphen/hyph_{language}.dic")
    encoding = patterns.read_bytes().split()[0].decode()
    library = ctypes.CDLL("libhyphen.so.0")
    library.hnj_hyphen_load.restype = ctypes.c_void_p
    loaded = ctypes.c_void_p(library.hnj_hyphen_load(bytes(patterns)))

    def hyphenated(word: str) -> str:
        raw = word.encode(encoding)
        levels = ctypes.create_string_buffer(len(raw) + 8)
        replacements = [ctypes.byref(ctypes.c_void_p()) for _ in range(3)]
        library.hnj_hyphen_hyphenate2(
            loaded, raw, len(raw), levels, None, *replacements
        )
        marked = zip(word[:-1], levels.raw, strict=False)
        return (
            "".join(letter + "-" * (level % 2) for letter, level in marked) + word[-1]
        )

    lines = Path(source).read_text("utf-8").lower().split()
    words = {line.partition("/")[0] for line in lines}
    return [hyphenated(word) for word in sorted(words) if word.isalpha()]


def score(patterns: list[str], words: list[str]) -> str:
    """Hyphens found and wrong, for each hundred in the words."""
    table = {
        re.sub("[0-9]", "", pattern): [
            int(gap or 0) for gap in re.split("[^0-9]", pattern)
        ]
        for pattern in patterns
    }
    hyphens = found = wrong = 0
    for word in words:
        text = "." + word.replace("-", "") + "."
        levels = [0] * (len(text) + 1)
        for start in range(len(text)):
            for end in range(start + 1, len(text) + 1):
                for gap, level in enumerate(table.get(text[start:end], ()), start):
                    levels[gap] = max(levels[gap], level)
        allowed = range(LEFT, len(text) - 1 - RIGHT)
        want = set(accumulate(map(len, word.split("-")))).intersection(allowed)
        got = {gap for gap in allowed if levels[gap + 1] % 2}
        hyphens += len(want)
        found += len(got & want)
        wrong += len(got - want)
    return f"{found / hyphens:.1%} | {wrong / hyphens:.2%}"


def seconds(command: list[str], answers: str = "") -> float:
    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = used()
    subprocess.run(
        command, input=answers.encode(), cwd=FOLDER, check=True, capture_output=True
    )
    return used() - before


def compare(language: str, taught: list[str], unseen: list[str], binary: Path) -> None:
    letters = sorted(set("".join(taught)) - {"-"})
    translation = f"{LEFT:2}{RIGHT:2}\n" + "".join(
        f" {letter}  \n" for letter in letters
    )
    (FOLDER / "letters").write_text(translation, "utf-8")
    (FOLDER / "words").write_text("\n".join(taught) + "\n", "utf-8")
    (FOLDER / "empty").write_text("")
    dialogue = "".join("{} {}\n{} {} {}\n".format(*level) for level in SCHEDULE)
    schedule = "/".join("{}-{}:{},{},{}".format(*level) for level in SCHEDULE)
    patgen = ["patgen", "words", "empty", "patterns", "letters"]
    learn = [str(binary), "learn", "words", "-o", "patterns"]
    runs = [
        ("patgen", patgen, f"1 {len(SCHEDULE)}\n{dialogue}n\n"),
        ("`--schedule`", [*learn, "--schedule", schedule, "--hold-out", "0"], ""),
        ("default", learn, ""),
    ]
    if language == "en":
        options = "--wrong-weight 2 --max-patterns 4500"
        runs.append((f"`{options}`", learn + options.split(), ""))
    times = []
    for name, command, answers in runs:
        times.append(seconds(command, answers))
        patterns = (FOLDER / "patterns").read_text("utf-8").split()
        cells = [language, name, f"{len(patterns):,}", score(patterns, taught)]
        cells += [
            score(patterns, unseen),
            f"{times[-1]:.2f}",
            f"{times[-1] / times[0]:.3f}",
        ]
        print("|", " | ".join(cells), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("languages", nargs="*", default=["en", *SOURCES])
    parser.add_argument("--words", type=int, default=45_000, help="how many to teach")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--bin", type=Path, default=TARGET / "release/stemleaf")
    options = parser.parse_args()
    if unknown := set(options.languages) - {"en", *SOURCES}:
        parser.error(f"there are no words for {', '.join(sorted(unknown))}")
    FOLDER.mkdir(parents=True, exist_ok=True)
    print(
        "| Words | Run | Patterns | Found | Wrong | Unseen: found | Wrong | Seconds | Ratio |"
    )
    print("|---|---|--:|--:|--:|--:|--:|--:|--:|")
    for language in options.languages:
        words = english() if language == "en" else by_libhyphen(*SOURCES[language])
        random.Random(options.seed).shuffle(words)
        taught, unseen = words[UNSEEN : UNSEEN + options.words], words[:UNSEEN]
        compare(language, taught, unseen, options.bin.resolve())


if __name__ == "__main__":
    main()
