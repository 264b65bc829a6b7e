"""Memory-mapped dictionaries for morphology, spelling, segmentation and hyphenation.

>>> import stemleaf
>>> es = stemleaf.open("es")
>>> es.prefixes("consto")
['const', 'con', 'co']
>>> es.analyze("hablábamos")[0].morphs
['habl', 'ába', 'mos']

`open` and `build` return a `Dictionary`, whose methods do the rest.
"""

from ._native import (
    Accuracy,
    Analysis,
    CatalogEntry,
    Cut,
    Dictionary,
    ExplainedPart,
    ExplainedPattern,
    Form,
    FuzzyMatch,
    Learned,
    Match,
    Neighbor,
    Score,
    Speller,
    Suggestion,
    Suggestions,
    Token,
    Updated,
    Word,
    __version__,
    build,
    dictionaries,
    learn,
    open,
    update,
)
from ._types import DictionaryWarning, FormatError, FuzzyMatches, SourceError

__all__ = [
    "Accuracy",
    "Analysis",
    "CatalogEntry",
    "Cut",
    "Dictionary",
    "DictionaryWarning",
    "ExplainedPart",
    "ExplainedPattern",
    "Form",
    "FormatError",
    "FuzzyMatch",
    "FuzzyMatches",
    "Learned",
    "Match",
    "Neighbor",
    "Score",
    "SourceError",
    "Speller",
    "Suggestion",
    "Suggestions",
    "Token",
    "Updated",
    "Word",
    "__version__",
    "build",
    "dictionaries",
    "learn",
    "open",
    "update",
]
