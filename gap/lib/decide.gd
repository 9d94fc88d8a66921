# The word problem, and evidence about presentations. None of it need end, so
# the last argument is a time in seconds.

# (S, x, y, seconds)
DeclareOperation("DecideEquality", [IsSemigroup, IsObject, IsObject, IsObject]);

# (S, seconds)
DeclareOperation("DecideRedundancy", [IsSemigroup, IsObject]);

# (S, T, n, seconds)
DeclareOperation("CompareNumbersOfCongruences",
                 [IsSemigroup, IsSemigroup, IsObject, IsObject]);
