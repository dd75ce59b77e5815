"""Bytes to Document. Readers are asked in this order, and load their libraries only to read."""

from sismacheck.reading import Reader
from sismacheck_extractors.readers.text import TextReader

READERS: tuple[Reader, ...] = (TextReader(),)
