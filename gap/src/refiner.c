// Refiners. They run under Rust frames, which no longjmp may cross: an error or `quit;` in GAP
// code is caught, ends the search, and is thrown again once the library has returned.

#include "shim.h"

enum { FAILED = -1, RULED_OUT = 0, KEPT = 1 };

static Obj JumpToCatch, Thrown;

void Rethrow(void)
{
    Obj thrown = Thrown;
    Thrown = 0;
    if (thrown)
        CALL_1ARGS(JumpToCatch, thrown);
}

// `function` takes the rows and whether the graph may grow. It returns `false`, or a plain list
// of the node, letter and target of each deduced edge, which it has checked.
static int32_t RefineInGAP(void *function, congrua_partial_graph *partial)
{
    const congrua_word_graph *graph;
    bool mayGrow;
    if (congrua_partial_graph_view(partial, &graph, NULL) != CONGRUA_OK ||
        congrua_partial_graph_may_grow(partial, &mayGrow, NULL) != CONGRUA_OK)
        return FAILED;
    Obj rows = RowsOfGraph(graph);
    Obj outcome = CALL_WITH_CATCH(function, NewPlistFromArgs(rows, mayGrow ? True : False));
    Obj edges = ELM_PLIST(outcome, 2);
    if (ELM_PLIST(outcome, 1) != True) {
        Thrown = edges;
        return FAILED;
    }
    if (!IS_PLIST(edges))
        return RULED_OUT;
    for (Int i = 0; i + 3 <= LEN_PLIST(edges); i += 3) {
        uint32_t edge[3];
        for (int j = 0; j < 3; j++)
            edge[j] = INT_INTOBJ(ELM_PLIST(edges, i + j + 1)) - 1;
        if (congrua_partial_graph_define(partial, edge[0], edge[1], edge[2], NULL) != CONGRUA_OK)
            return FAILED;
    }
    return KEPT;
}

static Obj FuncCONGRUA_Refine(SELF, Obj query, Obj function)
{
    RequireFunction("Congrua", function);
    TRY(congrua_query_add_refiner, GET(query, query), RefineInGAP, function, NULL);
    WithReader(query, NULL, function);
    return 0;
}

// A word that fixes a node does so in every completion, and then a conjugate of it lies in the
// subgroup. This touches no GAP object, so any thread may run it.
static int32_t FixesNoNode(void *words, congrua_partial_graph *partial)
{
    const congrua_word_graph *graph;
    const uint32_t *word;
    size_t nodes, count, length;
    if (congrua_partial_graph_view(partial, &graph, NULL) != CONGRUA_OK ||
        congrua_word_graph_nodes(graph, &nodes, NULL) != CONGRUA_OK ||
        congrua_words_length(words, &count, NULL) != CONGRUA_OK)
        return FAILED;
    for (size_t i = 0; i < count; i++) {
        if (congrua_words_get(words, i, &word, &length, NULL) != CONGRUA_OK)
            return FAILED;
        for (uint32_t node = 0, end; node < nodes; node++) {
            if (congrua_word_graph_follow(graph, node, word, length, &end, NULL) != CONGRUA_OK)
                return FAILED;
            if (end == node)
                return RULED_OUT;
        }
    }
    return KEPT;
}

static void FreeWords(void *words)
{
    congrua_words_free(words);
}

static Obj FuncCONGRUA_ExcludeConjugates(SELF, Obj query, Obj semigroup, Obj words)
{
    Obj handle = HandleOfWords(words, LettersOf(semigroup));
    TRY(congrua_query_add_refiner, GET(query, query), FixesNoNode, GET(words, handle), FreeWords);
    HANDLE(handle)->pointer = NULL; // The query owns the words now.
    return 0;
}

void InitRefiners(void)
{
    ImportFuncFromLibrary("JUMP_TO_CATCH", &JumpToCatch);
    InitGlobalBag(&Thrown, "congrua:Thrown");
}

StructGVarFunc RefinerFunctions[] = {
    GVAR_FUNC(CONGRUA_Refine, 2, "query, function"),
    GVAR_FUNC(CONGRUA_ExcludeConjugates, 3, "query, semigroup, words"),
    {0},
};
