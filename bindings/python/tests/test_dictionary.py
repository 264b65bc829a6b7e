"""A dictionary and its answers behave as Python's own objects do."""

import copy
import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

import pytest
import stemleaf
from kit import decomposed, run


def test_it_reads_like_a_dict(leaf: Path) -> None:
    words = stemleaf.open(leaf)
    assert list(words) == ["café", "co", "con", "const", "寿司", "😳"]
    assert dict(words) == dict(words.items())
    assert (words["con"], words["co"]) == (["with", "against"], [])
    assert words[decomposed("café")] == words["café".encode()] == ["coffee"]
    assert (words.get("c"), words.get("c", 0), words.get("co", 0)) == (None, 0, [])
    assert "con " not in words
    with pytest.raises(KeyError, match="'c'"):
        words["c"]
    assert words.path == leaf
    assert repr(words) == f"<stemleaf.Dictionary {str(leaf)!r}: 6 keys>"
    assert copy.copy(words) is copy.deepcopy(words) is words


def test_an_iterator_outlives_its_dictionary_and_its_file(leaf: Path) -> None:
    keys = iter(stemleaf.open(leaf))
    run("build", "-o", leaf, "-", lines=["other"])
    assert next(keys) == "café"
    assert len(list(keys)) == 5
    assert not list(keys)


def test_a_raw_table_has_bytes_and_byte_offsets(tmp_path: Path, leaf: Path) -> None:
    path = tmp_path / "raw.leaf"
    run(
        "build",
        "-o",
        path,
        "--raw",
        "--escape",
        "-",
        lines=[r"\&", r"\xff" + "\t" + r"\x00", "é"],
    )
    raw: Any = stemleaf.open(path)
    assert list(raw.items()) == [(b"", []), ("é".encode(), []), (b"\xff", [b"\0"])]
    assert "é" in raw
    assert decomposed("é") not in raw
    assert [(it.start, it.end) for it in raw.scan("éé".encode()) if it.key] == [
        (0, 2),
        (2, 4),
    ]
    assert [(it.start, it.end) for it in raw.scan("éé") if it.key] == [(0, 1), (1, 2)]
    assert stemleaf.open(leaf, raw=True).prefixes("cons") == [b"con", b"co"]


def test_a_key_of_text_that_is_not_utf8_stays_bytes(tmp_path: Path) -> None:
    run("build", "-o", tmp_path / "odd.leaf", "--escape", "-", lines=["a", r"\xff"])
    odd: Any = stemleaf.open(tmp_path / "odd.leaf")
    assert list(odd) == ["a", b"\xff"]
    assert all(key in odd for key in odd)


def test_ordinals(tmp_path: Path, leaf: Path) -> None:
    path = tmp_path / "numbered.leaf"
    run(
        "build",
        "-o",
        path,
        "--layout=compact",
        "--numbered",
        "-",
        lines=["b", "é", "a"],
    )
    words = stemleaf.open(path)
    assert [words.ordinal(key) for key in ["a", "b", decomposed("é")]] == [0, 1, 2]
    assert [words.key_at(at) for at in [0, 2, -1, -3]] == ["a", "é", "é", "a"]
    with pytest.raises(KeyError):
        words.ordinal("c")
    for past in [3, -4]:
        with pytest.raises(IndexError):
            words.key_at(past)
    with pytest.raises(ValueError, match="no ordinals"):
        stemleaf.open(leaf).ordinal("co")


def test_another_table(es: stemleaf.Dictionary) -> None:
    lemmas = stemleaf.open("es", table="lemmas")
    assert "hablar" in lemmas
    assert "hablar" not in es
    assert "table 'lemmas'" in repr(lemmas)


def test_further_words_come_from_a_file_or_from_lines(tmp_path: Path) -> None:
    path = tmp_path / "mine.txt"
    path.write_text("\ufeff# mine\r\ntuitear\r\n", "utf-16-le")
    with path.open(encoding="utf-16") as file:
        sources: list[Any] = [path, str(path), {"tuitear"}, file]
        for source in sources:
            es = stemleaf.open("es", personal=source)
            assert es.check("Tuitear")
            assert es.suggest("tuitera", 1) == ["tuitear"]
    assert stemleaf.open("tokyo", user=["C++言語\tmine"]).split("C++言語に") == [
        "C++言語",
        "に",
    ]


