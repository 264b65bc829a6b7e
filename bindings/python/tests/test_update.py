"""`update` and `learn` make the command's files."""

import io
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest
import stemleaf
from kit import ask, decomposed, run

ADDED = "con\tcontra\nniño\n"


@pytest.mark.parametrize("kind", ["pairs", "mapping", "path", "text", "bytes"])
def test_an_update_is_the_same_however_it_is_given(leaf: Path, kind: str) -> None:
    due, added = leaf.with_name("due.leaf"), leaf.with_name("added.txt")
    shutil.copy(leaf, due)
    added.write_text(ADDED, "utf-8")
    run("update", "-d", due, "--add", added, "--remove", "-", lines=["co", "con\twith"])
    given: dict[str, Any] = {
        "pairs": iter([("con", "contra"), decomposed("niño")]),
        "mapping": {"con": ["contra", "against"], "niño": None},
        "path": added,
        "text": io.StringIO(ADDED),
        "bytes": io.BytesIO(ADDED.encode("utf-16")),
    }
    old = stemleaf.open(leaf)
    done = stemleaf.update(leaf, add=given[kind], remove=["co", ("con", "with")])
    assert done == stemleaf.Updated(added=2, removed=2, missing=0)
    assert leaf.read_bytes() == due.read_bytes()
    assert "co" in old


def test_a_word_is_added_with_all_its_forms(
    es: stemleaf.Dictionary, tmp_path: Path
) -> None:
    es.save(tmp_path / "mine.leaf")
    with pytest.warns(stemleaf.DictionaryWarning, match="zzz"):
        done = stemleaf.update(
            tmp_path / "mine.leaf", add={"tuitear": "hablar"}, remove=["zzz"]
        )
    assert done.missing == 1
    assert (
        stemleaf.open(tmp_path / "mine.leaf").analyze("tuiteamos")[0].lemma == "tuitear"
    )


def test_an_update_that_fails_changes_nothing_and_frees_the_file(leaf: Path) -> None:
    fault, before = LookupError("the caller's own"), leaf.read_bytes()

    def failing() -> Iterator[str]:
        yield from map(str, range(20_000))
        raise fault

    with pytest.raises(LookupError) as raised:
        stemleaf.update(leaf, add=failing())
    assert raised.value is fault
    with pytest.raises(UnicodeDecodeError):
        stemleaf.update(leaf, add=io.TextIOWrapper(io.BytesIO(b"new\n\xff"), "utf-8"))
    with pytest.raises(stemleaf.SourceError, match="not UTF-8"):
        stemleaf.update(leaf, add=[b"\xff"])
    assert leaf.read_bytes() == before
    assert stemleaf.update(leaf, add=["new"]).added == 1


@pytest.mark.parametrize("name", ["learned.tex", "learned.pat"])
def test_learn(tmp_path: Path, name: str) -> None:
    syllables = ["ca", "sa", "pas", "ta", "con", "tra", "ble"]
    words = [f"{a}-{b}-{c}" for a in syllables for b in syllables for c in syllables]
    due = tmp_path / f"due-{name}"
    (report,) = ask("learn", "-", "-o", due, "--right=2", lines=words)
    learned = stemleaf.learn(words, right=2)
    learned.save(tmp_path / name)
    assert (tmp_path / name).read_bytes() == due.read_bytes()
    assert len(learned.patterns) == report["patterns"]
    assert learned.score == stemleaf.Score(2 * len(words), 0, 0)
    assert learned.held_out
    assert learned.exceptions == []


def test_a_file_is_read_as_the_keywords_say(tmp_path: Path) -> None:
    path, added = tmp_path / "words.leaf", tmp_path / "added.txt"
    stemleaf.build(["кот"], path)
    added.write_text("Title\nмышь;mouse\n", "koi8-r")
    stemleaf.update(
        path, add=added, encoding="koi8-r", list_format="semicolons", skip_lines=1
    )
    assert list(stemleaf.open(path).items()) == [("кот", []), ("мышь", ["mouse"])]
