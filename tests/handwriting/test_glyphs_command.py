import numpy as np
from PIL import Image

from edms.cli import main
from tests.handwriting.drawing import printed, written


def test_folders_and_images(tmp_path, capsys):
    (tmp_path / "цифры").mkdir()
    Image.fromarray(written("7")).save(seven := tmp_path / "цифры" / "семь.JPG")
    (tmp_path / "цифры" / "Thumbs.db").write_bytes(b"\0")
    ink = 255 - written("4")
    Image.fromarray(np.dstack([0 * ink] * 3 + [ink])).save(transparent := tmp_path / "four.png")
    assert main(["glyphs", "--alphabet", "digits", str(seven.parent), str(transparent)]) == 0
    rows = [line.split("\t") for line in capsys.readouterr().out.splitlines()]
    assert [row[:2] for row in rows] == [[str(seven), "7"], [str(transparent), "4"]]
    assert all(0.9 < float(row[2]) <= 1 for row in rows)


def test_a_refused_file_does_not_stop_the_others(tmp_path, capsys):
    Image.fromarray(printed("Ж")).save(tmp_path / "good.png")
    (tmp_path / "cut.png").write_bytes((tmp_path / "good.png").read_bytes()[:60])
    (tmp_path / "notes.txt").write_text("Просто текст", encoding="utf-8")
    (tmp_path / "empty").mkdir()
    names = ["cut.png", "notes.txt", "empty", "missing.png", "good.png"]
    assert main(["glyphs", "--alphabet", "russian", *(str(tmp_path / name) for name in names)]) == 1
    out, err = capsys.readouterr()
    assert out.split("\t")[1] == "Ж"
    for line, cause in zip(err.splitlines(), ["damaged", "not an image", "no images", "missing.png"], strict=True):
        assert cause in line
