"""A dictionary's jobs as column functions for PySpark 4.1 or later.

    es = stemleaf.spark.ship("es")
    texts.select(es.words("text"))

`stemleaf` must be installed on the executors too, but its dictionaries need not be.
"""

from __future__ import annotations

import functools
import hashlib
import itertools
import operator
import os
import pickle
import tempfile
import threading
from collections.abc import Iterable
from pathlib import Path
from typing import Any

try:
    import pyarrow as pa
    from pyspark import SparkFiles
    from pyspark.sql import Column, SparkSession
    from pyspark.sql.pandas.functions import arrow_udf
    from pyspark.sql.types import (
        ArrayType,
        BooleanType,
        DataType,
        IntegerType,
        StringType,
        StructField,
        StructType,
    )
except ImportError as error:
    raise ImportError(
        "stemleaf.spark needs PySpark 4.1 or later and PyArrow; install stemleaf[spark]"
    ) from error

from . import _native

__all__ = ["Functions", "ship"]


def _array_of(**fields: DataType) -> ArrayType:
    return ArrayType(StructType([StructField(*field) for field in fields.items()]))


_TEXT, _INDEX, _FLAG = StringType(), IntegerType(), BooleanType()
_ARROW_TYPES: dict[DataType, Any] = {
    _TEXT: pa.string(),
    _INDEX: pa.int32(),
    _FLAG: pa.bool_(),
}
_PLACE: dict[str, DataType] = {"surface": _TEXT, "start": _INDEX, "end": _INDEX}
_ANALYSES = _array_of(lemma=_TEXT, tags=_TEXT, morphs=ArrayType(_TEXT))


def ship(
    dictionary: _native.Dictionary[Any] | str | os.PathLike[str],
    /,
    spark: SparkSession | None = None,
) -> Functions:
    """Sends a dictionary to the executors of `spark`, or of the active session.

    It is an open one, or whatever `stemleaf.open` takes. Each executor fetches the compiled file
    once, and all its workers map that copy. Shipping equal contents again sends nothing.
    """
    if not isinstance(dictionary, _native.Dictionary):
        dictionary = _native.open(dictionary)
    context = (spark or SparkSession.active()).sparkContext
    with _shipping:
        path = _snapshot(dictionary)
        if not any(added.endswith(path.name) for added in context.listFiles):
            context.addFile(str(path))
    return Functions(_shipped=(path.name, pickle.dumps(dictionary._options())))


class Functions:
    """The column functions of a dictionary, as `ship` returns them. Only `ship` makes one.

    Each takes a column of strings, or its name, and answers as the method of `Dictionary` does that
    has its name. Objects become structs, and null gives null.
    """

    def __init__(self, *, _shipped: tuple[str, bytes]) -> None:
        self._shipped = _shipped

    def __repr__(self) -> str:
        return f"<stemleaf.spark.Functions of {self._shipped[0]}>"

    def analyze(self, word: Column | str, /) -> Column:
        """The readings of a word: `array<struct<lemma, tags, morphs>>`."""
        return self._apply("analyze", _ANALYSES, word)

    def words(self, text: Column | str, /) -> Column:
        """The words of running text: `array<struct<surface, start, end, analyses>>`."""
        return self._apply("words", _array_of(**_PLACE, analyses=_ANALYSES), text)

    def lemma(self, word: Column | str, /, *, guess: bool = True) -> Column:
        """The likeliest lemma of a word: `string`."""
        return self._apply("lemma", _TEXT, word, guess=guess)

    def lemmatize(self, text: Column | str, /, *, guess: bool = True) -> Column:
        """The lemma of each word of running text: `array<string>`."""
        return self._apply("lemmatize", ArrayType(_TEXT), text, guess=guess)

    def check(self, word: Column | str, /) -> Column:
        """Whether a word is spelled right: `boolean`."""
        return self._apply("check", _FLAG, word)

    def misspellings(self, text: Column | str, /) -> Column:
        """The unknown words of running text: `array<struct<surface, start, end>>`."""
        return self._apply("misspellings", _array_of(**_PLACE), text)

    def suggest(self, word: Column | str, /, limit: int = 10) -> Column:
        """The corrections of a word, best first, and none if it is right: `array<string>`."""
        if limit < 0:
            raise ValueError(f"limit must be 0 or more, not {limit}")
        return self._apply("suggest", ArrayType(_TEXT), word, limit)

    def segment(self, text: Column | str, /) -> Column:
        """The words of a text: `array<struct<surface, start, end, features, known>>`."""
        tokens = _array_of(**_PLACE, features=_TEXT, known=_FLAG)
        return self._apply("segment", tokens, text)

    def split(self, text: Column | str, /) -> Column:
        """The surfaces of the words that `segment` finds: `array<string>`."""
        return self._apply("split", ArrayType(_TEXT), text)

    def _apply(
        self,
        job: str,
        result: DataType,
        column: Column | str,
        *arguments: int,
        **options: bool,
    ) -> Column:
        shipped = self._shipped

        def answer(strings: pa.Array) -> pa.Array:
            # Words repeat, so each is answered once. Nulls stay among the indices.
            encoded = strings.cast(pa.large_binary()).dictionary_encode()
            batch = getattr(_open(*shipped), f"{job}_batch")
            # Spark does not check that its strings are UTF-8, and itself shows a bad byte as U+FFFD.
            texts = [
                raw.decode(errors="replace") for raw in encoded.dictionary.to_pylist()
            ]
            answers = batch(texts, *arguments, **options)
            return _to_arrow(answers, result).take(encoded.indices)

        # Spark names the column after the function.
        answer.__name__ = job
        # PySpark's stubs lack the usual form, in which the annotations give the function's kind.
        function = arrow_udf(answer, result)  # type: ignore[call-overload, unused-ignore]
        applied: Column = function(column)
        return applied


_shipping = threading.Lock()


@functools.cache
def _folder() -> tempfile.TemporaryDirectory[str]:
    """It lasts as long as the driver, from which an executor may fetch a file at any time."""
    return tempfile.TemporaryDirectory(prefix="stemleaf-")


def _snapshot(dictionary: _native.Dictionary[Any]) -> Path:
    """A copy that nobody will replace, named after its contents, as Spark knows files by name."""
    path, digest = Path(_folder().name, "next.leaf"), hashlib.sha256()
    dictionary.save(path)
    with path.open("rb") as file:
        while piece := file.read(1 << 20):
            digest.update(piece)
    named = path.with_name(f"stemleaf-{digest.hexdigest()[:32]}.leaf")
    if named.exists():
        path.unlink()
    else:
        path.rename(named)
    return named


@functools.lru_cache(maxsize=32)
def _open(file: str, options: bytes) -> _native.Dictionary[Any]:
    return _native._restore(SparkFiles.get(file), pickle.loads(options))


def _to_arrow(values: Iterable[Any], kind: DataType) -> pa.Array:
    """Converts a field at a time, which takes no Python object for each struct."""
    values = list(values)
    if isinstance(kind, ArrayType):
        offsets = pa.array([0, *itertools.accumulate(map(len, values))], pa.int32())
        items = _to_arrow(itertools.chain.from_iterable(values), kind.elementType)
        return pa.ListArray.from_arrays(offsets, items)
    if isinstance(kind, StructType):
        fields = [
            _to_arrow(map(operator.attrgetter(field.name), values), field.dataType)
            for field in kind
        ]
        return pa.StructArray.from_arrays(fields, kind.names)
    return pa.array(values, _ARROW_TYPES[kind])
