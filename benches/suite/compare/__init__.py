"""The paper's performance appendix, run again. `make compare` writes docs/comparison.md."""
