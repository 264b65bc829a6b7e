"""`build` makes the command's files, from whatever Python has."""

import io
import pickle
import warnings
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest
import stemleaf
from kit import LIST, ROOT, decomposed, run

TEXT = "\n".join(LIST)


@pytest.mark.parametrize(
    "kind", ["path", "text", "bytes", "items", "mapping", "dictionary"]
)
def test_a_list_is_the_same_however_it_is_given(leaf: Path, kind: str) -> None:
    listed, output = leaf.with_name("list.txt"), leaf.with_name("built.leaf")
    listed.write_text(TEXT, "utf-8")
    given: dict[str, Any] = {
        "path": listed,
        "text": io.StringIO(TEXT),
        "bytes": io.BytesIO(TEXT.encode("utf-16")),
        "items": (decomposed(it).split("\t") if "\t" in it else it for it in LIST),
        "mapping": dict(stemleaf.open(leaf)),
        "dictionary": stemleaf.open(leaf),
    }
    built = stemleaf.build(given[kind], output)
    assert output.read_bytes() == leaf.read_bytes()
    assert pickle.loads(pickle.dumps(built)).path == output


def test_sources_and_options_are_the_commands(tmp_path: Path, installed: Path) -> None:
    files = {
        "words": "b\\t\na\n",
        "counts": "tie 5\nbanana 7\n",
        "forms": "go\twent\tPST\n",
        "sheet": "A title\na;1\nb;2\n",
        "delaf": "mange,manger.V:P1s\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    cases: list[dict[str, Any]] = [
        {"keys": tmp_path / "words", "raw": True, "escape": True, "slack": 20},
        {"keys": tmp_path / "words", "layout": "compact", "numbered": True},
        {
            "keys": tmp_path / "words",
            "page_size": 512,
            "fuzzy": True,
            "memory": 1 << 20,
        },
        {"hunspell": installed / "xx_XX.dic", "counts": tmp_path / "counts"},
        {"patterns": installed / "hyph_xx_XX.dic", "merge": True, "layout": "packed"},
        {"mecab": installed / "tokyo", "encoding": "utf-8"},
        {"forms": tmp_path / "forms", "columns": "lemma,form,tags"},
        {"keys": tmp_path / "sheet", "list_format": "semicolons", "skip_lines": 1},
        {"delaf": tmp_path / "delaf"},
        {"grammar": ROOT / "lexicons/de/grammar.toml"},
    ]
    for options in cases:
        flags = [
            str(value)
            if name == "keys"
            else f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}")
            for name, value in options.items()
        ]
        run("build", "-o", tmp_path / "due.leaf", *flags)
        stemleaf.build(**options).save(tmp_path / "built.leaf")
        assert (tmp_path / "built.leaf").read_bytes() == (
            tmp_path / "due.leaf"
        ).read_bytes(), flags


def test_a_dictionary_in_memory_is_pickled_whole() -> None:
    keys = [b"", b"\0\xff", b"a\n", *(b"%d" % number for number in range(40_000))]
    built = stemleaf.build(iter(keys), raw=True)
    again = pickle.loads(pickle.dumps(built))
    assert built.path is again.path is None
    assert list(again) == sorted(keys)


def test_counts_come_from_a_counter() -> None:
    counts = stemleaf.build(counts=Counter(that=900, than=40))
    assert counts["that"] == ["900"]
    assert counts.suggest("tha") == ["that", "than"]


def test_doubts_are_warnings() -> None:
    with pytest.warns(stemleaf.DictionaryWarning, match="no keys"):
        assert not stemleaf.build([])
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert list(stemleaf.build(io.StringIO("é"), encoding="koi8-r")) == ["é"]


@pytest.mark.parametrize(
    ("options", "kind", "message"),
    [
        ({}, ValueError, "no source"),
        ({"keys": "word"}, FileNotFoundError, "word"),
        ({"keys": b"word"}, TypeError, "not bytes"),
        ({"keys": ["a", None]}, TypeError, "item 2 of keys"),
        ({"keys": {"a": 0.5}}, TypeError, "value in item 1"),
        ({"keys": [("a", "b", "c")]}, ValueError, "item 1"),
        ({"keys": ["a\n"]}, stemleaf.SourceError, "line end"),
        ({"keys": [b"\xff"]}, stemleaf.SourceError, "not UTF-8"),
        ({"keys": ["a", "b" * 2000]}, stemleaf.SourceError, "2: .*page size"),
        ({"counts": {"a": -1}}, stemleaf.SourceError, "counts"),
        ({"keys": ["a"], "layout": "blob"}, ValueError, "layout"),
        ({"keys": ["a"], "page_size": 1000}, ValueError, "power of two"),
        ({"keys": ["a"], "encoding": "morse"}, ValueError, "encoding"),
        ({"keys": ["a"], "escape": True}, ValueError, "escape"),
        ({"keys": ["a"], "memory": 32}, ValueError, "memory"),
        ({"keys": ["a"], "slack": 10, "layout": "packed"}, ValueError, "slack"),
    ],
)
def test_a_fault_leaves_the_output(
    leaf: Path, options: dict[str, Any], kind: type[Exception], message: str
) -> None:
    before = leaf.read_bytes()
    with pytest.raises(kind, match=message):
        stemleaf.build(output=leaf, **options)
    assert leaf.read_bytes() == before


def test_the_callers_exception_comes_through(leaf: Path) -> None:
    def failing() -> Iterator[str]:
        yield from map(str, range(20_000))
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        stemleaf.build(failing(), leaf)
    assert "con" in stemleaf.open(leaf)


def test_a_series_is_its_values_unless_words_are_its_index() -> None:
    pandas = pytest.importorskip("pandas")
    column = pandas.Series(["b", "a", "b"], index=[7, 3, 5])
    assert list(stemleaf.build(column)) == ["a", "b"]
    assert stemleaf.build(column.value_counts())["b"] == ["2"]
