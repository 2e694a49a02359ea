import numpy as np
import pytest

import recognition
from recognition.intake import combine_images
from tests.intake.drawing import assert_reads_like_clean, bilevel, page, pdf, saved, tiff, write
from tests.intake.test_read_images import exif, ink_on_nothing, stored_with


def test_photos_become_one_document_with_jpegs_untouched():
    photo = saved(stored_with(6), "JPEG", exif=exif(6))
    others = [saved(ink_on_nothing("RGB"), "PNG"), saved(page(), "WEBP"), tiff([bilevel(page())] * 2)]
    data = combine_images([photo, *others])
    assert photo in data
    pages = recognition.read(data).pages
    assert [one.rotation for one in pages] == [0] * 5
    for one in pages:
        assert_reads_like_clean(one.text)


@pytest.mark.parametrize("orientation", range(1, 9))
def test_each_photo_stands_upright(orientation):
    data = combine_images([saved(stored_with(orientation), "JPEG", exif=exif(orientation))])
    shown = recognition.page_image(data, 1)
    assert np.abs(np.asarray(shown, int) - np.asarray(page())).mean() < 2


@pytest.mark.parametrize(
    ("images", "code"),
    [([], "empty"), ([pdf(write)], "unknown_format"), ([saved(page(), "JPEG")[:9000]], "damaged")],
    ids=["none", "pdf", "cut off"],
)
def test_refusals(images, code):
    with pytest.raises(recognition.UnreadableFile) as refusal:
        combine_images(images)
    assert refusal.value.code == code
