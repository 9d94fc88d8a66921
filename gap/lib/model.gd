# The *model* of a semigroup is what the library knows of it: a record with
#
#   semigroup   the semigroup
#   generators  the elements that the letters stand for
#   root        1 if word graphs have an extra root, and 0 if not
#   make        a function that gives the library's semigroup
#   word        a function that gives a word for an element of the right
#               family, or `fail` if it is not in the semigroup
#
# and whatever has been cached. As in the package Semigroups, only free and
# finitely presented monoids and groups go without an extra root.
# The value is a string if there is no model, and says why.
DeclareAttribute("CONGRUA_Model", IsSemigroup, "mutable");

# The kinds of congrua.h.
CONGRUA.MONOID := 0;
CONGRUA.SEMIGROUP := 1;
CONGRUA.GROUP := 2;

CONGRUA.Share(DeclareAttribute, ["AsListCanonical"]);
