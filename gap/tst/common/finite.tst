# Searches in finite semigroups, against brute force and the corpus.
#@local S, T, F, all, maps, i, side, n, include, exclude
gap> START_TEST("finite.tst");
gap> S := FullTransformationMonoid(3);;
gap> [NumberOfRightCongruences(S), NumberOfLeftCongruences(S),
>     NumberOfTwoSidedCongruences(S)];
[ 287, 120, 7 ]
gap> all := Tools.Rest(IteratorOfRightCongruences(S));;
gap> Length(Set(all, Tools.Partition));
287
gap> maps := Tools.Translations(S, "right");;
gap> ForAll(all, c -> Tools.Respects(Tools.Partition(c), maps)
>                     and NrEquivalenceClasses(c) = Length(Tools.Partition(c)));
true

# A graph has an extra root, and a column for each semigroup generator.
gap> RowsOfWordGraph(all[1])
> = List([1, 2], _ -> List(GeneratorsOfSemigroup(S), _ -> 2));
true

# Random semigroups and monoids, with bounds and pairs
gap> for i in Tools.Cases(15) do
>   S := Tools.RandomSemigroup(6);
>   Tools.CheckSemigroup(S);
>   n := Random(1, Size(S));
>   include := Tools.RandomPairs(S, 1);
>   exclude := Tools.RandomPairs(S, 1);
>   for side in Tools.sides do
>     Tools.Expect(NumberOfLowIndexCongruences(S, n,
>         rec(side := side, include := include, exclude := exclude)),
>       Number(Tools.Congruences(S, side), partition -> Length(partition) <= n
>         and ForAll(include, pair -> Tools.Relates(S, partition, pair))
>         and not ForAny(exclude, pair -> Tools.Relates(S, partition, pair))),
>       S, side, n, include, exclude);
>   od;
> od;

# One element, a repeated generator, and identities that are not the identity map
gap> Perform([Semigroup(IdentityTransformation), Group(()), TrivialGroup(),
>             Semigroup(Transformation([2, 1]), Transformation([2, 1])),
>             Semigroup(Transformation([2, 1, 1]), Transformation([1, 1, 1])),
>             Monoid(PartialPerm([2, 5], [5, 2]), PartialPerm([2], [2]))],
>            Tools.CheckSemigroup);

# Elements that the library multiplies
gap> Perform([SymmetricGroup(3), InverseSemigroup(PartialPerm([1], [2])),
>             Semigroup([[1, 1], [0, 0]] * Z(3), [[0, 0], [0, 1]] * Z(3) ^ 0)],
>            Tools.CheckSemigroup);

# Elements that only GAP multiplies
gap> T := FullTransformationMonoid(2);;
gap> Perform([Semigroup([[Z(4), 0 * Z(4)], [0 * Z(4), Z(4) ^ 0]],
>                       [[Z(4), 0 * Z(4)], [0 * Z(4), 0 * Z(4)]]),
>             SemigroupByGenerators([[[0, 1], [0, 0]], [[0, 0], [1, 0]]]),
>             Monoid(ZmodnZObj(2, 12), ZmodnZObj(3, 12)),
>             CyclicGroup(6),
>             ReesZeroMatrixSemigroup(Group(()), [[(), 0], [(), ()]]),
>             SemigroupByMultiplicationTable([[1, 1, 3], [1, 2, 3], [1, 3, 3]]),
>             T / SemigroupCongruenceByGeneratingPairs(T,
>                   [[Transformation([1, 1]), Transformation([2, 2])]])],
>            Tools.CheckSemigroup);

# Finitely presented ones
gap> F := FreeGroup(2);;
gap> Perform([Tools.Presented(FreeMonoid, 2, "aaa=a,bb=b,abab=a"),
>             Tools.Presented(FreeSemigroup, 2, "ab=b,ba=a"),
>             F / [F.1 ^ 2, F.2 ^ 3, (F.1 * F.2) ^ 2]], Tools.CheckSemigroup);

# Quotients by the congruences found, of a finite and of an infinite monoid
gap> S := FullTransformationMonoid(3);;
gap> all := LowIndexCongruences(S, infinity, rec(side := "two-sided"));;
gap> ForAll(all, c -> Size(S / c) = NrEquivalenceClasses(c));
true
gap> [Number(all, IsReesCongruence),
>     Number(RightCongruencesOfSemigroup(S), IsReesCongruence)];
[ 3, 3 ]
gap> SortedList(List(all, c -> NumberOfTwoSidedCongruences(S / c)));
[ 1, 2, 3, 4, 5, 6, 7 ]
gap> S := FreeMonoid(2);;
gap> ForAll(LowIndexCongruences(S, 3, rec(side := "two-sided")),
>           c -> Size(S / c) = NrEquivalenceClasses(c));
true

# What is not in the semigroup
gap> NumberOfTwoSidedCongruences(T, 2, [[One(T), Transformation([1, 1, 1])]]);
Error, the 3rd argument must hold pairs of elements of the semigroup, and item 
1 is not one
gap> STOP_TEST("finite.tst");
