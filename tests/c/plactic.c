// The paper's count for the plactic semigroup of rank 3.
#include "check.h"

int main(void) { CHECK(count(query("plactic-semigroup-3", CONGRUA_RIGHT, 7)) == 35874182); }
