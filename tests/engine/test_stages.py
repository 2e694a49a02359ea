import numpy as np
import pytest

from recognition.settings import Settings
from recognition.stages import show_stages
from tests.engine.drawing import Sheet


def test_every_stage_has_its_own_picture_and_the_text_comes_before_and_after_correction():
    sheet = Sheet(height=300).write(100, 60, "Остаток равен н0ль рублей")
    sheet.draw.line((100, 200, 1200, 200), "black", 3)
    stages = show_stages(sheet.pixels, Settings())
    assert list(stages.pictures) == ["grey", "deskewed", "binarised", "rules_removed", "lines", "words", "characters"]
    assert set(np.unique(stages.pictures["binarised"])) == {0, 255}
    assert stages.pictures["deskewed"][200, 600] < 50 < 200 < stages.pictures["rules_removed"][200, 600]
    assert stages.page.text == "Остаток равен ноль рублей"
    assert not any(word.uncorrected for word in stages.uncorrected.words)


@pytest.mark.parametrize("setting", [{"rotation": 45}, {"binarisation": "otsu"}, {"threshold": 2}, {"blur": -1}])
def test_a_wrong_setting_is_named(setting):
    with pytest.raises(ValueError, match=next(iter(setting))):
        Settings(**setting)
