from collections.abc import Iterable, Iterator, Sequence
from os import PathLike
from pathlib import Path
from types import GenericAlias
from typing import (
    Any,
    ClassVar,
    Generic,
    Literal,
    Protocol,
    SupportsIndex,
    TypeAlias,
    TypedDict,
    final,
    overload,
    type_check_only,
)

from _typeshed import SupportsRead
from typing_extensions import NotRequired, Self, TypeVar, Unpack

from ._types import FuzzyMatches

__all__ = [
    "Accuracy",
    "Analysis",
    "CatalogEntry",
    "Cut",
    "Dictionary",
    "ExplainedPart",
    "ExplainedPattern",
    "Form",
    "FuzzyMatch",
    "Learned",
    "Match",
    "Neighbor",
    "Score",
    "Speller",
    "Suggestion",
    "Suggestions",
    "Token",
    "Updated",
    "Word",
    "__version__",
    "_feature_names",
    "_restore",
    "_restore_file_object",
    "_restore_token",
    "build",
    "dictionaries",
    "learn",
    "open",
    "update",
]
__version__: str

# What keys and values are: bytes in a raw table.
_Key = TypeVar("_Key", str, bytes, default=str)
_Default = TypeVar("_Default")
_Path: TypeAlias = str | PathLike[str]
_Lines: TypeAlias = _Path | Iterable[str]
_Query: TypeAlias = str | bytes
_ListFormat: TypeAlias = Literal["plain", "tabs", "commas", "semicolons"]
_Markup: TypeAlias = Literal["text", "markdown", "html", "tex"]
_Value: TypeAlias = _Query | SupportsIndex | Sequence[_Query] | None
_Rows: TypeAlias = (
    _Path | SupportsRead[_Query] | Iterable[_Query | tuple[_Query, _Value] | list[str]]
)

_File: TypeAlias = _Path | SupportsRead[_Query]

class _BuildOptions(TypedDict, total=False):
    counts: _Rows | None
    text: _File | Sequence[_File] | None
    corpus: _File | Sequence[_File] | None
    grammar: _Path | None
    hunspell: _Path | None
    mecab: _Path | None
    delaf: _Path | None
    forms: _Path | None
    columns: str | None
    patterns: _Path | None
    merge: bool
    layout: Literal["paged", "packed", "compact"]
    numbered: bool
    page_size: int
    slack: int
    fuzzy: bool
    memory: int | None
    encoding: str | None
    escape: bool
    list_format: _ListFormat | None
    skip_lines: int | None

class _TableInfo(TypedDict):
    name: str
    layout: str
    keys: int
    values: int
    pages: int
    page_size: int
    duplicated: int
    index_pages: int
    index_levels: int
    spill_pages: int
    top_pages: int
    normalized: bool
    numbered: bool
    slack: int
    slots: NotRequired[int]
    used_slots: NotRequired[int]

class _Info(TypedDict):
    bytes: int
    format_version: int
    kernel: str
    tables: list[_TableInfo]

@type_check_only
class _BinaryFile(Protocol):
    def read(self, size: int, /) -> bytes: ...
    def seek(self, offset: int, whence: Literal[2] = ..., /) -> object: ...
    def tell(self) -> int: ...

@overload
def open(
    name: _Path | _BinaryFile,
    /,
    *,
    table: str | None = None,
    raw: Literal[False] = False,
    personal: _Lines | None = None,
    user: _Lines | None = None,
    exceptions: _Lines | None = None,
    encoding: str | None = None,
    merge: bool = False,
    cache_bytes: int | None = None,
) -> Dictionary[str]: ...
@overload
def open(
    name: _Path | _BinaryFile,
    /,
    *,
    table: str | None = None,
    raw: Literal[True],
    personal: _Lines | None = None,
    user: _Lines | None = None,
    exceptions: _Lines | None = None,
    encoding: str | None = None,
    merge: bool = False,
    cache_bytes: int | None = None,
) -> Dictionary[bytes]: ...
@overload
def open(
    name: _Path | _BinaryFile,
    /,
    *,
    table: str | None = None,
    raw: bool,
    personal: _Lines | None = None,
    user: _Lines | None = None,
    exceptions: _Lines | None = None,
    encoding: str | None = None,
    merge: bool = False,
    cache_bytes: int | None = None,
) -> Dictionary[Any]: ...
@overload
def build(
    keys: _Rows | None = None,
    output: _Path | None = None,
    *,
    raw: Literal[False] = False,
    **options: Unpack[_BuildOptions],
) -> Dictionary[str]: ...
@overload
def build(
    keys: _Rows | None = None,
    output: _Path | None = None,
    *,
    raw: Literal[True],
    **options: Unpack[_BuildOptions],
) -> Dictionary[bytes]: ...
@overload
def build(
    keys: _Rows | None = None,
    output: _Path | None = None,
    *,
    raw: bool,
    **options: Unpack[_BuildOptions],
) -> Dictionary[Any]: ...
def update(
    path: _Path,
    /,
    *,
    add: _Rows | None = None,
    remove: _Rows | None = None,
    table: str | None = None,
    encoding: str | None = None,
    escape: bool = False,
    list_format: _ListFormat | None = None,
    skip_lines: int | None = None,
) -> Updated: ...
def learn(
    words: _Lines,
    /,
    *,
    left: int = 2,
    right: int = 3,
    hold_out: int = 10,
    wrong_weight: int = 4,
    threshold: int | None = None,
    max_patterns: int | None = None,
) -> Learned: ...
def dictionaries() -> list[CatalogEntry]: ...
def _restore(file: object, options: object) -> Dictionary[Any]: ...
def _restore_file_object(
    object: _BinaryFile, cache_bytes: int, options: object
) -> Dictionary[Any]: ...
def _restore_token(
    fields: tuple[str, int, int, str, bool], layout: str | None
) -> Token: ...
def _feature_names(layout: str) -> list[str]: ...

