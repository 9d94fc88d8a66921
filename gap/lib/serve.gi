# Installs the methods that users call, and checks their arguments.
#
# A *parameter* is a record. `filter` selects the method, and `text` says in
# words what that filter asks for. `read(argument, before)` converts an
# argument, given the list of those already converted; or else it refuses the
# argument, with a string that says what is wrong.

CONGRUA.Parameter := {filter, text, read} ->
  rec(filter := filter, text := text, read := read);

CONGRUA.PlainParameter := {filter, text} ->
  CONGRUA.Parameter(filter, text, ReturnFirst);

CONGRUA.Refuse := function(position, complaint)
  ErrorNoReturn("the ", Ordinal(position), " argument ", complaint);
end;

# A method for Congrua's own objects.
CONGRUA.Method := function(operation, filters, method)
  InstallOtherMethod(operation, "Congrua", filters, SUM_FLAGS, method);
end;

# A last method, which says why no other applies.
CONGRUA.Explain := function(name, parameters)
  InstallOtherMethod(ValueGlobal(name), "Congrua: wrong arguments",
  List(parameters, _ -> IsObject), -SUM_FLAGS,
  function(args...)
    local i;
    for i in [1 .. Length(args)] do
      if not parameters[i].filter(args[i]) then
        CONGRUA.Refuse(i, Concatenation("must be ", parameters[i].text));
      fi;
    od;
    ErrorNoReturn("there is no method for ", name, " but Congrua's");
  end);
end;

# Installs `body`, which takes the converted arguments, above all other methods.
# What is refused goes to the next method if `hasOthers()`, and is an error if
# not. The option `congrua := false` skips the method.
CONGRUA.Install := function(name, parameters, hasOthers, body)
  InstallOtherMethod(ValueGlobal(name), "Congrua",
  List(parameters, parameter -> parameter.filter), SUM_FLAGS,
  function(args...)
    local values, i;
    if ValueOption("congrua") = false then
      TryNextMethod();
    fi;
    values := [];
    for i in [1 .. Length(args)] do
      values[i] := parameters[i].read(args[i], values);
      if IsStringRep(values[i]) and hasOthers() then
        TryNextMethod();
      elif IsStringRep(values[i]) then
        CONGRUA.Refuse(i, values[i]);
      fi;
    od;
    return CallFuncList(body, values);
  end);
end;

# For one of Congrua's own names.
CONGRUA.Provide := function(name, parameters, body)
  CONGRUA.Install(name, parameters, ReturnFalse, body);
  CONGRUA.Explain(name, parameters);
end;

# For a name of Semigroups.
CONGRUA.Serve := function(name, parameters, body)
  CONGRUA.Install(name, parameters, {} -> CONGRUA.Peer.isLoaded, body);
  if name in CONGRUA.Declared then
    CONGRUA.Explain(name, parameters);
  fi;
end;
