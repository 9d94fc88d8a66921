# Elements that the library can multiply are passed as they are, so that it need
# not list S. Others are passed as words.

CONGRUA.SubsemigroupParameter := CONGRUA.Parameter(IsSemigroup, "a semigroup",
function(T, before)
  local model, generators;
  model := before[1];
  if not IsIdenticalObj(FamilyObj(T), FamilyObj(model.semigroup)) then
    generators := [fail];
  elif IsBound(model.isNative) then
    generators := List(GeneratorsOfSemigroup(T), CONGRUA.NativeElement);
  else
    generators := List(GeneratorsOfSemigroup(T), model.word);
  fi;
  if ForAny(generators, x -> IsIdenticalObj(x, fail)) then
    return "must be a subsemigroup of the 1st";
  fi;
  return generators;
end);

# In a finite semigroup the relative D- and J-classes are the same.
Perform([["R", CONGRUA.Right], ["L", CONGRUA.Left], ["D", CONGRUA.TwoSided]],
function(row)
  CONGRUA.Serve(StringFormatted("Relative{}ClassReps", row[1]),
  [CONGRUA.FiniteParameter, CONGRUA.SubsemigroupParameter],
  function(model, generators)
    local job;
    job := CONGRUA_RelativeClasses(CONGRUA.Handle(model), row[2].code,
                                   generators, IsBound(model.isNative),
                                   CONGRUA.Threads());
    return List(CONGRUA.Finish(job), word -> CONGRUA.Evaluate(model, word));
  end);
end);
