"""Lemmas, guesses and scores are the command's. The treebank is model-labelled."""

import io
import pickle
from pathlib import Path

import pytest
import stemleaf
from kit import ask, run

TREEBANK = "1\tties\ttie\tNOUN\n2\twas\tbe\tAUX\n\n1\tcats\tcat\tNOUN\n"
TEXT = "😳 The ties was 3 bats, received"


@pytest.fixture
def learned(tmp_path: Path, installed: Path) -> Path:
    (tmp_path / "a.conllu").write_text(TREEBANK)
    path = tmp_path / "learned.leaf"
    sources = [tmp_path / "a.conllu", io.StringIO("1\tThe\tthe\tDET\n")]
    stemleaf.build(output=path, hunspell=installed / "xx_XX.dic", corpus=sources)  # type: ignore[arg-type]
    return path


@pytest.mark.parametrize("guess", [True, False])
def test_the_answers_are_the_commands(learned: Path, guess: bool) -> None:
    words = stemleaf.open(learned)
    [line] = ask("lemmatize", "-d", learned, *["--no-guess"] * (not guess), TEXT)
    lemmas = [word["lemma"] for word in line["words"]]
    assert lemmas[:4] == ["the", "tie", "be", "bat" if guess else "bats"]
    assert words.lemmatize(TEXT, guess=guess) == lemmas
    assert words.lemmatize_batch([TEXT, ""], guess=guess) == [lemmas, []]
    surfaces = [word["surface"] for word in line["words"]]
    assert words.lemma_batch(surfaces, guess=guess) == lemmas
    assert words.lemma(" bats\n", guess=guess) == lemmas[3]

    flags = ["-d", str(learned), *["--guess"] * guess]
    expected = [
        [{"guessed": False, **reading} for reading in word["analyses"]]
        for word in ask("analyze", *flags, TEXT)
    ]
    found = [word.analyses for word in words.words(TEXT, guess=guess)]
    assert [[it.to_dict() for it in readings] for readings in found] == expected
    assert words.analyze_batch(surfaces, guess=guess) == found
    conllu = run("analyze", *flags, "--format", "conllu", lines=[TEXT, "", "was"])
    assert words.conllu(f"{TEXT}\n\nwas", guess=guess) == conllu


def test_a_guess_shows_and_keeps_its_score(learned: Path) -> None:
    guess = stemleaf.open(learned).analyze("bats", guess=True)[0]
    assert repr(guess).endswith(f"score={guess.score}, guessed=True)")
    assert pickle.loads(pickle.dumps(guess)) == guess
    plain = stemleaf.Analysis("bat", "NOUN", ["bat", "s"])
    assert (plain.score, plain.guessed) == (None, False)


def test_a_dictionary_is_scored_against_a_treebank(learned: Path) -> None:
    scores = stemleaf.open(learned).evaluate(io.StringIO("1\twas\tbe\n2\tmen\tman\n"))
    assert scores["lemmas"] == stemleaf.Accuracy(right=1, total=2)
    with pytest.raises(stemleaf.SourceError, match="line 1"):
        stemleaf.build(corpus=io.StringIO("was be\n"))
    with pytest.raises(TypeError, match="a path or a file for corpus"):
        stemleaf.build(corpus=iter([TREEBANK]))  # type: ignore[call-overload]


def test_a_mecab_dictionary_without_base_forms_gives_the_words() -> None:
    assert stemleaf.open("tokyo").lemmatize("東京都に") == ["東京", "都", "に"]
