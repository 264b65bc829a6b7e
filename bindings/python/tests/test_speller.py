"""Several dictionaries at once, added words, and documents with markup."""

import copy
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
import stemleaf


def wrong(speller: stemleaf.Speller, text: str) -> list[str]:
    return [word.surface for word in speller.misspellings(text)]


def test_any_dictionary_may_have_a_word() -> None:
    speller = stemleaf.Speller("xx_XX", stemleaf.open("es", personal=["tuitear"]))
    assert wrong(speller, "unties ventanas tuitear zz") == ["zz"]
    assert speller.check("Ventanas") and not speller.check("zz")
    assert speller.suggest("recieve", 1) == ["receive"]
    assert speller.suggest("ventnaa", 1) == ["ventana"]
    assert speller.suggest("ventana") == []


def test_added_words_reach_every_thread_and_no_dictionary(
    es: stemleaf.Dictionary,
) -> None:
    speller = stemleaf.Speller(es)

    def learn(number: int) -> list[str]:
        speller.add_word(f"zz{number}")
        return wrong(speller, f"zz{number} " * 200)

    with ThreadPoolExecutor(4) as pool:
        assert not any(pool.map(learn, range(100)))
        everything = " ".join(f"zz{number}" for number in range(101))
        found = pool.map(wrong, [speller] * 20, [everything] * 20)
        assert list(found) == [["zz100"]] * 20
    assert not es.check("zz0")


def test_a_copy_has_the_added_words_and_goes_its_own_way() -> None:
    speller = stemleaf.Speller("xx_XX", "es")
    speller.add_word("stemleaf")
    for twin in pickle.loads(pickle.dumps(speller)), copy.copy(speller):
        twin.add_word("zz")
        assert wrong(twin, "stemleaf zz casa qq") == ["qq"]
        assert twin.suggest("stemlaef", 1) == ["stemleaf"]
    assert not speller.check("zz")


def test_what_cannot_serve_is_refused() -> None:
    with pytest.raises(TypeError, match="at least one"):
        stemleaf.Speller()
    with pytest.raises(TypeError, match="Dictionary"):
        stemleaf.Speller(["es"])  # type: ignore[arg-type]
    speller = stemleaf.Speller("es")
    with pytest.raises(ValueError, match="one word"):
        speller.add_word("two\nlines")
    assert speller.check("casa")


def test_offsets_are_those_of_the_document(es: stemleaf.Dictionary) -> None:
    page = "<p class=😳>ni&ntilde;o <b>ma</b>&ntilde;ama</p>"
    words = es.words(page, markup="html")
    assert [(word.surface, page[word.start : word.end]) for word in words] == [
        ("niño", "ni&ntilde;o"),
        ("mañama", "ma</b>&ntilde;ama"),
    ]
    assert es.words_batch([page], markup="html") == [words]
    assert es.misspellings_batch([page], markup="html") == [words[1:]]
    assert stemleaf.Speller(es).misspellings(page, markup="html") == words[1:]
    assert "\tniño\t" in es.conllu(page, markup="html")
    assert es.hyphenate_text("`casa` casa", markup="markdown") == "`casa` ca-sa"
    with pytest.raises(ValueError, match="markup.*markdown"):
        es.words(page, markup="rst")  # type: ignore[arg-type]
