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
