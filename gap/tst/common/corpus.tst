# The corpus of the Rust tests: its small finite semigroups, made by GAP.
#@local corpus, lines, rows, text, S, name, row, answer, checked
gap> START_TEST("corpus.tst");
gap> corpus := DirectoriesPackageLibrary("congrua", "tst/corpus");;
gap> lines := SplitString(StringFile(Filename(corpus, "expected.tsv")), "\n");;
gap> rows := List(lines, line -> SplitString(line, "\t"));;
gap> answer := rec(
>   count := {S, side, n} -> NumberOfLowIndexCongruences(S, n, rec(side := side)),
>   principal := {S, side, n} ->
>     Length(Tools.On(side, "Principal{}CongruencesOfSemigroup")(S)),
>   minimal := {S, side, n} ->
>     Length(Tools.On(side, "Minimal{}CongruencesOfSemigroup")(S)));;
gap> checked := 0;;
gap> for name in List(Filtered(rows, row -> row[2] = "size"
>                                and Int(row[5]) in [1 .. 150]), First) do
>   text := StringFile(Filename(corpus, Concatenation("inputs/", name, ".txt")));
>   if '<' in text or (not IsPackageLoaded("semigroups") and ForAny(
>       ["Bipartition", "PBR", "Matrix"], w -> PositionSublist(text, w) <> fail))
>       then
>     continue;
>   fi;
>   S := EvalString(text);
>   for row in rows do
>     if row[1] = name and IsBound(answer.(row[2])) and Int(row[5]) < 10 ^ 5 then
>       Tools.Expect(answer.(row[2])(S, row[3],
>         EvalString(ReplacedString(row[4], "-", "infinity"))), Int(row[5]), row);
>       checked := checked + 1;
>     fi;
>   od;
> od;
gap> checked > 300;
true
gap> STOP_TEST("corpus.tst");
