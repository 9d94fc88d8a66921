# Runs the tests that suit the packages that are loaded, and quits with their
# status. run.sh adds those that need a terminal or several sessions.
LoadPackage("congrua", false);
ReadPackage("congrua", "tst/tools.g");

directories := DirectoriesPackageLibrary("congrua", "tst/common");
if IsPackageLoaded("semigroups") then
  Append(directories, DirectoriesPackageLibrary("congrua", "tst/semigroups"));
else
  Append(directories, DirectoriesPackageLibrary("congrua", "tst/alone"));
fi;
TestDirectory(directories,
              rec(exitGAP := true,
                  testOptions := rec(compareFunction := "uptowhitespace")));
ForceQuitGap(1);
