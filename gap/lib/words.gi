# Elements and their words. A word is a list of letters from 1, and letter -a
# is the inverse of letter a.

# A word for x, or `fail` if x is not an element.
CONGRUA.Word := function(model, x)
  if not IsCollsElms(FamilyObj(model.semigroup), FamilyObj(x)) then
    return fail;
  fi;
  return model.word(x);
end;

# The words of a list of pairs, one after another; or what is wrong with it.
CONGRUA.WordsOfPairs := function(model, pairs)
  local words, pair;
  words := [];
  for pair in pairs do
    if not IsDenseList(pair) or Length(pair) <> 2 then
      return StringFormatted("must hold lists of length 2, and item {} {}",
                             Length(words) / 2 + 1, "is not one");
    fi;
    Append(words, List(pair, x -> CONGRUA.Word(model, x)));
    if fail in words{Length(words) - [0, 1]} then
      return StringFormatted("must hold pairs of elements of the {} {} {}",
                             "semigroup, and item", Length(words) / 2,
                             "is not one");
    fi;
  od;
  return words;
end;

CONGRUA.Evaluate := function(model, word)
  local letter, x, i;
  if IsEmpty(word) then
    return One(model.semigroup);
  fi;
  letter := function(a)
    if a < 0 then
      return model.generators[-a] ^ -1;
    fi;
    return model.generators[a];
  end;
  x := letter(word[1]);
  for i in [2 .. Length(word)] do
    x := x * letter(word[i]);
  od;
  return x;
end;

# For each node of a graph but an extra root, an element of its class.
CONGRUA.Representatives := function(model, graph, side)
  local start, times, values;
  start := fail;
  if model.root = 0 then
    start := One(model.semigroup);
  fi;
  times := function(x, a)
    if IsIdenticalObj(x, fail) then
      return model.generators[a];
    elif side.code = CONGRUA.Left.code then
      return model.generators[a] * x;
    fi;
    return x * model.generators[a];
  end;
  values := CONGRUA.AlongTree(CONGRUA_Rows(graph), start, times);
  return values{[1 + model.root .. Length(values)]};
end;

# The elements of a finite semigroup, in short-lex order of their least words,
# with their nodes in the Cayley graph.
CONGRUA.ShortLexListing := function(model)
  local graph;
  graph := CONGRUA_RightGraph(CONGRUA.Cayley(model));
  return rec(elements := CONGRUA.Representatives(model, graph, CONGRUA.Right),
             nodes := [1 + model.root .. CONGRUA_Nodes(graph)]);
end;

CONGRUA.Peer.Listing := CONGRUA.ShortLexListing;

# The same, in the order of AsListCanonical.
CONGRUA.Listing := function(model)
  if not IsBound(model.listing) then
    model.listing := MakeImmutable(CONGRUA.Peer.Listing(model));
  fi;
  return model.listing;
end;

CONGRUA.SemigroupParameter := CONGRUA.Parameter(IsSemigroup, "a semigroup",
  {S, _} -> CONGRUA_Model(S));

CONGRUA.FiniteParameter := CONGRUA.Parameter(IsSemigroup, "a semigroup",
function(S, _)
  local model;
  model := CONGRUA_Model(S);
  if IsStringRep(model) or CONGRUA.WhyNotFinite(model) = false then
    return model;
  fi;
  return Concatenation("must be finite, and it ", CONGRUA.WhyNotFinite(model));
end);

# Pairs of elements of the first argument.
CONGRUA.PairsParameter := CONGRUA.Parameter(IsListOrCollection,
  "a list of pairs", {pairs, before} -> CONGRUA.WordsOfPairs(before[1], pairs));

# The order of lookups, wherever Semigroups does not define it.
InstallOtherMethod(AsListCanonical, "Congrua", [IsSemigroup], -SUM_FLAGS,
function(S)
  local model;
  model := CONGRUA.FiniteParameter.read(S, []);
  if IsString(model) then
    TryNextMethod();
  fi;
  return MakeImmutable(CONGRUA.ShortLexListing(model).elements);
end);
