CONGRUA.DegreeSettings := {model, anyAction} ->
  rec(model := model, side := CONGRUA.Right, anyAction := anyAction,
      seconds := infinity, threads := CONGRUA.Threads());

# The best action that is found in the time, as users get it.
CONGRUA.Action := function(settings, withProof)
  local search, seconds, isDone, best, action;
  search := CONGRUA_Degree(CONGRUA.Handle(settings.model), settings.side.code,
                           settings.anyAction);
  seconds := NewFloat(IsIEEE754FloatRep, settings.seconds);
  isDone := CONGRUA.Finish(CONGRUA.StartWith(settings,
    control -> CONGRUA_LowerDegree(search, withProof, seconds, control)));
  best := CONGRUA_BestAction(search);
  CONGRUA_Release(search);
  action := rec(isComplete := isDone, lowerBound := best.lowerBound,
                degree := fail, images := fail);
  if IsBound(best.graph) then
    action.degree := CONGRUA_Nodes(best.graph);
    action.images := List(TransposedMat(CONGRUA_Rows(best.graph)),
                          Transformation);
  fi;
  return action;
end;

CONGRUA.Provide("FaithfulActionOfLeastDegree", [CONGRUA.FiniteParameter],
  model -> CONGRUA.Action(CONGRUA.DegreeSettings(model, false), true));

CONGRUA.Provide("FaithfulActionOfLeastDegree",
  [CONGRUA.FiniteParameter,
   CONGRUA.OptionsParameter(
     ["anyAction", "checkpoint", "seconds", "side", "threads"],
     before -> CONGRUA.DegreeSettings(before[1], false))],
  {_, settings} -> CONGRUA.Action(settings, true));

CONGRUA.Serve("MinimalFaithfulTransformationDegree",
  [CONGRUA.FiniteParameterFor("MinimalFaithfulTransformationDegree")],
  model -> CONGRUA.Action(CONGRUA.DegreeSettings(model, true), true).degree);

CONGRUA.Peer.Isomorphism := MagmaIsomorphismByFunctionsNC;

# The isomorphism that sends the generators to `images`. Both ways, an element
# goes to the value of one of its words.
CONGRUA.Isomorphism := function(model, images)
  local letters, target;
  letters := [1 .. Length(images)];
  if model.root = 0 then
    images := Concatenation(images, [IdentityTransformation]);
  fi;
  target := CONGRUA.NativeModel(Semigroup(images), images);
  return CONGRUA.Peer.Isomorphism(model.semigroup, target.semigroup,
    x -> CONGRUA.Evaluate(target, model.word(x)),
    y -> CONGRUA.Evaluate(model, Filtered(target.word(y), a -> a in letters)));
end;

CONGRUA.Serve("SmallerDegreeTransformationRepresentation",
[CONGRUA.FiniteParameter], function(model)
  local S, action;
  S := model.semigroup;
  action := CONGRUA.Action(CONGRUA.DegreeSettings(model, true), false);
  if IsTransformationSemigroup(S)
      and action.degree >= DegreeOfTransformationSemigroup(S) then
    return CONGRUA.Peer.Isomorphism(S, S, IdFunc, IdFunc);
  fi;
  return CONGRUA.Isomorphism(model, action.images);
end);
