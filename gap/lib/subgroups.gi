# Low-index subgroups of finitely presented groups. A subgroup's coset table is
# the word graph of its right congruence, with a column for each inverse.
#
# For a proper subgroup, GAP's methods find a presentation and come back here.

CONGRUA.CosetTable := function(rows)
  local cosets, table, column, inverse;
  cosets := [1 .. Length(rows)];
  table := [];
  for column in TransposedMatMutable(rows) do
    inverse := ShallowCopy(column);
    inverse{column} := cosets;
    Add(table, column);
    Add(table, inverse);
  od;
  if not IsEmpty(table) then
    StandardizeTable(table);
  fi;
  return table;
end;

CONGRUA.Subgroup := function(G, rows)
  local H;
  H := SubgroupOfWholeGroupByCosetTable(FamilyObj(G), CONGRUA.CosetTable(rows));
  if HasSize(G) and Size(G) < infinity then
    SetSize(H, Size(G) / Length(rows));
  fi;
  return H;
end;

# One subgroup from each class that has a member containing the words `included`
# and none containing a word of `excluded`.
CONGRUA.StartSubgroups := function(model, included, n, excluded, anyOrder)
  local withIdentity, search, query;
  withIdentity := words -> Concatenation(List(words, word -> [word, []]));
  search := CONGRUA.Search(model, CONGRUA.Right, n, withIdentity(included));
  search.filters := ["upToConjugacy"];
  query := CONGRUA.Query(search);
  if not IsEmpty(excluded) then
    CONGRUA_ExcludeConjugates(query, CONGRUA.Handle(model), excluded);
  fi;
  return CONGRUA_List(query, search.threads, anyOrder);
end;

# Sorting gives the iterator's order, in less time than an ordered search takes.
CONGRUA.Subgroups := function(model, included, n, excluded)
  local listing;
  listing := CONGRUA.StartSubgroups(model, included, n, excluded, true);
  return List(Set(CONGRUA.Drain(listing), CONGRUA_Rows),
              rows -> CONGRUA.Subgroup(model.semigroup, rows));
end;

CONGRUA.IteratorOfSubgroups := {model, included, n, excluded} ->
  CONGRUA.Iterator(
    {} -> CONGRUA.StartSubgroups(model, included, n, excluded, false),
    graph -> CONGRUA.Subgroup(model.semigroup, CONGRUA_Rows(graph)));

CONGRUA.FpGroupParameter := CONGRUA.Parameter(
  IsFpGroup, "a finitely presented group", {G, _} -> CONGRUA_Model(G));

CONGRUA.SubgroupParameter := CONGRUA.Parameter(IsSubgroupFpGroup, "a subgroup",
function(H, before)
  if not IsIdenticalObj(FamilyObj(H), FamilyObj(before[1].semigroup)) then
    return "must be a subgroup of the 1st";
  fi;
  return List(GeneratorsOfGroup(H), before[1].word);
end);

# Elements of the group, or of the free group that it comes from. GAP's own
# method ignores the empty word, and so does this one.
CONGRUA.ExcludedParameter := CONGRUA.Parameter(IsList, "a list",
function(excluded, before)
  local free, words;
  free := FreeGroupOfFpGroup(before[1].semigroup);
  words := List(excluded, function(x)
    if IsCollsElms(FamilyObj(free), FamilyObj(x)) then
      return LetterRepAssocWord(x);
    fi;
    return CONGRUA.Word(before[1], x);
  end);
  if not IsDenseList(words) or fail in words then
    return "must hold elements of the 1st";
  fi;
  return Difference(words, [[]]);
end);

# Installs the forms (G[, H], n[, excluded]).
CONGRUA.InstallSubgroups := function(name, run)
  local G, H, n, excluded, install;
  G := CONGRUA.FpGroupParameter;
  H := CONGRUA.SubgroupParameter;
  n := CONGRUA.IndexParameter;
  excluded := CONGRUA.ExcludedParameter;
  install := function(parameters, body)
    CONGRUA.Install(name, parameters, ReturnFalse, body);
  end;
  install([G, n], {G, n} -> run(G, [], n, []));
  install([G, H, n], {G, H, n} -> run(G, H, n, []));
  install([G, n, excluded], {G, n, excluded} -> run(G, [], n, excluded));
  install([G, H, n, excluded], run);
end;

CONGRUA.InstallSubgroups("LowIndexSubgroupsFpGroup", CONGRUA.Subgroups);
CONGRUA.InstallSubgroups("LowIndexSubgroupsFpGroupIterator",
                         CONGRUA.IteratorOfSubgroups);

CONGRUA.Install("LowIndexSubgroups",
                [CONGRUA.FpGroupParameter, CONGRUA.IndexParameter], ReturnFalse,
                {model, n} -> CONGRUA.Subgroups(model, [], n, []));
