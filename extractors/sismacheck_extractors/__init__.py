"""Readers (bytes to Document) and extractors (Document to claims)."""
