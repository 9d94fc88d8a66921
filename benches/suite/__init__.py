"""Congrua beside its rivals. `make bench` and `make compare` run it;
docs/development.md gives the method."""
