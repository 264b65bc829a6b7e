"""Each job gives the command's answers, for one query and for a batch."""

import os
import random
import subprocess
import sys
from pathlib import Path
from typing import Any

import pytest
import stemleaf
from kit import ask, decomposed, index, plain, run

TEXTS = [
    "",
    "¡Hablábamos 😳 a través de la ventnaa, 42 veces!",
    decomposed("El niño comió allí; después cantó y bailoo"),
    "unties the Cafés, recieve bananas",
    "😳東京都に 住む\0に",
    "ventana así " * 300,
]
NAMES = ["es", "xx_XX", "tokyo", "ja"]


def queries(name: str) -> list[str]:
    """Keys, cut short and run on, in both normal forms."""
    pick, keys = random.Random(1), list(stemleaf.open(name))
    drawn = [
        (pick.choice(keys) + pick.choice(["", "", "s", "ábamos", "😳"]))
        for _ in range(60)
    ]
    words = ["", "ventnaa", "Recieve", "unties", *drawn, *(word[:-1] for word in drawn)]
    return [word.strip() for word in [*words, *map(decomposed, words)]]


def answers(name: str, job: str, asked: list[str], **options: Any) -> list[Any]:
    dictionary = stemleaf.open(name)
    singly = [getattr(dictionary, job)(query, **options) for query in asked]
    assert any(singly)
    if batch := getattr(dictionary, f"{job}_batch", None):
        assert batch(iter(asked), **options) == singly
    return singly


def placed(found: Any, text: str) -> dict[str, Any]:
    start, end = index(text, found["start"]), index(text, found["end"])
    return {"surface": text[start:end], "start": start, "end": end}


@pytest.mark.parametrize("name", NAMES)
def test_whole_keys(name: str) -> None:
    asked, dictionary = queries(name), stemleaf.open(name)
    due = ask("get", "-d", name, lines=asked)
    assert answers(name, "get", asked) == [
        it["values"] if it["found"] else None for it in due
    ]
    assert [query in dictionary for query in asked] == [it["found"] for it in due]
    rows = [(row["key"], row["values"]) for row in ask("export", "-d", name)]
    assert list(dictionary.items()) == rows
    assert len(dictionary) == len(rows)
    assert [dictionary.info()] == ask("info", "-d", name)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("job", ["prefixes", "complete"])
def test_lists_of_keys(name: str, job: str) -> None:
    asked, options = queries(name), {"limit": 7} if job == "complete" else {}
    due = ask(
        job, "-d", name, *(f"--limit={it}" for it in options.values()), lines=asked
    )
    pairs = [[(it["key"], it["values"]) for it in one["matches"]] for one in due]
    assert answers(name, job, asked, values=True, **options) == pairs
    assert answers(name, job, asked, **options) == [
        [key for key, _ in it] for it in pairs
    ]


def test_scan(es: stemleaf.Dictionary) -> None:
    for text, due in zip(TEXTS, ask("prefixes", "--scan", lines=TEXTS), strict=True):
        found = es.scan(text)
        assert [(it.start, it.key, it.values) for it in found] == [
            (index(text, it["start"]), it["key"], it["values"]) for it in due["matches"]
        ]
        assert all(
            decomposed(text[it.start : it.end]) == decomposed(it.key) for it in found
        )


@pytest.mark.parametrize(
    ("flags", "options"),
    [
        ([], {}),
        (["-k2", "--swap-around"], {"edits": 2, "swap_around": True}),
        (["--prefix", "--max-pages=1"], {"prefix": True, "max_pages": 1}),
    ],
)
def test_fuzzy(flags: list[str], options: dict[str, Any]) -> None:
    asked = queries("es")[::3]
    found, due = (
        answers("es", "fuzzy", asked, **options),
        ask("fuzzy", *flags, lines=asked),
    )
    for query, matches, answer in zip(asked, found, due, strict=True):
        for match in answer["matches"]:
            match["length"] = index(query, match.get("length", len(query.encode())))
        assert plain(matches) == answer["matches"]
        assert (matches.pages, matches.complete) == (
            answer["pages"],
            answer["complete"],
        )
    assert all(it.complete for it in found) == ("max_pages" not in options)


@pytest.mark.parametrize("name", ["es", "xx_XX"])
def test_single_words(name: str) -> None:
    asked = [*queries(name), " ventanas\t", "ties "]
    due = ask("analyze", "--words", "-d", name, lines=asked)
    assert plain(answers(name, "analyze", asked)) == [it["analyses"] for it in due]
    asked = asked[:20] + asked[-2:]
    due = ask("suggest", "--limit=3", "-d", name, lines=asked)
    assert answers(name, "check", asked) == [it["ok"] for it in due]
    assert answers(name, "suggest", asked, limit=3) == [it["suggestions"] for it in due]


