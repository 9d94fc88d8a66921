// Congruences from others and from pairs, principal congruences, and Green's classes.
// A list of pairs is a list of their words, one after another.

#include "shim.h"

static Obj ReadGraph(const congrua_job *job, UNUSED Obj context)
{
    return PackAndRelease(MAKE(word_graph, congrua_job_word_graph, job));
}

static Obj ReadWords(const congrua_job *job, Obj semigroup)
{
    return ListOfWords(MAKE(words, congrua_job_words, job), LettersOf(semigroup));
}

typedef congrua_status (*Combine)(const congrua_word_graph *, const congrua_word_graph *,
                                  const congrua_control *, congrua_job **, char **);

static Obj StartCombining(Combine combine, Obj first, Obj second, Obj threads)
{
    Obj g = Unpack(first), h = Unpack(second);
    Obj job = START(ReadGraph, 0, threads, combine, GET(word_graph, g), GET(word_graph, h));
    Release(g);
    Release(h);
    return job;
}

static Obj FuncCONGRUA_Join(SELF, Obj first, Obj second, Obj threads)
{
    return StartCombining(congrua_word_graph_join, first, second, threads);
}

static Obj FuncCONGRUA_Meet(SELF, Obj first, Obj second, Obj threads)
{
    return StartCombining(congrua_word_graph_meet, first, second, threads);
}

static Obj FuncCONGRUA_IsContainedIn(SELF, Obj first, Obj second)
{
    Obj g = Unpack(first), h = Unpack(second);
    bool is =
        READ(bool, congrua_word_graph_is_contained_in, GET(word_graph, g), GET(word_graph, h));
    Release(g);
    Release(h);
    return is ? True : False;
}

static Obj FuncCONGRUA_Congruence(SELF, Obj semigroup, Obj side, Obj words, Obj threads)
{
    Obj pairs = HandleOfWords(words, LettersOf(semigroup));
    return START(ReadGraph, 0, threads, congrua_semigroup_congruence, GET(semigroup, semigroup),
                 Natural(side), GET(words, pairs));
}

static Obj FuncCONGRUA_GeneratingWords(SELF, Obj semigroup, Obj side, Obj packed, Obj threads)
{
    Obj graph = Unpack(packed);
    Obj job = START(ReadWords, semigroup, threads, congrua_semigroup_generating_pairs,
                    GET(semigroup, semigroup), GET(word_graph, graph), Natural(side));
    Release(graph);
    return job;
}

// A record with the `words` of a generating pair for each congruence, and their `indices`.
static Obj ReadPrincipal(const congrua_job *job, Obj semigroup)
{
    Obj list = MAKE(principals, congrua_job_principals, job);
    Obj pairs = MAKE(words, congrua_principals_pairs, GET(principals, list));
    Obj words = ListOfWords(pairs, LettersOf(semigroup)), indices = NewEmptyPlist();
    for (Int i = 0; i < LEN_PLIST(words) / 2; i++) {
        size_t index = READ(size_t, congrua_principals_index, GET(principals, list), i);
        AddList(indices, INTOBJ_INT(index));
    }
    Release(list);
    Obj found = NEW_PREC(2);
    SetComponent(found, "words", words);
    SetComponent(found, "indices", indices);
    return found;
}

// `among` is `fail` for all pairs.
static Obj FuncCONGRUA_Principal(SELF, Obj semigroup, Obj side, Obj among, Obj minimal, Obj threads)
{
    Obj wanted = MAKE(principal, congrua_principal_new, GET(semigroup, semigroup), Natural(side));
    if (among != Fail) {
        Obj pairs = HandleOfWords(among, LettersOf(semigroup));
        TRY(congrua_principal_among, GET(principal, wanted), GET(words, pairs));
    }
    if (minimal == True)
        TRY(congrua_principal_minimal, GET(principal, wanted));
    return START(ReadPrincipal, semigroup, threads, congrua_principal_list, GET(principal, wanted));
}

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

StructGVarFunc CongruenceFunctions[] = {
    GVAR_FUNC(CONGRUA_Join, 3, "first, second, threads"),
    GVAR_FUNC(CONGRUA_Meet, 3, "first, second, threads"),
    GVAR_FUNC(CONGRUA_IsContainedIn, 2, "first, second"),
    GVAR_FUNC(CONGRUA_Congruence, 4, "semigroup, side, words, threads"),
    GVAR_FUNC(CONGRUA_GeneratingWords, 4, "semigroup, side, graph, threads"),
    GVAR_FUNC(CONGRUA_Principal, 5, "semigroup, side, among, minimal, threads"),
    GVAR_FUNC(CONGRUA_RelativeClasses, 5, "semigroup, side, generators, areElements, threads"),
    {0},
};
