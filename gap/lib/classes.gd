# A class of one of Congrua's congruences, when Semigroups is not loaded.
# Its component `node` is its node in the congruence's graph.
DeclareCategory("CONGRUA_IsClass",
                IsEquivalenceClass and IsAttributeStoringRep);

CONGRUA.Share(DeclareAttribute,
              ["EquivalenceRelationCanonicalLookup",
               "EquivalenceRelationCanonicalPartition",
               "EquivalenceRelationLookup",
               "EquivalenceRelationPartitionWithSingletons",
               "NonTrivialEquivalenceClasses"]);
CONGRUA.Share(DeclareOperation,
              ["OnLeftCongruenceClasses", "OnRightCongruenceClasses"]);
