# Green's classes of a finite semigroup S relative to a subsemigroup T.

CONGRUA.Share(DeclareOperation, ["RelativeDClassReps",
                                 "RelativeLClassReps",
                                 "RelativeRClassReps"]);
