#!/usr/bin/env python3
"""How time and memory grow: each command at one size of input and at ten times that.

    benches/growth.py target/release/stemleaf [PART OF A CASE'S NAME]...

Prints the table of docs/limits.md. All input is generated from a fixed seed. It needs GNU time,
because a process that Python starts is charged with Python's own memory.
"""

import contextlib
import functools
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

BINARY = Path(sys.argv[1]).resolve()
CPU_SECONDS = 10
SPANISH = "Hablábamos a través de la ventana con los niños del pueblo xyz"

# The arguments and the standard input.
Run = tuple[str, str]
CASES: list[tuple[str, str, int, Callable[[int], Run]]] = []


def case(command: str, grows: str, size: int, make: Callable[[int], Run]) -> None:
    """Registers a function from a size to the arguments and the standard input of a run."""
    CASES.append((command, grows, size, make))


@functools.cache
def words(count: int, seed: int = 1) -> list[str]:
    """Words of 5 to 11 letters. A longer list starts with a shorter one."""
    alphabet = b"aeioubcdfglmnprs" * 16
    letters = random.Random(seed).randbytes(12 * count).translate(alphabet).decode()
    return [letters[at : at + 5 + at % 7] for at in range(0, len(letters), 12)]


def save(name: str, lines: Iterable[str]) -> str:
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text("\n".join(lines) + "\n", encoding="utf-8")
    return name


def built(source: str) -> str:
    subprocess.run(
        [BINARY, "build", "-o", "d.leaf", *source.split()],
        check=True,
        stderr=subprocess.DEVNULL,
    )
    return "-d d.leaf"


def keys(count: int) -> str:
    return save("keys.txt", words(count))


def counts(count: int) -> str:
    return "--counts " + save(
        "counts.txt", (f"{w} {10**7 // n + 1}" for n, w in enumerate(words(count), 1))
    )


def hunspell(entries: list[str], rules: Iterable[str]) -> str:
    save("h.aff", ["SET UTF-8", "FLAG num", *rules])
    return "--hunspell " + save("h.dic", [str(len(entries)), *entries])


def affixes(kind: str, count: int, each: int) -> Iterator[str]:
    """Rules in tables of `each`, whose flags count from 1."""
    for n, text in enumerate(words(count, seed=2)):
        if n % each == 0:
            yield f"{kind} {n // each + 1} Y {each}"
        yield f"{kind} {n // each + 1} 0 {text[:5]} [^{text[-1]}]"


def flagged(count: int, flags: int) -> list[str]:
    return [f"{word}/{n % flags + 1}" for n, word in enumerate(words(count))]


def grammar(stems: int, classes: int) -> str:
    save(
        "stems.tsv",
        (f"{word}\tN\tc{n % classes}" for n, word in enumerate(words(stems))),
    )
    endings = (
        f"affixes.c{n} = {{ next = 'end', rows = [['', 'SG'], ['{text[:3]}', 'PL']] }}"
        for n, text in enumerate(words(classes, seed=2))
    )
    return "--grammar " + save(
        "g.toml", ["start = 's'", "stems.s.files = 'stems.tsv'", *endings]
    )


def mecab(surfaces: list[str]) -> str:
    save(
        "m/matrix.def",
        ["9 9", *(f"{a} {b} {a * b}" for a in range(9) for b in range(9))],
    )
    save("m/char.def", ["DEFAULT 0 1 0", "SPACE 0 1 0", "0x0020 SPACE"])
    save("m/unk.def", ["DEFAULT,0,0,9999,?", "SPACE,0,0,9999,?"])
    save(
        "m/words.csv",
        (
            f"{word},{n % 9},{n % 7},{n % 999},noun,{n}"
            for n, word in enumerate(surfaces)
        ),
    )
    return "--mecab m"


def text(count: int, gap: str, vocabulary: int = 20_000) -> str:
    return gap.join(random.Random(3).choices(words(vocabulary), k=count))


def spanish(count: int, gap: str) -> str:
    sentence = SPANISH.split()
    return gap.join(sentence[n % len(sentence)] for n in range(count))


def build(source: str) -> Run:
    return f"build -o out.leaf {source}", ""


def forms(lemmas: int, each: int) -> Iterator[tuple[str, str, str]]:
    endings = [text[:4] for text in words(each, seed=2)]
    return (
        (lemma + end, lemma, f"T{n}")
        for lemma in words(lemmas)
        for n, end in enumerate(endings)
    )


def forms_table(lemmas: int, each: int) -> str:
    return "--forms " + save("f.tsv", map("\t".join, forms(lemmas, each)))


def homonyms(count: int) -> str:
    return "--forms " + save("f.tsv", (f"same\t{lemma}\tN" for lemma in words(count)))


def values(count: int) -> str:
    return save("v.txt", (f"key\t{value}" for value in words(count)))


def typos(count: int) -> str:
    return "\n".join(word[:2] + "x" + word[3:] for word in words(count))


