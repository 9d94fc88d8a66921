# The examples in the manual, its index, and the package's description.
#@local directory, examples
gap> START_TEST("manual.tst");
gap> directory := DirectoriesPackageLibrary("congrua", "doc")[1];;
gap> examples := Concatenation(
>      ExtractExamples(directory, "congrua.xml", [], "Chapter"));;
gap> Length(examples) > 10;
true
gap> Test(InputTextString(Concatenation(List(examples,
>      example -> example[1]{[2 .. Length(example[1])]}))),
>      rec(compareFunction := "uptowhitespace"));
true
gap> Sum(HELP_GET_MATCHES("congrua", "numberoftwosidedcongruences", true), Length);
1
gap> ValidatePackageInfo(Filename(DirectoriesPackageLibrary("congrua", ""),
>                                 "PackageInfo.g"));
true
gap> STOP_TEST("manual.tst");