@final
class Dictionary(Generic[_Key]):
    @classmethod
    def __class_getitem__(cls, key: Any) -> GenericAlias: ...
    def __copy__(self) -> Self: ...
    def __deepcopy__(self, memo: object, /) -> Self: ...
    def _options(self) -> object: ...

    # The file
    @property
    def path(self) -> Path | None: ...
    def info(self) -> _Info: ...
    def verify(self) -> None: ...
    def save(self, path: _Path, /) -> None: ...

    # Whole keys
    def __len__(self) -> int: ...
    def __contains__(self, key: _Query, /) -> bool: ...
    def __getitem__(self, key: _Query, /) -> list[_Key]: ...
    def __iter__(self) -> Iterator[_Key]: ...
    def keys(self) -> Iterator[_Key]: ...
    def items(self) -> Iterator[tuple[_Key, list[_Key]]]: ...
    @overload
    def get(self, key: _Query, /, default: None = None) -> list[_Key] | None: ...
    @overload
    def get(self, key: _Query, /, default: _Default) -> list[_Key] | _Default: ...
    def get_batch(self, keys: Iterable[_Query], /) -> list[list[_Key] | None]: ...
    def ordinal(self, key: _Query, /) -> int: ...
    def key_at(self, ordinal: int, /) -> _Key: ...

    # Searching for keys
    @overload
    def prefixes(
        self, text: _Query, /, *, values: Literal[False] = False
    ) -> list[_Key]: ...
    @overload
    def prefixes(
        self, text: _Query, /, *, values: Literal[True]
    ) -> list[tuple[_Key, list[_Key]]]: ...
    @overload
    def prefixes_batch(
        self, texts: Iterable[_Query], /, *, values: Literal[False] = False
    ) -> list[list[_Key]]: ...
    @overload
    def prefixes_batch(
        self, texts: Iterable[_Query], /, *, values: Literal[True]
    ) -> list[list[tuple[_Key, list[_Key]]]]: ...
    def scan(self, text: _Query, /) -> list[Match[_Key]]: ...
    @overload
    def complete(
        self,
        prefix: _Query,
        /,
        limit: int | None = None,
        *,
        values: Literal[False] = False,
    ) -> list[_Key]: ...
    @overload
    def complete(
        self, prefix: _Query, /, limit: int | None = None, *, values: Literal[True]
    ) -> list[tuple[_Key, list[_Key]]]: ...
    def fuzzy(
        self,
        query: _Query,
        /,
        edits: int = 1,
        *,
        prefix: bool = False,
        swap_around: bool = False,
        max_pages: int | None = None,
    ) -> FuzzyMatches[_Key]: ...
    def fuzzy_batch(
        self,
        queries: Iterable[_Query],
        /,
        edits: int = 1,
        *,
        prefix: bool = False,
        swap_around: bool = False,
        max_pages: int | None = None,
    ) -> list[FuzzyMatches[_Key]]: ...

    # Morphology
    def analyze(self, word: str, /, *, guess: bool = False) -> list[Analysis]: ...
    def analyze_batch(
        self, words: Iterable[str], /, *, guess: bool = False
    ) -> list[list[Analysis]]: ...
    def analyze_near(
        self, word: str, /, edits: int = 1, *, swap_around: bool = False
    ) -> list[Neighbor]: ...
    def words(
        self, text: str, /, *, guess: bool = False, markup: _Markup = "text"
    ) -> list[Word]: ...
    def words_batch(
        self, texts: Iterable[str], /, *, guess: bool = False, markup: _Markup = "text"
    ) -> list[list[Word]]: ...
    def inflect(
        self, lemma: str, /, tags: str = "", *, limit: int | None = None
    ) -> list[Form]: ...

    # Lemmas
    def lemma(self, word: str, /, *, guess: bool = True) -> str: ...
    def lemma_batch(
        self, words: Iterable[str], /, *, guess: bool = True
    ) -> list[str]: ...
    def lemmatize(self, text: str, /, *, guess: bool = True) -> list[str]: ...
    def lemmatize_batch(
        self, texts: Iterable[str], /, *, guess: bool = True
    ) -> list[list[str]]: ...
    def conllu(
        self, text: str, /, *, guess: bool = False, markup: _Markup = "text"
    ) -> str: ...
    def evaluate(
        self, treebank: _File, /, *, guess: bool = True
    ) -> dict[str, Accuracy]: ...

    # Spelling
    def check(self, word: str, /) -> bool: ...
    def check_batch(self, words: Iterable[str], /) -> list[bool]: ...
    def misspellings(self, text: str, /, *, markup: _Markup = "text") -> list[Word]: ...
    def misspellings_batch(
        self, texts: Iterable[str], /, *, markup: _Markup = "text"
    ) -> list[list[Word]]: ...
    def suggest(self, word: str, /, limit: int = 10) -> list[str]: ...
    def suggest_scored(self, word: str, /, limit: int = 10) -> Suggestions: ...
    def suggest_batch(
        self, words: Iterable[str], /, limit: int = 10
    ) -> list[list[str]]: ...

    # Segmentation
    def segment(self, text: str, /) -> list[Token]: ...
    def segment_batch(self, texts: Iterable[str], /) -> list[list[Token]]: ...
    def nbest(self, text: str, /, count: int) -> list[Cut]: ...
    def split(self, text: str, /) -> list[str]: ...
    def split_batch(self, texts: Iterable[str], /) -> list[list[str]]: ...

    # Hyphenation
    def hyphenate(
        self, word: str, /, *, left: int | None = None, right: int | None = None
    ) -> list[str]: ...
    def hyphenate_batch(
        self,
        words: Iterable[str],
        /,
        *,
        left: int | None = None,
        right: int | None = None,
    ) -> list[list[str]]: ...
    def explain_hyphenation(self, word: str, /) -> list[ExplainedPart]: ...
    def hyphenate_text(
        self,
        text: str,
        /,
        hyphen: str = "-",
        *,
        left: int | None = None,
        right: int | None = None,
        markup: _Markup = "text",
    ) -> str: ...

