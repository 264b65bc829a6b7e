"""The named tuples of `Token.feature`: a class for each layout, made at its first use."""

from collections import namedtuple
from functools import cache

from ._native import _feature_names

Values = tuple[str | None, ...]


def named(layout: str, values: Values) -> Values:
    """`values`, with the names that `layout` gives them."""
    return tuple.__new__(_class_of(layout), values)


@cache
def _class_of(layout: str) -> type[Values]:
    def reduce(features: Values) -> tuple[object, ...]:
        # The class has no name by which `pickle` could find it.
        return named, (layout, tuple(features))

    base = namedtuple("Features", _feature_names(layout))  # type: ignore[misc]
    members = {"__slots__": (), "__module__": "stemleaf", "__reduce__": reduce}
    return type("Features", (base,), members)
