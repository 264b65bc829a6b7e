"""The classes that extend Python's own, for the native module to use."""

# `typing` would take longer to import than all the rest.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._native import FuzzyMatch, _Key


class FormatError(ValueError):
    """A file is no dictionary, or is damaged, or is in a newer format."""

    __module__ = "stemleaf"


class SourceError(ValueError):
    """A list or another source is at fault. The message names the file and the line."""

    __module__ = "stemleaf"


class DictionaryWarning(UserWarning):
    """Something in a source was skipped or guessed, or an answer was cut short."""

    __module__ = "stemleaf"


class FuzzyMatches(list["FuzzyMatch[_Key]"]):
    """The list that `Dictionary.fuzzy` returns.

    `pages` counts the data pages that were read, and `complete` is false if `max_pages` ended the
    search while others might have held a match.
    """

    __module__ = "stemleaf"
    __slots__ = ("complete", "pages")

    complete: bool
    pages: int


class AsInDataclass:
    """An attribute by which `dataclasses`, pandas and others take a record for a dataclass.

    It is made when it is first read, since `dataclasses` is slow to import.
    """

    def __init__(self, attribute: str, fields: list[str]) -> None:
        self._fields = fields
        self._attribute = attribute
        self._value: object = None

    def __get__(self, record: object, owner: type) -> object:
        if self._value is None:
            from dataclasses import make_dataclass

            twin = make_dataclass(owner.__name__, self._fields, frozen=True)
            self._value = getattr(twin, self._attribute)
        return self._value
