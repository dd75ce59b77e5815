"""Positioned words to headings, paragraphs and tables. The PDF reader and OCR share it."""
