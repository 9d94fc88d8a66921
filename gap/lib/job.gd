# At level 1, a long computation reports its progress about once a second.
DeclareInfoClass("InfoCongrua");

DeclareUserPreference(rec(
  package := "Congrua",
  name := "threads",
  description := ["The most threads that a computation may use.",
                  "0 stands for all the cores that GAP may use."],
  default := 0,
  check := threads -> IsInt(threads) and threads >= 0));
