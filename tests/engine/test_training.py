import cv2
import fontpkg_pt_serif
import pytest

from tests.engine.drawing import ENGLISH, RUSSIAN, UKRAINIAN, Sheet, flat, read

pytest.importorskip("torch", reason="training needs the `train` extra")

from recognition.classification.network import Network
from recognition.training import __main__ as rebuild
from recognition.training import finetune
from recognition.training.loop import steps_done


def test_one_command_rebuilds_the_weights_and_resumes(tmp_path):
    for language, text in {"ru": RUSSIAN, "uk": UKRAINIAN, "en": ENGLISH}.items():
        (tmp_path / f"{language}.txt").write_text(f"{text}\n{text}", "utf-8")
    checkpoint, out = tmp_path / "lines.pt", tmp_path / "weights"
    options = {
        "fonts": fontpkg_pt_serif.ROOT,
        "checkpoint": checkpoint,
        "out": out,
        "english-words": tmp_path / "en.txt",
    }
    arguments = [str(tmp_path), "--steps=2", *(f"--{name}={value}" for name, value in options.items())]
    rebuild.main([*arguments, "--minutes=0"])
    assert (steps_done(checkpoint), out.exists()) == (0, False)
    rebuild.main(arguments)
    assert steps_done(checkpoint) == 2
    assert len(list(out.glob("words_*"))) == 3
    assert Network(out / "lines.onnx").classify(Sheet(64, 32).pixels[..., 0]).sum(axis=1) == pytest.approx(
        [1] * 16, 1e-3
    )


def test_fine_tuning_learns_from_corrected_lines(tmp_path, capsys):
    """The label says ‹§› where the picture has ‹&›, which only these lines can teach."""
    picture = Sheet(420, 70).write(10, 10, "пункт & договора").pixels
    for name, text in {"good": "пункт § договора", "stray": "совсем другая строка текста"}.items():
        (tmp_path / f"{name}.png").write_bytes(cv2.imencode(".png", picture)[1])
        (tmp_path / f"{name}.gt.txt").write_text(text, "utf-8-sig")
    weights = tmp_path / "tuned.onnx"
    finetune.main([str(tmp_path), f"--out={weights}", f"--fonts={tmp_path}", "--steps=60"])
    assert "stray.png: left out" in capsys.readouterr().err
    assert "§" not in read(picture).text
    assert read(picture, weights=weights).text == "пункт § договора"
    assert flat(read(Sheet().paragraph(120, 90, RUSSIAN).pixels, weights=weights).text) == RUSSIAN


def test_fine_tuning_with_no_lines_says_what_it_needs(tmp_path):
    with pytest.raises(SystemExit, match=r"NAME\.gt\.txt"):
        finetune.main([str(tmp_path), f"--out={tmp_path / 'tuned.onnx'}"])
