# Congrua serves names that belong to the packages Semigroups and Digraphs,
# which may be loaded before it, after it, or never.

# Everything private.
BindGlobal("CONGRUA", rec());

# The names that had no owner when Congrua was loaded.
CONGRUA.Declared := [];

# `declare` must be what the owner uses, or the owner will fail to load. Each
# name is declared for a filter of its own that nothing has, so that the owner's
# declarations and methods raise no warning.
CONGRUA.Share := function(declare, names)
  local name, nothing;
  for name in names do
    if IsBoundGlobal(name) and IsOperation(ValueGlobal(name)) then
      continue;
    fi;
    nothing := NewFilter("CONGRUA_IsNothing", 0);
    if declare = DeclareOperation then
      nothing := [nothing];
    fi;
    declare(name, nothing);
    AddSet(CONGRUA.Declared, name);
  od;
end;

# `code` is the side's number in congrua.h, and `infix` is its part in names.
CONGRUA.Right := rec(code := 0, name := "right", infix := "Right",
                     filter := IsRightMagmaCongruence
                               and IsRightSemigroupCongruence,
                     pairs := GeneratingPairsOfRightMagmaCongruence);
CONGRUA.Left := rec(code := 1, name := "left", infix := "Left",
                    filter := IsLeftMagmaCongruence
                              and IsLeftSemigroupCongruence,
                    pairs := GeneratingPairsOfLeftMagmaCongruence);
CONGRUA.TwoSided := rec(code := 2, name := "two-sided", infix := "",
                        filter := IsMagmaCongruence and IsSemigroupCongruence,
                        pairs := GeneratingPairsOfMagmaCongruence);
CONGRUA.Sides := [CONGRUA.Right, CONGRUA.Left, CONGRUA.TwoSided];

# Names in which {} stands for each side's infix in turn.
CONGRUA.ForEachSide := patterns -> ListX(patterns, CONGRUA.Sides,
  {pattern, side} -> StringFormatted(pattern, side.infix));

# What depends on whether Semigroups is loaded. Each topic puts its own way
# here, and semigroups.g replaces it.
CONGRUA.Peer := rec(isLoaded := false);
