// Relative Green's classes.

#include "shim.h"

static Obj ReadRepresentatives(const congrua_job *job, Obj semigroup)
{
    Obj classes = MAKE(classes, congrua_job_classes, job), words = NewEmptyPlist();
    size_t length = READ(size_t, congrua_classes_length, GET(classes, classes));
    for (size_t i = 0; i < length; i++) {
        Obj word = MAKE(words, congrua_classes_representative, GET(classes, classes), i);
        AddList(words, ELM_PLIST(ListOfWords(word, LettersOf(semigroup)), 1));
    }
    Release(classes);
    return words;
}

// The generators of the submonoid are handles of elements, or else words.
static Obj FuncCONGRUA_RelativeClasses(SELF, Obj semigroup, Obj side, Obj generators,
                                       Obj areElements, Obj threads)
{
    const congrua_semigroup *whole = GET(semigroup, semigroup);
    Obj greens;
    if (areElements == True) {
        size_t length = LEN_LIST(generators);
        Obj array = ArrayOfHandles(HANDLE_element, generators);
        greens = MAKE(greens, congrua_greens_submonoid_of_elements, whole, Natural(side),
                      POINTERS(array), length);
    } else {
        Obj words = HandleOfWords(generators, LettersOf(semigroup));
        greens = MAKE(greens, congrua_greens_submonoid, whole, Natural(side), GET(words, words));
    }
    return START(ReadRepresentatives, semigroup, threads, congrua_greens_classes,
                 GET(greens, greens));
}

StructGVarFunc GreensFunctions[] = {
    GVAR_FUNC(CONGRUA_RelativeClasses, 5, "semigroup, side, generators, areElements, threads"),
    {0},
};
