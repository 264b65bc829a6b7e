"""Answers convert to dicts, JSON and pandas rows."""

import dataclasses
import json
import pickle
import pprint
import subprocess
import sys
from typing import Any

import pandas as pd  # type: ignore[import-untyped, unused-ignore]
import pytest
import stemleaf
from kit import plain


@pytest.fixture
def records(es: stemleaf.Dictionary) -> list[Any]:
    return [
        *es.words("Hablábamos de la ventnaa"),
        *es.scan("consto"),
        *es.fuzzy("habk"),
        *es.analyze_near("ventnaa"),
        *es.inflect("ventana"),
        *es.explain_hyphenation("ventana"),
        *stemleaf.open("tokyo").nbest("東京都に", 2),
        *stemleaf.dictionaries(),
    ]


def test_every_record_becomes_a_dict_that_json_takes(records: list[Any]) -> None:
    assert len({type(record) for record in records}) == 8
    for record in records:
        fields = record.to_dict()
        assert dataclasses.asdict(record) == fields
        assert json.loads(json.dumps(fields)) == fields
        assert list(fields) == list(plain(record))


def test_converting_leaves_a_record_as_it_was(records: list[Any]) -> None:
    for record in records:
        copy = pickle.loads(pickle.dumps(record))
        record.to_dict()
        assert record == copy
        assert hash(record) == hash(copy)
        assert pprint.pformat(record, width=20) == repr(record)


def test_records_are_the_rows_of_a_data_frame() -> None:
    frame = pd.DataFrame(stemleaf.open("tokyo").segment("東京都に"))
    assert list(frame.columns) == ["surface", "start", "end", "features", "known"]
    assert list(frame["surface"]) == ["東京", "都", "に"]
    assert list(frame["end"]) == [2, 3, 4]


def test_importing_the_package_does_not_import_dataclasses() -> None:
    script = "import stemleaf, sys; print('dataclasses' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script]).strip() == b"False"
