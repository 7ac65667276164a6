/* Rows over GF(p) for odd p, in the narrowest entries that leave their top bit clear. */
#include "packing.h"

enum { TILE = 1024 }; /* columns whose sums stay in the level 1 cache */

#define NAMED(name) name##_8
#define entry_t uint8_t
#define sum_t uint16_t
#define wide_t uint32_t
#include "odd.h"

#define NAMED(name) name##_16
#define entry_t uint16_t
#define sum_t uint32_t
#define wide_t uint64_t
#include "odd.h"

#define NAMED(name) name##_32
#define entry_t uint32_t
#define sum_t uint64_t
#define wide_t unsigned __int128
#include "odd.h"
