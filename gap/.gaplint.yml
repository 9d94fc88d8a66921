# Aligned assignments make a one-line change touch its neighbours.
disable:
  - align-assignments
