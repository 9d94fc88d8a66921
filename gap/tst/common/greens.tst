# Relative Green's classes, against their definition.
#@local S, T, i, check
gap> START_TEST("greens.tst");
gap> check := function(S, T)
>   local right, left, row, ideals;
>   right := xs -> Union(xs, ListX(xs, AsList(T), \*));
>   left := xs -> Union(xs, ListX(AsList(T), xs, \*));
>   for row in [[RelativeRClassReps, right], [RelativeLClassReps, left],
>               [RelativeDClassReps, xs -> left(right(xs))]] do
>     ideals := xs -> List(xs, x -> row[2]([x]));
>     Tools.Expect(SortedList(ideals(row[1](S, T))), Set(ideals(AsList(S))), S, T);
>   od;
> end;;
gap> for i in Tools.Cases(15) do
>   S := Tools.RandomSemigroup(40);
>   check(S, Semigroup(List([1 .. Random(1, 2)], _ -> Random(AsList(S)))));
> od;
gap> S := SymmetricInverseMonoid(3);;
gap> check(S, Semigroup(PartialPerm([2, 1, 3]), PartialPerm([1, 2])));
gap> S := SemigroupByGenerators([[[0, 1], [0, 0]], [[0, 0], [1, 0]]]);;
gap> check(S, SemigroupByGenerators([S.1 * S.2]));

# An R-class of the full transformation monoid is a kernel.
gap> S := FullTransformationMonoid(8);;
gap> Length(RelativeRClassReps(S, S)) = Bell(8);
true
gap> STOP_TEST("greens.tst");
