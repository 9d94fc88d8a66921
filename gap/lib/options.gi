# The options record of the LowIndexCongruences family.
#
# Each option has a function that takes its value and the model. It returns
# either the components that the option gives to a search, or a complaint.

CONGRUA.Options := rec();

CONGRUA.Options.side := function(name, _)
  local side;
  side := First(CONGRUA.Sides, side -> side.name = name);
  if side = fail then
    return "must be \"right\", \"left\" or \"two-sided\"";
  fi;
  return rec(side := side);
end;

Perform(["include", "exclude"], function(name)
  CONGRUA.Options.(name) := function(pairs, model)
    local words, components;
    if not IsListOrCollection(pairs) then
      return "must be a list of pairs";
    fi;
    words := CONGRUA.WordsOfPairs(model, pairs);
    if IsStringRep(words) then
      return words;
    fi;
    components := rec();
    components.(name) := words;
    return components;
  end;
end);

CONGRUA.Options.upToConjugacy := function(value, model)
  if value <> true and value <> false then
    return "must be true or false";
  elif value and not IsGroup(model.semigroup) then
    return "is for groups, and the 1st argument is not one";
  fi;
  return rec(upToConjugacy := value);
end;

CONGRUA.Options.anyOrder := function(value, _)
  if value <> true and value <> false then
    return "must be true or false";
  fi;
  return rec(anyOrder := value);
end;

CONGRUA.Options.threads := function(threads, _)
  if not IsSmallIntRep(threads) or threads < 0 then
    return "must be a non-negative integer";
  fi;
  return rec(threads := threads);
end;

CONGRUA.Options.engine := function(name, _)
  if not IsString(name) then
    return "must be a string";
  fi;
  return rec(engine := CopyToStringRep(name));
end;

# The kernel calls the wrapper, which checks the answer of the user's function.
CONGRUA.Options.refiner := function(refiner, model)
  local letters, wrapper;
  if not IsFunction(refiner) then
    return "must be a function";
  fi;
  letters := [1 .. Length(model.generators)];
  wrapper := function(rows, mayGrow)
    local nodes, answer;
    nodes := [1 .. Length(rows)];
    answer := CallFuncListWrap(refiner, [rec(rows := rows, mayGrow := mayGrow,
      isComplete := ForAll(rows, row -> not 0 in row))]);
    if answer = [true] then
      return [];
    elif answer = [false] then
      return false;
    elif IsEmpty(answer) or not IsDenseList(answer[1])
        or not ForAll(answer[1], edge -> IsDenseList(edge) and Length(edge) = 3
            and edge[1] in nodes and edge[2] in letters and edge[3] in nodes)
        then
      ErrorNoReturn("the refiner must return true, false or a list of edges ",
                    "[node, letter, target] between nodes of the graph");
    fi;
    return PlainListCopy(Concatenation(answer[1]));
  end;
  return rec(refiner := wrapper);
end;

CONGRUA.OptionsParameter := CONGRUA.Parameter(IsRecord, "a record",
function(options, before)
  local search, name, components, component;
  search := CONGRUA.Search(before[1], CONGRUA.Right, before[2], []);
  for name in Set(RecNames(options)) do
    if not IsBound(CONGRUA.Options.(name)) then
      return StringFormatted("has the unknown option {}; the options are {}",
        name, JoinStringsWithSeparator(Set(RecNames(CONGRUA.Options)), ", "));
    fi;
    components := CONGRUA.Options.(name)(options.(name), before[1]);
    if IsString(components) then
      return StringFormatted("has the option {}, which {}", name, components);
    fi;
    for component in RecNames(components) do
      search.(component) := components.(component);
    od;
  od;
  return search;
end);