def test_suggestions_with_their_scores() -> None:
    es = stemleaf.open("es")
    texts = ["ablávamos", "lacasa balnca", "casa", "x" * 101]
    for text, due in zip(texts, ask("suggest", "--limit=3", lines=texts), strict=True):
        found = es.suggest_scored(text, 3)
        assert [it.word for it in found.words] == due["suggestions"]
        assert [it.score for it in found.words] == due["scores"]
        assert found.complete == due["complete"] == (len(text) < 100)
        assert stemleaf.Speller(es).suggest_scored(text, 3) == found


def test_words_near_an_unknown_one() -> None:
    asked = ["hablábamso", "ventana", "cassa", "zzzzzz"]
    due = ask("analyze", "--words", "-k1", lines=asked)
    for near, answer in zip(answers("es", "analyze_near", asked), due, strict=True):
        assert len({it.word for it in near}) == len(near)
        assert answer["analyses"] == [
            {**plain(analysis), "word": it.word, "distance": it.distance}
            for it in near
            for analysis in it.analyses
        ]


@pytest.mark.parametrize("name", ["es", "xx_XX"])
@pytest.mark.parametrize(
    ("job", "command"), [("words", "analyze"), ("misspellings", "check")]
)
def test_running_text(name: str, job: str, command: str) -> None:
    due: list[list[Any]] = [[] for _ in TEXTS]
    for word in ask(command, "-d", name, lines=TEXTS):
        line, analyses = word["line"] - 1, word.get("analyses", [])
        due[line].append({**placed(word, TEXTS[line]), "analyses": analyses})
    assert plain(answers(name, job, TEXTS)) == due


@pytest.mark.parametrize("tags", ["", "PRS,IND"])
def test_inflect(tags: str) -> None:
    asked = ["construir", " ventana", "zzz"]
    due = ask("inflect", "--tags", tags, lines=asked)
    assert plain(answers("es", "inflect", asked, tags=tags)) == [
        it["forms"] for it in due
    ]


@pytest.mark.parametrize("name", ["tokyo", "ja"])
def test_segment(name: str) -> None:
    due = [
        [{**token, **placed(token, text)} for token in answer["tokens"]]
        for text, answer in zip(
            TEXTS, ask("segment", "-d", name, lines=TEXTS), strict=True
        )
    ]
    assert plain(answers(name, "segment", TEXTS)) == due
    assert answers(name, "split", TEXTS) == [
        [it["surface"] for it in one] for one in due
    ]


@pytest.mark.parametrize("name", ["es", "xx_XX", "hyph_xx_XX"])
@pytest.mark.parametrize("minima", [{}, {"left": 3, "right": 1}])
def test_hyphenate(name: str, minima: dict[str, int]) -> None:
    flags = ["-d", name, *(f"--{side}={letters}" for side, letters in minima.items())]
    asked = [*queries("es"), " Bananas "]
    due = ask("hyphenate", "--words", *flags, lines=asked)
    assert answers(name, "hyphenate", asked, **minima) == [it["parts"] for it in due]
    marked = run("hyphenate", "--hyphen=|", *flags, lines=TEXTS).split("\n")[:-1]
    assert answers(name, "hyphenate_text", TEXTS, hyphen="|", **minima) == marked


def test_nbest(tmp_path: Path) -> None:
    # Without this word the text has only one cut.
    user = tmp_path / "user.csv"
    user.write_text("東京都,1,1,9000,名詞", "utf-8")
    ja, text = stemleaf.open("tokyo", user=user), "東京都に 😳"
    [expected] = ask("segment", "-d", "tokyo", "-u", user, "--nbest", "3", text)
    cuts = ja.nbest(text, 3)
    assert len(cuts) > 1
    assert cuts[0].tokens == ja.segment(text)
    assert [(cut.cost, [it.surface for it in cut.tokens]) for cut in cuts] == [
        (cut["cost"], [it["surface"] for it in cut["tokens"]])
        for cut in expected["cuts"]
    ]
    with pytest.raises(ValueError, match="from 1 to 1000"):
        ja.nbest(text, 0)


@pytest.mark.parametrize(
    ("name", "word"), [("es", "construcción"), ("xx_XX", "Banana")]
)
def test_the_explanation_of_a_hyphenation(name: str, word: str) -> None:
    [expected] = ask("hyphenate", "-d", name, "--explain", word)
    parts = stemleaf.open(name).explain_hyphenation(word)
    assert parts[-1].patterns
    assert plain(parts) == expected["explanation"]


def test_the_list_of_dictionaries() -> None:
    entries = stemleaf.dictionaries()
    assert {"es", "xx_XX", "tokyo"} <= {entry.name for entry in entries}
    assert plain(entries) == ask("list")


def test_the_package_runs_as_the_command(tmp_path: Path) -> None:
    done = subprocess.run(
        [sys.executable, "-m", "stemleaf", "check", "--list"],
        input=b"casa cassa\n",
        capture_output=True,
        cwd=tmp_path,
        env={**os.environ, "PATH": ""},
        check=False,
    )
    assert (done.returncode, done.stdout) == (1, b"cassa\n")
