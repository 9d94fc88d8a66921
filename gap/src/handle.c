// Handles own the library's objects, and Check passes on its errors.

#include "shim.h"

static UInt T_HANDLE;
static Obj HandleTypeObj;
char *Message;

congrua_status Check(congrua_status status)
{
    if (status < 0) {
        Obj text = StringOfText(Message);
        if (status == CONGRUA_ERROR_CALLBACK)
            Rethrow();
        ErrorQuit("%g", (Int)text, 0);
    }
    return status;
}

Obj NewHandle(HandleType type, void *pointer)
{
    Obj handle = NewBag(T_HANDLE, sizeof(Handle));
    *HANDLE(handle) = (Handle){.pointer = pointer, .type = type};
    return handle;
}

static bool IsAlive(Obj handle)
{
    return TNUM_OBJ(handle) == T_HANDLE && HANDLE(handle)->pointer;
}

void *PointerOf(HandleType type, Obj handle)
{
    if (!IsAlive(handle) || HANDLE(handle)->type != type)
        ErrorQuit("the computation has ended, or it began before the workspace was saved", 0, 0);
    if (HANDLE(handle)->busy)
        ErrorQuit("a search cannot be used from inside its own refiner", 0, 0);
    return HANDLE(handle)->pointer;
}

// The collector does not see the library's memory, so large objects are released early.
void Release(Obj handle)
{
    switch (HANDLE(handle)->type) {
#define X(type)                                                                                \
    case HANDLE_##type: congrua_##type##_free(HANDLE(handle)->pointer); break;
        HANDLE_TYPES(X)
#undef X
    }
    HANDLE(handle)->pointer = NULL;
}

static Obj TypeOfHandle(UNUSED Obj handle)
{
    return HandleTypeObj;
}

static void Save(UNUSED Obj handle) {}

static void Load(Obj handle)
{
    *HANDLE(handle) = (Handle){0};
}

static Obj FuncCONGRUA_IsAlive(SELF, Obj handle)
{
    return IsAlive(handle) ? True : False;
}

static Obj FuncCONGRUA_Release(SELF, Obj handle)
{
    if (IsAlive(handle) && !HANDLE(handle)->busy)
        Release(handle);
    return 0;
}

void InitHandles(void)
{
    T_HANDLE = RegisterPackageTNUM("Congrua handle", TypeOfHandle);
    InitMarkFuncBags(T_HANDLE, MarkOneSubBags);
    InitFreeFuncBag(T_HANDLE, Release);
    IsMutableObjFuncs[T_HANDLE] = AlwaysNo;
    SaveObjFuncs[T_HANDLE] = Save;
    LoadObjFuncs[T_HANDLE] = Load;
    ImportGVarFromLibrary("CONGRUA_HandleType", &HandleTypeObj);
}

StructGVarFunc HandleFunctions[] = {
    GVAR_FUNC(CONGRUA_IsAlive, 1, "handle"),
    GVAR_FUNC(CONGRUA_Release, 1, "handle"),
    {0},
};
