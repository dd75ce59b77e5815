"""The message catalogues."""

from pathlib import Path
from string import Formatter

import pytest

from sismacheck.i18n import Message, in_language, load_messages

ROOT = Path(__file__).parents[1]
CATALOGUES = sorted(path for folder in ("checker", "extractors") for path in (ROOT / folder).rglob("messages/*.toml"))


def fields(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name}


@pytest.mark.parametrize("path", CATALOGUES, ids=lambda path: path.name)
def test_both_languages_take_the_same_values(path):
    messages = load_messages(path)
    assert messages
    assert [name for name, message in messages.items() if fields(message.it) != fields(message.en)] == []


def test_a_phrase_has_each_languages_decimal_mark_and_keeps_report_text_as_it_is():
    phrase = Message("{value} in {name}", "{value} in {name}")(value=1.5, name="rev.1.2 {x}")
    assert (in_language(phrase, "it"), in_language(phrase, "en")) == ("1,5 in rev.1.2 {x}", "1.5 in rev.1.2 {x}")
