# A *search* is a record with the components below. `include` and `exclude`
# hold the words of pairs, and `filters` the names of the options that are true.
# options.gi may add more.

CONGRUA.Search := {model, side, bound, include} ->
  rec(model := model, side := side, bound := bound, include := include,
      exclude := [], filters := [], anyOrder := false,
      threads := CONGRUA.Threads());

# The bound as the library takes it: `fail` stands for none.
CONGRUA.Bound := function(search)
  local model;
  model := search.model;
  if search.bound <> infinity then
    return Minimum(search.bound, 2 ^ 31);
  elif CONGRUA.WhyNotFinite(model) = false then
    return fail;
  elif model.isFinite <> false
      and (CONGRUA.Peer.isLoaded or HasSize(model.semigroup))
      and Size(model.semigroup) < infinity then
    return Minimum(Size(model.semigroup), 2 ^ 31);
  fi;
  ErrorNoReturn("the 1st argument ", CONGRUA.WhyNotFinite(model),
                ": give a bound on the index as the 2nd argument");
end;

# Conjugacy needs the library's kind `group`, whose graphs have no extra root.
CONGRUA.DropsRoot := search ->
  search.model.root = 1 and "upToConjugacy" in search.filters;

# The identity is the element that has the same row as the root.
CONGRUA.GroupHandle := function(model)
  local rows, swap;
  rows := CONGRUA_Rows(CONGRUA_RightGraph(CONGRUA.Cayley(model)));
  swap := ();
  if rows[2] <> rows[1] then
    swap := (1, Position(rows, rows[1], 1) - 1);
  fi;
  rows := List(rows{[2 .. Length(rows)]}, row -> OnTuples(row - 1, swap));
  return CONGRUA_FromCayleyGraph(CONGRUA.GROUP,
                                 CONGRUA.Standardize(Permuted(rows, swap)));
end;

# Shows a refiner the complete graphs of such a search with their extra root, as
# it would see them without conjugacy.
CONGRUA.RootedRefiner := refiner -> function(rows, _)
  local edges;
  if ForAny(rows, row -> 0 in row) then
    return [];
  fi;
  rows := CONGRUA_Rows(CONGRUA.WithExtraRoot(CONGRUA.Standardize(rows)));
  edges := refiner(rows, false);
  if edges = false or ForAny([3, 6 .. Length(edges)],
                             i -> rows[edges[i - 2]][edges[i - 1]] <> edges[i])
      then
    return false;
  fi;
  return [];
end;

CONGRUA.Query := function(search)
  local handle, query, name;
  if CONGRUA.DropsRoot(search) then
    handle := CONGRUA.GroupHandle(search.model);
  else
    handle := CONGRUA.Handle(search.model);
  fi;
  query := CONGRUA_Query(handle, search.side.code, CONGRUA.Bound(search),
                         search.include, search.exclude);
  for name in search.filters do
    CONGRUA_Filter(query, name);
  od;
  if IsBound(search.wordSolver) then
    CONGRUA_SetWordSolver(query, search.wordSolver);
  fi;
  if IsBound(search.engine) then
    CONGRUA_SetEngine(query, search.engine);
  fi;
  if IsBound(search.refiner) and CONGRUA.DropsRoot(search) then
    CONGRUA_Refine(query, CONGRUA.RootedRefiner(search.refiner));
  elif IsBound(search.refiner) then
    CONGRUA_Refine(query, search.refiner);
  fi;
  return query;
end;

CONGRUA.Count := function(search)
  local job;
  job := CONGRUA.StartWith(search,
    settings -> CONGRUA_Count(CONGRUA.Query(search), settings));
  CONGRUA.DropIfTiny(search.model);
  return CONGRUA.Finish(job);
end;

CONGRUA.Start := function(search)
  if IsBound(search.checkpoint) then
    CONGRUA.Refuse(3, "has the option checkpoint, which is for counts alone");
  fi;
  return CONGRUA_List(CONGRUA.Query(search), search.threads, search.anyOrder);
end;

CONGRUA.ResultConstructor := function(search)
  local construct;
  construct := CONGRUA.Constructor(search.model, search.side, true);
  if CONGRUA.DropsRoot(search) then
    return graph -> construct(CONGRUA.WithExtraRoot(graph));
  fi;
  return construct;
end;

CONGRUA.Results := search -> List(CONGRUA.Drain(CONGRUA.Start(search)),
                                  CONGRUA.ResultConstructor(search));

CONGRUA.IteratorOfResults := search -> CONGRUA.Iterator(
  {} -> CONGRUA.Start(search), CONGRUA.ResultConstructor(search));

CONGRUA.IndexParameter := CONGRUA.PlainParameter(IsPosInt,
                                                 "a positive integer");

# Installs the forms (S), (S, n) and (S, n, pairs).
CONGRUA.InstallSearch := function(install, name, side, run)
  local parameters;
  parameters := [CONGRUA.SemigroupParameter, CONGRUA.IndexParameter,
                 CONGRUA.PairsParameter];
  install(name, parameters{[1]},
          model -> run(CONGRUA.Search(model, side, infinity, [])));
  install(name, parameters{[1, 2]},
          {model, n} -> run(CONGRUA.Search(model, side, n, [])));
  install(name, parameters,
          {model, n, words} -> run(CONGRUA.Search(model, side, n, words)));
end;

Perform([[CONGRUA.Serve, "Right", CONGRUA.Right],
         [CONGRUA.Serve, "Left", CONGRUA.Left],
         [CONGRUA.Provide, "TwoSided", CONGRUA.TwoSided]], function(row)
  CONGRUA.InstallSearch(row[1],
    StringFormatted("NumberOf{}Congruences", row[2]), row[3], CONGRUA.Count);
  CONGRUA.InstallSearch(row[1],
    StringFormatted("IteratorOf{}Congruences", row[2]), row[3],
    CONGRUA.IteratorOfResults);
end);

CONGRUA.BoundParameter := CONGRUA.Parameter(IsObject, "anything", function(n, _)
  if IsPosInt(n) or IsInfinity(n) then
    return n;
  fi;
  return "must be a positive integer or infinity";
end);

CONGRUA.SearchParameter := CONGRUA.OptionsParameter(
  ["anyOrder", "checkpoint", "engine", "exclude", "faithful", "groupQuotient",
   "include", "maximal", "rees", "refiner", "side", "threads", "upToConjugacy",
   "wordSolver"],
  before -> CONGRUA.Search(before[1], CONGRUA.Right, before[2], []));

Perform([["NumberOfLowIndexCongruences", CONGRUA.Count],
         ["LowIndexCongruences", CONGRUA.Results],
         ["IteratorOfLowIndexCongruences", CONGRUA.IteratorOfResults]],
function(row)
  CONGRUA.Provide(row[1], [CONGRUA.SemigroupParameter, CONGRUA.BoundParameter],
    {model, n} -> row[2](CONGRUA.Search(model, CONGRUA.Right, n, [])));
  CONGRUA.Provide(row[1], [CONGRUA.SemigroupParameter, CONGRUA.BoundParameter,
                           CONGRUA.SearchParameter],
    {_, _1, search} -> row[2](search));
end);
