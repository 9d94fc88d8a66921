"""Congrua beside its rivals. `make bench` runs it; docs/development.md gives the method."""