@final
class Speller:
    def __new__(cls, *dictionaries: Dictionary[Any] | _Path | _BinaryFile) -> Self: ...
    def add_word(self, word: str, /) -> None: ...
    def check(self, word: str, /) -> bool: ...
    def misspellings(self, text: str, /, *, markup: _Markup = "text") -> list[Word]: ...
    def suggest(self, word: str, /, limit: int = 10) -> list[str]: ...
    def suggest_scored(self, word: str, /, limit: int = 10) -> Suggestions: ...

@type_check_only
class _Record:
    __dataclass_fields__: ClassVar[dict[str, Any]]
    __dataclass_params__: ClassVar[Any]
    def to_dict(self) -> dict[str, Any]: ...

@final
class Match(_Record, Generic[_Key]):
    __match_args__ = ("key", "start", "end", "values")
    @classmethod
    def __class_getitem__(cls, key: Any) -> GenericAlias: ...
    def __new__(
        cls, key: _Key, start: int, end: int, values: Sequence[_Key]
    ) -> Self: ...
    @property
    def key(self) -> _Key: ...
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...
    @property
    def values(self) -> list[_Key]: ...

@final
class FuzzyMatch(_Record, Generic[_Key]):
    __match_args__ = ("key", "distance", "length")
    @classmethod
    def __class_getitem__(cls, key: Any) -> GenericAlias: ...
    def __new__(cls, key: _Key, distance: int, length: int) -> Self: ...
    @property
    def key(self) -> _Key: ...
    @property
    def distance(self) -> int: ...
    @property
    def length(self) -> int: ...

@final
class Analysis(_Record):
    __match_args__ = ("lemma", "tags", "morphs")
    def __new__(
        cls,
        lemma: str,
        tags: str,
        morphs: Sequence[str],
        score: float | None = None,
        guessed: bool = False,
    ) -> Self: ...
    @property
    def lemma(self) -> str: ...
    @property
    def tags(self) -> str: ...
    @property
    def morphs(self) -> list[str]: ...
    @property
    def score(self) -> float | None: ...
    @property
    def guessed(self) -> bool: ...

