import os
from collections.abc import Iterator
from pathlib import Path

import pytest
import stemleaf
from kit import LIST, run

AFF = "SET UTF-8\nTRY esiart\nSFX S Y 1\nSFX S 0 s .\nPFX U Y 1\nPFX U 0 un .\n"
MECAB = {
    "words.csv": "東京,1,1,3000,名詞,トウキョウ\n都,1,1,3500,名詞,ト\nに,0,0,1000,助詞,ニ\n",
    "matrix.def": "2 2\n0 0 0\n0 1 -100\n1 0 -50\n1 1 300\n",
    "char.def": "DEFAULT 0 1 0\nSPACE 0 1 0\n0x0020 SPACE\n",
    "unk.def": "DEFAULT,0,0,5000,記号,*\nSPACE,0,0,5000,空白,*\n",
    "dicrc": "config-charset = UTF-8\n",
}


@pytest.fixture(scope="session", autouse=True)
def installed(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Path]:
    """Installs `xx_XX`, with its patterns, and `tokyo`, and keeps the user's cache out of it."""
    folder = tmp_path_factory.mktemp("installed")
    files = {
        "xx_XX.aff": AFF,
        "xx_XX.dic": "4\ntie/SU\nreceive/S\ncafé/S\nbanana/S\n",
        "hyph_xx_XX.dic": "UTF-8\nLEFTHYPHENMIN 1\nRIGHTHYPHENMIN 1\n1na\n",
        **{f"tokyo/{name}": text for name, text in MECAB.items()},
    }
    (folder / "tokyo").mkdir()
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("DICPATH", os.fspath(folder))
        patch.setenv("XDG_CACHE_HOME", os.fspath(tmp_path_factory.mktemp("cache")))
        yield folder


@pytest.fixture(scope="session")
def es() -> stemleaf.Dictionary:
    return stemleaf.open("es")


@pytest.fixture
def leaf(tmp_path: Path) -> Path:
    """A small list, as the command builds it."""
    path = tmp_path / "list.leaf"
    run("build", "-o", path, "-", lines=LIST)
    return path
