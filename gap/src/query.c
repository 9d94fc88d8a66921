// Queries. The context of a query's handle is its refiner in GAP, if it has one.

#include "shim.h"

typedef congrua_status (*AddPair)(congrua_query *, const uint32_t *, size_t, const uint32_t *,
                                  size_t, char **);

static void AddPairs(Obj query, AddPair add, Obj words, size_t letters)
{
    for (Int i = 1; i < LEN_LIST(words); i += 2) {
        Obj u = ArrayOfWord(ELM_LIST(words, i), letters);
        Obj v = ArrayOfWord(ELM_LIST(words, i + 1), letters);
        TRY(add, GET(query, query), ARRAY(u), LENGTH(u), ARRAY(v), LENGTH(v));
    }
}

// The bound may be `fail`. Each list of words holds pairs, one after another.
static Obj FuncCONGRUA_Query(SELF, Obj semigroup, Obj side, Obj bound, Obj include, Obj exclude)
{
    Obj query = MAKE(query, congrua_query_new, GET(semigroup, semigroup), Natural(side));
    if (bound != Fail)
        TRY(congrua_query_set_max_index, GET(query, query), Natural(bound));
    AddPairs(query, congrua_query_include, include, LettersOf(semigroup));
    AddPairs(query, congrua_query_exclude, exclude, LettersOf(semigroup));
    return query;
}

static Obj FuncCONGRUA_UpToConjugacy(SELF, Obj query)
{
    TRY(congrua_query_up_to_conjugacy, GET(query, query));
    return 0;
}

static Obj FuncCONGRUA_SetEngine(SELF, Obj query, Obj name)
{
    TRY(congrua_query_set_engine, GET(query, query), TextOfString(name));
    return 0;
}

// GAP code may run on the calling thread alone.
static Obj ThreadsOf(Obj query, Obj threads)
{
    return GET(query, query) && HANDLE(query)->context ? INTOBJ_INT(1) : threads;
}

static Obj ReadCount(const congrua_job *job, UNUSED Obj context)
{
    return IntegerOfCount(MAKE(count, congrua_job_count, job));
}

// This and the next use up the query.
static Obj FuncCONGRUA_Count(SELF, Obj query, Obj threads)
{
    Obj job = START(ReadCount, query, ThreadsOf(query, threads), congrua_query_count,
                    GET(query, query));
    Release(query);
    return job;
}

static Obj FuncCONGRUA_List(SELF, Obj query, Obj threads, Obj anyOrder)
{
    Obj control = NewControl(ThreadsOf(query, threads));
    int32_t order = anyOrder == True ? CONGRUA_ANY_ORDER : CONGRUA_LEXICOGRAPHIC;
    Obj list = MAKE(iterator, congrua_query_list, GET(query, query), order, GET(control, control));
    Release(query);
    return WithReader(list, NULL, query);
}

StructGVarFunc QueryFunctions[] = {
    GVAR_FUNC(CONGRUA_Query, 5, "semigroup, side, bound, include, exclude"),
    GVAR_FUNC(CONGRUA_UpToConjugacy, 1, "query"),
    GVAR_FUNC(CONGRUA_SetEngine, 2, "query, name"),
    GVAR_FUNC(CONGRUA_Count, 2, "query, threads"),
    GVAR_FUNC(CONGRUA_List, 3, "query, threads, anyOrder"),
    {0},
};