def test_a_saved_copy_is_the_version_that_is_open(leaf: Path, tmp_path: Path) -> None:
    before, words = leaf.read_bytes(), stemleaf.open(leaf)
    run("build", "-o", leaf, "-", lines=["other"])
    words.save(tmp_path / "copy.leaf")
    assert (tmp_path / "copy.leaf").read_bytes() == before


def test_answers_are_values(es: stemleaf.Dictionary) -> None:
    answers: list[Any] = [
        es.scan("claro")[0],
        es.fuzzy("ventn")[0],
        es.analyze("hablábamos")[0],
        es.analyze_near("ventnaa")[0],
        es.inflect("ventana")[0],
        es.words("la ventana")[1],
        es.segment("laventana")[0],
    ]
    assert len({*answers, *copy.deepcopy(answers)}) == len(answers)
    for answer in answers:
        assert pickle.loads(pickle.dumps(answer)) == answer
        assert eval(repr(answer), vars(stemleaf)) == answer
        with pytest.raises(AttributeError):
            setattr(answer, answer.__match_args__[0], "other")
    matches = pickle.loads(pickle.dumps(es.fuzzy("ventn", max_pages=1)))
    assert (type(matches), matches.pages) == (stemleaf.FuzzyMatches, 1)


def test_importing_loads_nothing_else() -> None:
    code = "import sys; old = set(sys.modules); import stemleaf; print(*set(sys.modules) - old)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert {name.split(".")[0] for name in loaded.split()} == {"stemleaf"}


def test_patterns_are_found_when_they_are_needed(installed: Path) -> None:
    opened = stemleaf.open("xx_XX", exceptions=["nan-a"])
    for it in [opened, pickle.loads(pickle.dumps(opened))]:
        assert it.hyphenate("banana", left=3) == ["bana", "na"]
        assert it.hyphenate_batch(["banana", "nana"]) == [
            ["ba", "na", "na"],
            ["nan", "a"],
        ]
    assert stemleaf.open(installed / "xx_XX.dic").hyphenate("nana") == ["na", "na"]
    (installed / "hyph_yy_YY.dic").write_text("UTF-8\n1na\n")
    only_patterns = pickle.loads(pickle.dumps(stemleaf.open("yy_YY")))
    assert only_patterns.hyphenate("nana") == ["na", "na"]
    with pytest.raises(ValueError, match="hyph_yy_YY.dic: .*no words"):
        only_patterns.check("na")


def test_without_patterns_nothing_is_hyphenated(leaf: Path) -> None:
    with pytest.raises(ValueError, match="list.leaf: .*no hyphenation patterns"):
        stemleaf.open(leaf).hyphenate("constant")
    with pytest.raises(FileNotFoundError, match="no hyphenation patterns.*xx_XX"):
        stemleaf.open("tokyo").hyphenate("constant")


def test_long_values_and_long_batches(leaf: Path) -> None:
    values = ["v" * length for length in [1, 55, 254, 255, 256, 70_000]]
    stemleaf.update(leaf, add={"long": values})
    words = stemleaf.open(leaf)
    assert words["long"] == values
    texts = ["const", decomposed("cafés"), "x"] * 7000
    assert words.prefixes_batch(texts) == [words.prefixes(text) for text in texts]


def test_personal_words_inflect_and_forbid_in_spelling_alone() -> None:
    words = stemleaf.open("xx_XX", personal=["vlog/tie", "*banana"])
    assert words.check_batch(["unvlogs", "banana", "ties"]) == [True, False, True]
    assert words.analyze("banana")
    assert not words.analyze("vlog")


def test_the_encoding_and_merging_last_through_a_pickle(tmp_path: Path) -> None:
    (tmp_path / "own.txt").write_text("ёжик", "koi8-r")
    es = stemleaf.open("es", personal=tmp_path / "own.txt", encoding="koi8-r")
    assert pickle.loads(pickle.dumps(es)).check("ёжик")
    (tmp_path / "hyph_zz.dic").write_text("UTF-8\n1k\n1l\nloko\n")
    merged = stemleaf.open(tmp_path / "hyph_zz.dic", merge=True)
    assert pickle.loads(pickle.dumps(merged)).hyphenate("moloko") == ["mo", "lo", "ko"]
