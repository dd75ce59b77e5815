"""Speed and accuracy measurements. docs/figures.md has their results."""
