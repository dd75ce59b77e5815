"""What readers and extractors tell the user, in Italian and English."""

from pathlib import Path

from sismacheck.i18n import Catalogue

say = Catalogue(Path(__file__).with_name("messages"))
