# Joins, meets and containment. The two-sided join and meet are GAP's own names.

CONGRUA.Share(DeclareOperation,
              ["IsSubrelation",
               "IsSuperrelation",
               "JoinLeftSemigroupCongruences",
               "JoinRightSemigroupCongruences",
               "MeetLeftSemigroupCongruences",
               "MeetRightSemigroupCongruences"]);

# The same relation as one of Congrua's congruences.
DeclareAttribute("CONGRUA_Adopted", IsEquivalenceRelation);
