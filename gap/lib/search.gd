# Counting and listing the congruences with at most n classes.

CONGRUA.Share(DeclareAttribute,
              ["NumberOfLeftCongruences", "NumberOfRightCongruences"]);
CONGRUA.Share(DeclareOperation,
              ["IteratorOfLeftCongruences", "IteratorOfRightCongruences"]);

# The argument forms are (S), (S, n) and (S, n, pairs).
DeclareAttribute("NumberOfTwoSidedCongruences", IsSemigroup);
DeclareOperation("IteratorOfTwoSidedCongruences", [IsSemigroup]);

# The argument forms are (S, n) and (S, n, options).
DeclareOperation("NumberOfLowIndexCongruences", [IsSemigroup, IsCyclotomic]);
DeclareOperation("LowIndexCongruences", [IsSemigroup, IsCyclotomic]);
DeclareOperation("IteratorOfLowIndexCongruences", [IsSemigroup, IsCyclotomic]);