@final
class Neighbor(_Record):
    __match_args__ = ("word", "distance", "analyses")
    def __new__(
        cls, word: str, distance: int, analyses: Sequence[Analysis]
    ) -> Self: ...
    @property
    def word(self) -> str: ...
    @property
    def distance(self) -> int: ...
    @property
    def analyses(self) -> list[Analysis]: ...

@final
class Suggestion(_Record):
    __match_args__ = ("word", "score")
    def __new__(cls, word: str, score: float) -> Self: ...
    @property
    def word(self) -> str: ...
    @property
    def score(self) -> float: ...

@final
class Suggestions(_Record):
    __match_args__ = ("words", "complete")
    def __new__(cls, words: Sequence[Suggestion], complete: bool) -> Self: ...
    @property
    def words(self) -> list[Suggestion]: ...
    @property
    def complete(self) -> bool: ...

@final
class Form(_Record):
    __match_args__ = ("form", "tags")
    def __new__(cls, form: str, tags: str) -> Self: ...
    @property
    def form(self) -> str: ...
    @property
    def tags(self) -> str: ...

@final
class Word(_Record):
    __match_args__ = ("surface", "start", "end", "analyses")
    def __new__(
        cls, surface: str, start: int, end: int, analyses: Sequence[Analysis]
    ) -> Self: ...
    @property
    def surface(self) -> str: ...
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...
    @property
    def analyses(self) -> list[Analysis]: ...

@final
class Token(_Record):
    __match_args__ = ("surface", "start", "end", "features", "known")
    def __new__(
        cls, surface: str, start: int, end: int, features: str, known: bool
    ) -> Self: ...
    @property
    def surface(self) -> str: ...
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...
    @property
    def features(self) -> str: ...
    @property
    def known(self) -> bool: ...
    @property
    def feature(self) -> _Features: ...
    @property
    def pos(self) -> str | None: ...

@type_check_only
class _Features(tuple[str | None, ...]):
    """Its names depend on the dictionary."""

    def __getattr__(self, name: str) -> Any: ...

@final
class Cut(_Record):
    __match_args__ = ("cost", "tokens")
    def __new__(cls, cost: float, tokens: Sequence[Token]) -> Self: ...
    @property
    def cost(self) -> float: ...
    @property
    def tokens(self) -> list[Token]: ...

@final
class ExplainedPart(_Record):
    __match_args__ = ("letters", "compound", "exception", "patterns", "levels")
    def __new__(
        cls,
        letters: str,
        compound: bool,
        exception: bool,
        patterns: Sequence[ExplainedPattern],
        levels: Sequence[int],
    ) -> Self: ...
    @property
    def letters(self) -> str: ...
    @property
    def compound(self) -> bool: ...
    @property
    def exception(self) -> bool: ...
    @property
    def patterns(self) -> list[ExplainedPattern]: ...
    @property
    def levels(self) -> list[int]: ...

@final
class ExplainedPattern(_Record):
    __match_args__ = ("pattern", "position", "hidden")
    def __new__(cls, pattern: str, position: int, hidden: bool) -> Self: ...
    @property
    def pattern(self) -> str: ...
    @property
    def position(self) -> int: ...
    @property
    def hidden(self) -> bool: ...

@final
class CatalogEntry(_Record):
    __match_args__ = ("name", "kind", "source", "compiled")
    def __new__(
        cls, name: str, kind: str, source: str | None, compiled: str | None
    ) -> Self: ...
    @property
    def name(self) -> str: ...
    @property
    def kind(self) -> str: ...
    @property
    def source(self) -> str | None: ...
    @property
    def compiled(self) -> str | None: ...

@final
class Accuracy(_Record):
    __match_args__ = ("right", "total")
    def __new__(cls, right: int, total: int) -> Self: ...
    @property
    def right(self) -> int: ...
    @property
    def total(self) -> int: ...

@final
class Updated(_Record):
    __match_args__ = ("added", "removed", "missing")
    def __new__(cls, added: int, removed: int, missing: int) -> Self: ...
    @property
    def added(self) -> int: ...
    @property
    def removed(self) -> int: ...
    @property
    def missing(self) -> int: ...

@final
class Score(_Record):
    __match_args__ = ("found", "wrong", "missed")
    def __new__(cls, found: int, wrong: int, missed: int) -> Self: ...
    @property
    def found(self) -> int: ...
    @property
    def wrong(self) -> int: ...
    @property
    def missed(self) -> int: ...

@final
class Learned:
    @property
    def patterns(self) -> list[str]: ...
    @property
    def exceptions(self) -> list[str]: ...
    @property
    def score(self) -> Score: ...
    @property
    def held_out(self) -> Score | None: ...
    def save(self, path: _Path, /) -> None: ...
