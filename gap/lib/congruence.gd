# A congruence that Congrua found. Its components are
#
#   model   the model of its semigroup
#   side    one of CONGRUA.Sides
#   graph   its standard word graph for that side
#   words   the words of generating pairs for that side, one after another
#   index   its number of classes
#
# Either `graph` or `words` is there from the start, and the others are found
# when they are needed. None of them is a handle.
DeclareCategory("IsCongruaCongruence",
                IsEquivalenceRelation and IsAttributeStoringRep);

# A congruence that a low-index search found.
DeclareCategory("CONGRUA_IsByWordGraph", IsCongruaCongruence);

DeclareOperation("RowsOfWordGraph", [IsCongruaCongruence]);

CONGRUA.Share(DeclareAttribute,
              ["CongruenceHandednessString",
               "GeneratingPairsOfLeftRightOrTwoSidedCongruence",
               "NrEquivalenceClasses",
               "WordGraph"]);
CONGRUA.Share(DeclareOperation, ["CongruenceTestMembershipNC"]);
