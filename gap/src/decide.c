// Least degrees, the word problem, and evidence about presentations.

#include "shim.h"

static double Seconds(Obj seconds)
{
    if (!IS_MACFLOAT(seconds))
        ErrorQuit("a time must be a machine float", 0, 0);
    return VAL_MACFLOAT(seconds) < CONGRUA_FOREVER ? VAL_MACFLOAT(seconds) : CONGRUA_FOREVER;
}

static Obj FuncCONGRUA_Degree(SELF, Obj semigroup, Obj side, Obj anyAction)
{
    int32_t actions = anyAction == True ? CONGRUA_ANY_ACTION : CONGRUA_ONE_ROOT;
    return MAKE(degree, congrua_degree_new, GET(semigroup, semigroup), Natural(side), actions);
}

// The result is in the degree's handle.
static Obj ReadNothing(UNUSED const congrua_job *job, UNUSED Obj context)
{
    return True;
}

// The library keeps the time, so that it writes the checkpoint before it stops.
static Obj FuncCONGRUA_LowerDegree(SELF, Obj degree, Obj withProof, Obj seconds, Obj settings)
{
    Obj control = NewControl(settings);
    TRY(congrua_control_set_time_limit, GET(control, control), Seconds(seconds));
    Obj job = MAKE(job, (withProof == True ? congrua_degree_least : congrua_degree_small),
                   GET(degree, degree), GET(control, control));
    Release(control);
    return WithReader(job, ReadNothing, 0);
}

// A record with the `lowerBound` and, if there is one, the `graph` of the best action.
static Obj FuncCONGRUA_BestAction(SELF, Obj degree)
{
    size_t lower, upper;
    congrua_word_graph *graph;
    Obj best = NEW_PREC(2);
    TRY(congrua_degree_bounds, GET(degree, degree), &lower, &upper);
    SetComponent(best, "lowerBound", INTOBJ_INT(lower));
    if (TRY(congrua_degree_action, GET(degree, degree), &graph) == CONGRUA_OK)
        SetComponent(best, "graph", PackAndRelease(NewHandle(HANDLE_word_graph, graph)));
    return best;
}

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
    GVAR_FUNC(CONGRUA_Degree, 3, "semigroup, side, anyAction"),
    GVAR_FUNC(CONGRUA_LowerDegree, 4, "degree, withProof, seconds, settings"),
    GVAR_FUNC(CONGRUA_BestAction, 1, "degree"),
    GVAR_FUNC(CONGRUA_Equal, 5, "semigroup, u, v, seconds, threads"),
    GVAR_FUNC(CONGRUA_Redundant, 4, "semigroup, relations, seconds, threads"),
    GVAR_FUNC(CONGRUA_Compare, 5, "first, second, bound, seconds, threads"),
    {0},
};
