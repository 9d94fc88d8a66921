# Principal and minimal congruences of a finite semigroup.

CONGRUA.Share(DeclareAttribute,
              CONGRUA.ForEachSide(["GeneratingPairsOfPrincipal{}Congruences",
                                   "Minimal{}CongruencesOfSemigroup",
                                   "Principal{}CongruencesOfSemigroup"]));
