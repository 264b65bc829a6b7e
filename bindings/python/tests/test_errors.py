"""Faults raise the exceptions that Python's own calls would, and doubts become warnings."""

import errno
import pickle
import warnings
from pathlib import Path
from typing import Any

import pytest
import stemleaf


def test_missing_files_and_names(tmp_path: Path, es: stemleaf.Dictionary) -> None:
    with pytest.raises(FileNotFoundError, match="the names are.*xx_XX") as raised:
        stemleaf.open("klingon")
    assert raised.value.errno == errno.ENOENT
    with pytest.raises(FileNotFoundError, match="none.leaf"):
        stemleaf.open(tmp_path / "none.leaf")
    with pytest.raises(FileNotFoundError, match="tuitear.*as a list"):
        stemleaf.open("es", personal="tuitear")
    with pytest.raises(FileNotFoundError, match="es.leaf"):
        es.save(tmp_path / "no folder" / "es.leaf")


def test_files_that_are_not_whole_dictionaries(leaf: Path) -> None:
    whole = leaf.read_bytes()
    for content, cause in [(b"a list\n", "not a stemleaf"), (whole[:-1], "damaged")]:
        leaf.write_bytes(content)
        with pytest.raises(stemleaf.FormatError, match=f"list.leaf: .*{cause}"):
            stemleaf.open(leaf)
    leaf.write_bytes(whole.replace(b"against", b"agaimst"))
    words = stemleaf.open(leaf)
    jobs: list[Any] = [
        words.verify,
        lambda: words.get_batch(["con"]),
        lambda: list(words),
    ]
    for job in jobs:
        with pytest.raises(stemleaf.FormatError, match="page 0") as raised:
            job()
    assert type(pickle.loads(pickle.dumps(raised.value))) is stemleaf.FormatError


@pytest.mark.parametrize(
    ("job", "arguments", "kind"),
    [
        ("prefixes", [None], TypeError),
        ("analyze", [b"casa"], TypeError),
        ("check_batch", ["casa"], TypeError),
        ("check_batch", [["casa", None]], TypeError),
        ("get_batch", [7], TypeError),
        ("check", ["\ud800"], UnicodeEncodeError),
        ("fuzzy", ["casa", 4], ValueError),
        ("analyze_near", ["casa", -1], ValueError),
        ("suggest", ["casa", -1], OverflowError),
    ],
)
def test_bad_arguments(
    es: stemleaf.Dictionary, job: str, arguments: list[Any], kind: type[Exception]
) -> None:
    with pytest.raises(kind):
        getattr(es, job)(*arguments)
    assert es.check("casa")


def test_bad_options() -> None:
    with pytest.raises(ValueError, match="its tables are: .*lemmas"):
        stemleaf.open("es", table="verbs")
    with pytest.raises(stemleaf.SourceError, match="user, line 2"):
        stemleaf.open("tokyo", user=["都庁", "都庁,9,9,0,名詞"])
    with pytest.raises(ValueError, match="personal, item 1: .*line end"):
        stemleaf.open("es", personal=["one\ntwo"])


def test_an_importer_warns_on_the_line_that_opens(tmp_path: Path) -> None:
    (tmp_path / "odd.aff").write_text("SFX S Y 2\nSFX S 0 s .\n")
    (tmp_path / "odd.dic").write_text("1\nword/S\n")
    with pytest.warns(stemleaf.DictionaryWarning, match="odd.aff") as warned:
        assert stemleaf.open(tmp_path / "odd.dic").check("words")
    assert warned[0].filename == __file__


def test_an_answer_that_is_cut_short_warns(es: stemleaf.Dictionary) -> None:
    with pytest.warns(stemleaf.DictionaryWarning, match="cut short at 2 forms"):
        assert len(es.inflect("hablar", limit=2)) == 2
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises(stemleaf.DictionaryWarning):
            es.inflect("hablar", limit=2)
        assert len(es.inflect("ventana", limit=2)) == 2


def test_analysis_with_a_mecab_dictionary_points_to_segment() -> None:
    with pytest.warns(stemleaf.DictionaryWarning, match="`segment`"):
        stemleaf.open("tokyo").analyze("東京")


@pytest.mark.parametrize(
    ("item", "said"), [(None, "is None"), (float("nan"), "is NaN"), (7, "int")]
)
def test_a_batch_names_the_item_that_is_no_text(
    es: stemleaf.Dictionary, item: object, said: str
) -> None:
    for batch in (es.check_batch, es.prefixes_batch, es.split_batch):
        with pytest.raises(TypeError, match=f"index 1 .*{said}"):
            batch(["casa", item])  # type: ignore[list-item]


def test_a_name_that_fits_two_dictionaries_does_not_open_patterns(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    for name in ["yy_AA.aff", "yy_AA.dic", "yy_BB.aff", "yy_BB.dic"]:
        (tmp_path / name).write_text("")
    (tmp_path / "hyph_yy_AA.dic").write_text("UTF-8\n1na\n")
    monkeypatch.setenv("DICPATH", str(tmp_path))
    with pytest.raises(ValueError, match="several dictionaries fit"):
        stemleaf.open("yy")


def test_a_remedy_names_keywords_and_leaves_the_users_words_alone(
    tmp_path: Path,
) -> None:
    path = tmp_path / "--raw.txt"
    path.write_text("".join(f"key{number},value\n" for number in range(9)))
    with pytest.warns(stemleaf.DictionaryWarning) as said:
        stemleaf.build(path)
    [message] = [str(it.message) for it in said]
    assert 'list_format="plain"' in message
    assert message.count("--") == str(path).count("--")
