// The word problem, and evidence about presentations.

#include "shim.h"

// A record with the `answer`, and any of `derivation`, `rules`, and `side` with `graph`.
static Obj RecordOfEquality(Obj handle, size_t letters)
{
    const congrua_equality *equality = GET(equality, handle);
    int32_t answer = READ(int32_t, congrua_equality_answer, equality), side;
    congrua_words *words;
    congrua_word_graph *graph;
    Obj record = NEW_PREC(0);
    SetComponent(record, "answer",
                 answer == CONGRUA_UNKNOWN ? Fail : answer == CONGRUA_EQUAL ? True : False);
    if (TRY(congrua_equality_derivation, equality, &words) == CONGRUA_OK)
        SetComponent(record, "derivation", ListOfWords(NewHandle(HANDLE_words, words), letters));
    if (TRY(congrua_equality_rules, equality, &words) == CONGRUA_OK)
        SetComponent(record, "rules", ListOfWords(NewHandle(HANDLE_words, words), letters));
    if (TRY(congrua_equality_action, equality, &side, &graph) == CONGRUA_OK) {
        SetComponent(record, "graph", PackAndRelease(NewHandle(HANDLE_word_graph, graph)));
        SetComponent(record, "side", INTOBJ_INT(side));
    }
    Release(handle);
    return record;
}

static Obj ReadEquality(const congrua_job *job, Obj semigroup)
{
    return RecordOfEquality(MAKE(equality, congrua_job_equality, job), LettersOf(semigroup));
}

static Obj FuncCONGRUA_Equal(SELF, Obj semigroup, Obj first, Obj second, Obj seconds, Obj threads)
{
    Obj u = ArrayOfWord(first, LettersOf(semigroup)), v = ArrayOfWord(second, LettersOf(semigroup));
    return START(ReadEquality, semigroup, threads, congrua_semigroup_equal,
                 GET(semigroup, semigroup), ARRAY(u), LENGTH(u), ARRAY(v), LENGTH(v),
                 Seconds(seconds));
}

// The context holds the semigroup and its number of relations.
static Obj ReadRedundancy(const congrua_job *job, Obj context)
{
    Obj list = NewEmptyPlist();
    for (size_t i = 0; i < Natural(ELM_PLIST(context, 2)); i++)
        AddList(list, RecordOfEquality(MAKE(equality, congrua_job_redundancy, job, i),
                                       LettersOf(ELM_PLIST(context, 1))));
    return list;
}

static Obj FuncCONGRUA_Redundant(SELF, Obj semigroup, Obj relations, Obj seconds, Obj threads)
{
    return START(ReadRedundancy, NewPlistFromArgs(semigroup, relations), threads,
                 congrua_semigroup_redundant, GET(semigroup, semigroup), Seconds(seconds));
}

// A record with the `index` reached and, if they differ there, the `side` and the `counts`.
static Obj ReadComparison(const congrua_job *job, UNUSED Obj context)
{
    int32_t answer, side;
    size_t index = READ(size_t, congrua_job_comparison, job, &answer, &side);
    Obj record = NEW_PREC(0);
    SetComponent(record, "index", INTOBJ_INT(index));
    if (answer == CONGRUA_DISTINCT) {
        Obj first = IntegerOfCount(MAKE(count, congrua_job_compared_count, job, 0));
        Obj second = IntegerOfCount(MAKE(count, congrua_job_compared_count, job, 1));
        SetComponent(record, "counts", NewPlistFromArgs(first, second));
        SetComponent(record, "side", INTOBJ_INT(side));
    }
    return record;
}

static Obj FuncCONGRUA_Compare(SELF, Obj first, Obj second, Obj bound, Obj seconds, Obj threads)
{
    return START(ReadComparison, 0, threads, congrua_semigroup_compare, GET(semigroup, first),
                 GET(semigroup, second), Natural(bound), Seconds(seconds));
}

StructGVarFunc DecideFunctions[] = {
    GVAR_FUNC(CONGRUA_Equal, 5, "semigroup, u, v, seconds, threads"),
    GVAR_FUNC(CONGRUA_Redundant, 4, "semigroup, relations, seconds, threads"),
    GVAR_FUNC(CONGRUA_Compare, 5, "first, second, bound, seconds, threads"),
    {0},
};
