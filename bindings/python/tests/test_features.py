"""A token's features, field by field."""

import copy
import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

import pytest
import stemleaf
from conftest import MECAB
from kit import ROOT

UNIDIC = (
    "動詞,一般,*,*,五段-マ行,終止形-一般,スム,住む,住む,スム,住む,スム,和,*,*,*,*,"
    'スム,スム,スム,スム,*,*,"1,0",C1,*'
)


def with_features(folder: Path, features: str, words: str = "") -> stemleaf.Dictionary:
    files = {**MECAB, "words.csv": f"{words}住む,1,1,3000,{features}\n"}
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    return stemleaf.open(folder)


@pytest.mark.parametrize(
    ("features", "pos", "named"),
    [
        (
            "動詞,自立,*,*,五段・マ行,基本形,住む,スム,スム",
            "動詞,自立,*,*",
            {"pos2": "自立", "cForm": "基本形", "lemma": "住む", "pron": "スム"},
        ),
        (UNIDIC, "動詞,一般,*,*", {"lForm": "スム", "goshu": "和", "aType": "1,0"}),
        ("VV,*,T,살,*,*,*,*", "VV", {"pos": "VV", "jongseong": "T", "reading": "살"}),
    ],
)
def test_a_known_layout_gives_names(
    tmp_path: Path, features: str, pos: str, named: dict[str, str]
) -> None:
    dictionary = with_features(tmp_path, features)
    tokens = [
        dictionary.segment("住む")[0],
        dictionary.segment_batch(["住む"])[0][0],
        dictionary.nbest("住む", 1)[0].tokens[0],
    ]
    for token in tokens:
        assert {name: getattr(token.feature, name) for name in named} == named
        assert named.items() <= token.feature._asdict().items()
        assert (token.pos, token.features) == (pos, features)


def test_an_unknown_word_has_none_for_the_fields_that_it_lacks(tmp_path: Path) -> None:
    [token] = with_features(tmp_path, UNIDIC).segment("xq")
    assert token.feature == ("記号", "*", *[None] * 24)
    assert token.feature.lemma is None
    assert repr(token.feature).startswith("Features(pos1='記号', pos2='*', pos3=None")
    with pytest.raises(AttributeError):
        _ = token.feature.jongseong


def test_any_other_dictionary_gives_a_plain_tuple() -> None:
    [token] = stemleaf.open("tokyo").segment("東京")
    assert (type(token.feature), token.pos) == (tuple, None)
    assert token.feature == ("名詞", "トウキョウ")
    assert stemleaf.Token("a", 0, 1, "", True).feature == ()


def test_the_names_survive_a_pickle_and_are_no_field(tmp_path: Path) -> None:
    [token] = with_features(tmp_path, UNIDIC).segment("住む")
    twins: list[Any] = [pickle.loads(pickle.dumps(token)), copy.deepcopy(token)]
    assert [twin.feature.lemma for twin in twins] == ["住む"] * 2
    assert pickle.loads(pickle.dumps(token.feature)).lemma == "住む"
    rebuilt = stemleaf.Token(**token.to_dict())
    assert (rebuilt, hash(rebuilt), repr(rebuilt)) == (token, hash(token), repr(token))


def test_the_script_that_the_manual_moves_from_fugashi(tmp_path: Path) -> None:
    manual = (ROOT / "docs/moving.md").read_text("utf-8")
    script = manual.partition("### From fugashi")[2].split("```")[1]
    with_features(tmp_path, UNIDIC, f"東京に,1,1,0,{UNIDIC}\n")
    (tmp_path / "unidic_lite.py").write_text("DICDIR = '.'", "utf-8")
    (tmp_path / "script.py").write_text(script.removeprefix("python"), "utf-8")
    command = [sys.executable, "-X", "utf8", "script.py"]
    printed = subprocess.check_output(command, cwd=tmp_path, encoding="utf-8")
    assert printed.splitlines()[-1] == "住む 住む 動詞,一般,*,*"
