"""The papers' worked examples, printed beside computed."""