def of_keys(command: str, count: int) -> Run:
    return f"{command} {built(keys(count))}", ""


def of_lines(command: str, count: int) -> Run:
    return f"{command} {built(keys(20_000))}", text(count, "\n")


case("build", "keys", 100_000, lambda n: build(keys(n)))
case("build --fuzzy", "keys", 50_000, lambda n: build(f"--fuzzy {keys(n)}"))
case(
    "build --layout packed",
    "keys",
    20_000,
    lambda n: build(f"--layout packed {keys(n)}"),
)
case(
    "build --layout compact",
    "keys",
    20_000,
    lambda n: build(f"--layout compact {keys(n)}"),
)
case(
    "build",
    "rows of CSV",
    50_000,
    lambda n: build(save("l.csv", (f'"{w}",{w}' for w in words(n)))),
)
case("build", "values of one key", 50_000, lambda n: build(values(n)))
case(
    "build",
    "bytes of one value",
    5_000_000,
    lambda n: build(save("v.txt", ["key\t" + "v" * n])),
)
case("build --counts", "words", 30_000, lambda n: build(counts(n)))
case("build --forms", "lemmas", 5_000, lambda n: build(forms_table(n, 10)))
case("build --forms", "forms of a lemma", 5_000, lambda n: build(forms_table(5, n)))
case("build --forms", "homonyms", 10_000, lambda n: build(homonyms(n)))
case(
    "build --delaf",
    "lemmas",
    5_000,
    lambda n: build(
        "--delaf " + save("f.dic", ("{},{}.N:{}".format(*row) for row in forms(n, 10)))
    ),
)
case("build --grammar", "stems", 20_000, lambda n: build(grammar(n, 20)))
case("build --grammar", "classes", 2_000, lambda n: build(grammar(20_000, n)))
case(
    "build --hunspell",
    "entries",
    20_000,
    lambda n: build(hunspell(flagged(n, 20), affixes("SFX", 200, 10))),
)
case(
    "build --hunspell",
    "suffix rules",
    5_000,
    lambda n: build(hunspell(flagged(10_000, n // 10), affixes("SFX", n, 10))),
)
case(
    "build --hunspell",
    "rules of one flag",
    2_000,
    lambda n: build(hunspell(flagged(10_000, 1), affixes("SFX", n, n))),
)
case(
    "build --hunspell",
    "homonyms",
    5_000,
    lambda n: build(hunspell([f"same\tid:{i}" for i in range(n)], [])),
)
case("build --mecab", "rows", 30_000, lambda n: build(mecab(words(n))))
case("build --mecab", "homonyms", 20_000, lambda n: build(mecab(["same"] * n)))
case(
    "update",
    "keys of the file",
    100_000,
    lambda n: (f"update {built(keys(n))} --add -", "new"),
)
case(
    "update",
    "keys added",
    50_000,
    lambda n: (f"update {built(keys(50_000))} --add -", "\n".join(words(n, 4))),
)
for whole in ("export", "verify", "info"):
    case(whole, "keys", 100_000, functools.partial(of_keys, whole))
for query in ("prefixes", "get", "complete"):
    case(query, "lines", 100_000, functools.partial(of_lines, query))
case(
    "prefixes",
    "keys",
    100_000,
    lambda n: (f"prefixes {built(keys(n))}", text(200_000, "\n")),
)
case(
    "prefixes --scan",
    "words of one line",
    30_000,
    lambda n: (f"prefixes --scan {built(keys(20_000))}", text(n, "")),
)
case("get", "values of one key", 100_000, lambda n: (f"get {built(values(n))}", "key"))
case(
    "ordinal",
    "lines",
    50_000,
    lambda n: (
        "ordinal " + built(f"--layout compact --numbered {keys(20_000)}"),
        text(n, "\n"),
    ),
)
case(
    "explain", "lines", 500, lambda n: (f"explain {built(keys(20_000))}", text(n, "\n"))
)
case(
    "fuzzy -k 2",
    "lines",
    100,
    lambda n: (f"fuzzy -k 2 {built(keys(20_000))}", typos(n)),
)
case(
    "fuzzy -k 2", "keys", 50_000, lambda n: (f"fuzzy -k 2 {built(keys(n))}", typos(100))
)
case(
    "fuzzy -k 2",
    "letters of a query",
    1_000_000,
    lambda n: (f"fuzzy -k 2 {built(keys(20_000))}", "a" * n),
)
case("analyze", "lines", 30_000, lambda n: ("analyze", spanish(n, "\n")))
case("analyze", "words of one line", 30_000, lambda n: ("analyze", spanish(n, " ")))
case(
    "analyze -k 1",
    "words of one line",
    3_000,
    lambda n: ("analyze -k 1", spanish(n, " ")),
)
case(
    "analyze",
    "readings of a word",
    100,
    lambda n: (f"analyze {built(homonyms(n))}", "same\n" * 300),
)
case(
    "analyze",
    "classes",
    2_000,
    lambda n: (f"analyze {built(grammar(20_000, n))}", text(50_000, "\n")),
)
case(
    "analyze -d ja",
    "letters of one line",
    30_000,
    lambda n: ("analyze -d ja", "私は本を読む" * (n // 6)),
)
case(
    "check",
    "words of one line",
    100_000,
    lambda n: (f"check {built(keys(20_000))}", text(n, " ", 40_000)),
)
case("check", "letters of one word", 1_000_000, lambda n: ("check", "a" * n))
case(
    "check",
    "dots and letters of one line",
    100_000,
    lambda n: ("check", "x." * (n // 2)),
)
case(
    "check",
    "accents on one letter",
    100_000,
    lambda n: ("check", "a" + "\u0301\u0323" * (n // 2)),
)
case(
    "check",
    "suffix rules",
    5_000,
    lambda n: (
        "check " + built(hunspell(flagged(20_000, n // 10), affixes("SFX", n, 10))),
        text(100_000, "\n"),
    ),
)
case("inflect", "lemmas", 500, lambda n: ("inflect", "hablar\n" * n))
case(
    "inflect",
    "forms of a lemma",
    5_000,
    lambda n: (f"inflect {built(forms_table(5, n))}", "\n".join(words(5))),
)
case(
    "inflect",
    "prefix rules",
    500,
    lambda n: (
        "inflect " + built(hunspell(flagged(2_000, n // 5), affixes("PFX", n, 5))),
        "\n".join(words(2_000)),
    ),
)
case(
    "get", "homonyms of a stem", 5_000, lambda n: (f"get {built(homonyms(n))}", "same")
)
case("suggest", "lines", 100, lambda n: (f"suggest {built(counts(20_000))}", typos(n)))
case("suggest", "words", 20_000, lambda n: (f"suggest {built(counts(n))}", typos(100)))
case(
    "segment",
    "lines",
    50_000,
    lambda n: (f"segment {built(mecab(words(20_000)))}", text(n, "\n")),
)
case(
    "segment",
    "words of one line",
    50_000,
    lambda n: (f"segment {built(mecab(words(20_000)))}", text(n, "")),
)
case(
    "segment",
    "words of one line, by counts",
    30_000,
    lambda n: (f"segment {built(counts(20_000))}", text(n, "")),
)
case(
    "segment",
    "homonyms",
    100,
    lambda n: (f"segment {built(mecab(['same'] * n))}", "same" * 2_000),
)
case(
    "segment -N 10",
    "words of one line",
    700,
    lambda n: (f"segment -N 10 {built(mecab(words(20_000) * 2))}", text(n, "")),
)
case(
    "segment --user",
    "words",
    20_000,
    lambda n: (f"segment --user {keys(n)} {built(mecab(words(20_000, 4)))}", "a"),
)
case(
    "build --patterns",
    "patterns",
    10_000,
    lambda n: build(
        "--patterns "
        + save("p.pat.txt", sorted({f"{w[:2]}1{w[2:]}" for w in words(n)}))
    ),
)
case("hyphenate", "lines", 100_000, lambda n: ("hyphenate", text(n, "\n")))
case(
    "hyphenate",
    "letters of one word",
    500_000,
    lambda n: ("hyphenate", text(n // 8, "")),
)
case(
    "learn",
    "words",
    2_000,
    lambda n: (
        "learn -o p.pat.txt "
        + save("w.txt", (re.sub("([aeiou])(?=..)", r"\1-", w) for w in words(n))),
        "",
    ),
)


def measure(arguments: str, given: str) -> tuple[float, float]:
    """User CPU seconds and peak resident MiB."""
    timed: list[str | Path] = [
        "/usr/bin/time",
        "-qf",
        "%U %M",
        "-o",
        "time.txt",
        "prlimit",
        f"--cpu={CPU_SECONDS}",
        BINARY,
    ]
    with open(save("input.txt", [given]), "rb") as stdin:
        done = subprocess.run(
            [*timed, *arguments.split()],
            check=False,
            stdin=stdin,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        )
    if done.returncode > 1:
        print(
            f"{arguments}: status {done.returncode}: {done.stderr.decode()[:200]}",
            file=sys.stderr,
        )
    seconds, kib = Path("time.txt").read_text().split()
    return float(seconds), int(kib) / 1024


def main() -> None:
    print(
        "| Command | What grows | From | Seconds | at ten times | MiB | at ten times |"
    )
    print("|---|---|--:|--:|--:|--:|--:|")
    for command, grows, size, make in CASES:
        if sys.argv[2:] and not any(
            part in f"{command}: {grows}" for part in sys.argv[2:]
        ):
            continue
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            (time, memory), (more_time, more_memory) = (
                measure(*make(n)) for n in (size, 10 * size)
            )
        figures = f"{time:.2f} | {more_time:.2f} | {memory:.0f} | {more_memory:.0f}"
        print(f"| `{command}` | {grows} | {size:,} | {figures} |", flush=True)


main()
