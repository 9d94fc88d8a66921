// Numbers, points, words and texts.

#include "shim.h"

Obj NewArray(size_t length)
{
    return NEW_STRING(length * sizeof(uint32_t));
}

size_t Natural(Obj number)
{
    if (!IS_NONNEG_INTOBJ(number) || INT_INTOBJ(number) >= CONGRUA_UNDEFINED)
        ErrorQuit("a number is negative or too large for Congrua", 0, 0);
    return INT_INTOBJ(number);
}

double Seconds(Obj seconds)
{
    if (!IS_MACFLOAT(seconds))
        ErrorQuit("a time must be a machine float", 0, 0);
    return VAL_MACFLOAT(seconds) < CONGRUA_FOREVER ? VAL_MACFLOAT(seconds) : CONGRUA_FOREVER;
}

Obj ArrayOfPoints(Obj points)
{
    Obj array = NewArray(LEN_LIST(points));
    for (size_t i = 0; i < LENGTH(array); i++) {
        uint32_t point = Natural(ELM_LIST(points, i + 1)) - 1;
        ARRAY(array)[i] = point;
    }
    return array;
}

// CONGRUA_UNDEFINED becomes 0.
Obj ListOfPoints(Obj array, size_t start, size_t length)
{
    Obj list = NEW_PLIST(length ? T_PLIST_CYC : T_PLIST_EMPTY, length);
    SET_LEN_PLIST(list, length);
    for (size_t i = 0; i < length; i++)
        SET_ELM_PLIST(list, i + 1, INTOBJ_INT((uint32_t)(ARRAY(array)[start + i] + 1)));
    return list;
}

Obj ArrayOfHandles(HandleType type, Obj handles)
{
    Obj array = NEW_STRING(LEN_LIST(handles) * sizeof(void *));
    for (Int i = 0; i < LEN_LIST(handles); i++) {
        void *pointer = PointerOf(type, ELM_LIST(handles, i + 1));
        ((void **)POINTERS(array))[i] = pointer;
    }
    return array;
}

Obj ArrayOfWord(Obj word, size_t letters)
{
    Obj array = NewArray(LEN_LIST(word));
    for (size_t i = 0; i < LENGTH(array); i++) {
        Obj letter = ELM_LIST(word, i + 1);
        size_t number = Natural(AbsInt(letter));
        ARRAY(array)[i] = number - 1 + (INT_INTOBJ(letter) < 0 ? letters : 0);
    }
    return array;
}

Obj HandleOfWords(Obj words, size_t letters)
{
    Obj handle = MAKE_EMPTY(words);
    for (Int i = 1; i <= LEN_LIST(words); i++) {
        Obj word = ArrayOfWord(ELM_LIST(words, i), letters);
        TRY(congrua_words_add, GET(words, handle), ARRAY(word), LENGTH(word));
    }
    return handle;
}

// Releases the handle, as the next two do their arguments.
Obj ListOfWords(Obj handle, size_t letters)
{
    size_t count = READ(size_t, congrua_words_length, GET(words, handle));
    Obj words = NEW_PLIST(T_PLIST, count);
    for (size_t i = 0; i < count; i++) {
        const uint32_t *letter;
        size_t length = READ(size_t, congrua_words_get, GET(words, handle), i, &letter);
        Obj word = NEW_PLIST(T_PLIST, length);
        for (; length--; letter++) {
            Int number = *letter < letters ? (Int)*letter + 1 : (Int)letters - *letter - 1;
            PushPlist(word, INTOBJ_INT(number));
        }
        PushPlist(words, word);
    }
    Release(handle);
    return words;
}

Obj IntegerOfCount(Obj handle)
{
    Obj digits = StringOfText(READ(char *, congrua_count_to_string, GET(count, handle)));
    Release(handle);
    return IntStringInternal(digits, NULL);
}

Obj StringOfText(char *text)
{
    Obj string = MakeString(text);
    congrua_string_free(text);
    return string;
}

const char *TextOfString(Obj string)
{
    RequireStringRep("Congrua", string);
    return CONST_CSTR_STRING(string);
}

void SetComponent(Obj record, const char *name, Obj value)
{
    AssPRec(record, RNamName(name), value);
}
