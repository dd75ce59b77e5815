"""Typesets fixtures/sample.pdf and fixtures/screenshot.png from their Markdown."""

import sys
from pathlib import Path

from PIL import Image, ImageOps

ROOT = Path(__file__).parents[1]


def main() -> None:
    sys.path.insert(0, str(ROOT))
    from benchmarks.synthetic.typesetting import pictures, typeset

    fixtures = ROOT / "fixtures"
    (fixtures / "sample.pdf").write_bytes(typeset((fixtures / "sample.md").read_text("utf-8")))
    pages = pictures(typeset((fixtures / "correct.md").read_text("utf-8")))
    pages = [
        page.crop((0, box[1] - 20, page.width, box[3] + 20))
        for page in pages
        if (box := ImageOps.invert(page).getbbox())
    ]
    picture = Image.new("L", (pages[0].width, sum(page.height for page in pages)), "white")
    for index, page in enumerate(pages):
        picture.paste(page, (0, sum(each.height for each in pages[:index])))
    picture.quantize(16).save(fixtures / "screenshot.png", optimize=True)


if __name__ == "__main__":
    main()
