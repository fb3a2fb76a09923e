"""Pages of findings, tables and figures, written as HTML and as Markdown."""
