# Faithful actions of a finite semigroup on few points.

CONGRUA.Share(DeclareAttribute, ["MinimalFaithfulTransformationDegree",
                                 "SmallerDegreeTransformationRepresentation"]);

# The argument forms are (S) and (S, options).
DeclareOperation("FaithfulActionOfLeastDegree", [IsSemigroup]);
