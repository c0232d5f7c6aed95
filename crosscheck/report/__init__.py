"""Comparisons as a report: text, HTML, Markdown and JSON, with pictures."""
