// Queries. The context of a query's handle is the list of its callbacks in GAP, if it has any.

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

// Sets the filter that has this name as an option in GAP.
static Obj FuncCONGRUA_Filter(SELF, Obj query, Obj name)
{
    static const struct {
        const char *name;
        congrua_status (*set)(congrua_query *, char **);
    } filters[] = {
        {"faithful", congrua_query_faithful},
        {"groupQuotient", congrua_query_group_quotient},
        {"maximal", congrua_query_maximal},
        {"rees", congrua_query_rees},
        {"upToConjugacy", congrua_query_up_to_conjugacy},
    };
    for (size_t i = 0; i < ARRAY_SIZE(filters); i++)
        if (!strcmp(filters[i].name, TextOfString(name))) {
            TRY(filters[i].set, GET(query, query));
            return 0;
        }
    ErrorQuit("there is no filter %g", (Int)name, 0);
}

static Obj FuncCONGRUA_SetEngine(SELF, Obj query, Obj name)
{
    TRY(congrua_query_set_engine, GET(query, query), TextOfString(name));
    return 0;
}

// GAP code may run on the calling thread alone.
static Obj SettingsOf(Obj query, Obj settings)
{
    if (!GET(query, query) || !HANDLE(query)->context)
        return settings;
    Obj one = INTOBJ_INT(1);
    return IS_PLIST(settings) ? NewPlistFromArgs(one, ELM_LIST(settings, 2)) : one;
}

static Obj ReadCount(const congrua_job *job, UNUSED Obj context)
{
    return IntegerOfCount(MAKE(count, congrua_job_count, job));
}

// This and the next use up the query.
static Obj FuncCONGRUA_Count(SELF, Obj query, Obj settings)
{
    Obj job = START(ReadCount, query, SettingsOf(query, settings), congrua_query_count,
                    GET(query, query));
    Release(query);
    return job;
}

static Obj FuncCONGRUA_List(SELF, Obj query, Obj settings, Obj anyOrder)
{
    Obj control = NewControl(SettingsOf(query, settings));
    int32_t order = anyOrder == True ? CONGRUA_ANY_ORDER : CONGRUA_LEXICOGRAPHIC;
    Obj list = MAKE(iterator, congrua_query_list, GET(query, query), order, GET(control, control));
    Release(query);
    return WithReader(list, NULL, query);
}

StructGVarFunc QueryFunctions[] = {
    GVAR_FUNC(CONGRUA_Query, 5, "semigroup, side, bound, include, exclude"),
    GVAR_FUNC(CONGRUA_Filter, 2, "query, name"),
    GVAR_FUNC(CONGRUA_SetEngine, 2, "query, name"),
    GVAR_FUNC(CONGRUA_Count, 2, "query, settings"),
    GVAR_FUNC(CONGRUA_List, 3, "query, settings, anyOrder"),
    {0},
};
