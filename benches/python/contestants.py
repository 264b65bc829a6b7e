"""How each peer, and stemleaf beside it, opens its dictionary and answers.

Each imports its own package, so that a worker process pays for no other.
"""

from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

FOLDER = Path(__file__).resolve().parents[2] / "target/tmp/python"


class Way(NamedTuple):
    """A way to do a job. Without a batch call of its own, a batch is `list(map(single, …))`."""

    single: Callable[[str], Any]
    batch: Callable[[list[str]], Any] | None = None
    # Brings an answer to the form in which the two contestants' are compared.
    comparable: Callable[[Any], object] = lambda answer: answer


Jobs = dict[str, Way]


def inside(package: str, name: str) -> str:
    spec = find_spec(package)
    assert spec and spec.origin, f"pip install {package}"
    return str(Path(spec.origin).parent / name)


def ours(name: str) -> Any:
    import stemleaf

    return stemleaf.open(FOLDER / f"{name}.leaf")


def marisa() -> Jobs:
    import marisa_trie

    trie = marisa_trie.Trie()
    trie.mmap(str(FOLDER / "english.marisa"))
    return {
        "prefixes": Way(trie.prefixes, None, set),
        "in": Way(lambda key: key in trie),
    }


def beside_marisa() -> Jobs:
    words = ours("english")
    return {
        "prefixes": Way(words.prefixes, words.prefixes_batch, set),
        "in": Way(lambda key: key in words),
    }


def pymorphy() -> Jobs:
    import pymorphy3

    def readings(parses: Any) -> object:
        return {(it.normal_form, str(it.tag)) for it in parses}

    return {"analyze": Way(pymorphy3.MorphAnalyzer().parse, None, readings)}


def beside_pymorphy() -> Jobs:
    def readings(analyses: Any) -> object:
        return {(it.lemma, it.tags) for it in analyses}

    words = ours("russian")
    return {"analyze": Way(words.analyze, words.analyze_batch, readings)}


def symspell() -> Jobs:
    from symspellpy import SymSpell, Verbosity
    from symspellpy.editdistance import DistanceAlgorithm, EditDistance

    speller = SymSpell(
        distance_comparer=EditDistance(DistanceAlgorithm.DAMERAU_OSA_FAST)
    )
    speller.load_dictionary(
        inside("symspellpy", "frequency_dictionary_en_82_765.txt"), 0, 1
    )

    def near(found: Any) -> object:
        return {(it.term, it.distance) for it in found}

    def closest(word: str) -> Any:
        return speller.lookup(word, Verbosity.CLOSEST)

    def first(found: Any) -> object:
        return [it.term for it in found[:1]]

    return {
        "fuzzy, 1 edit": Way(
            lambda it: speller.lookup(it, Verbosity.ALL, 1), None, near
        ),
        "fuzzy, 2 edits": Way(
            lambda it: speller.lookup(it, Verbosity.ALL, 2), None, near
        ),
        "closest, by count": Way(
            closest, None, lambda found: [it.term for it in found]
        ),
        "suggest": Way(closest, None, first),
    }


def beside_symspell() -> Jobs:
    words = ours("counts")

    def way(job: str, number: int, comparable: Callable[[Any], object]) -> Way:
        single, batch = getattr(words, job), getattr(words, f"{job}_batch")
        return Way(
            lambda it: single(it, number), lambda it: batch(it, number), comparable
        )

    def near(found: Any) -> object:
        return {(it.key, it.distance) for it in found}

    def closest(word: str) -> list[str]:
        found = words.fuzzy(word, 1) or words.fuzzy(word, 2)
        keys = [it.key for it in found if it.distance == found[0].distance]
        return sorted(keys, key=lambda key: -int(words[key][0]))

    return {
        "fuzzy, 1 edit": way("fuzzy", 1, near),
        "fuzzy, 2 edits": way("fuzzy", 2, near),
        "closest, by count": Way(closest),
        "suggest": way("suggest", 5, lambda found: found[:1]),
    }


def fugashi() -> Jobs:
    import ipadic
    from fugashi import GenericTagger

    tagger = GenericTagger(f"{ipadic.MECAB_ARGS} -Owakati")

    def fields(nodes: Any) -> object:
        return [(it.surface, it.feature_raw) for it in nodes]

    return {
        "segment": Way(tagger, None, fields),
        "segment, reading each token": Way(lambda it: fields(tagger(it))),
        "split": Way(lambda it: tagger.parse(it).split(" ")),
    }


def beside_fugashi() -> Jobs:
    words = ours("ipadic")

    def fields(tokens: Any) -> object:
        return [(it.surface, it.features) for it in tokens]

    return {
        "segment": Way(words.segment, words.segment_batch, fields),
        "segment, reading each token": Way(
            lambda it: fields(words.segment(it)),
            lambda it: list(map(fields, words.segment_batch(it))),
        ),
        "split": Way(words.split, words.split_batch),
    }


def pyphen() -> Jobs:
    from pyphen import Pyphen

    german = Pyphen(inside("pyphen", "dictionaries/hyph_de_DE.dic"))
    return {"hyphenate": Way(german.inserted)}


def beside_pyphen() -> Jobs:
    german = ours("german")
    return {"hyphenate": Way(german.hyphenate, german.hyphenate_batch, "-".join)}


# For each peer, stemleaf and then the peer.
PAIRS = {
    "marisa-trie": (beside_marisa, marisa),
    "pymorphy3": (beside_pymorphy, pymorphy),
    "symspellpy": (beside_symspell, symspell),
    "fugashi": (beside_fugashi, fugashi),
    "pyphen": (beside_pyphen, pyphen),
}
