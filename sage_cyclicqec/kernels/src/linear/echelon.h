/* The reduced echelon form over GF(p), for a prime below 2^31. */
#ifndef LINEAR_ECHELON_H
#define LINEAR_ECHELON_H

#include <stddef.h>

#include "runner.h"

enum { STOPPED = -1, NO_MEMORY = -2, NO_RESIDUE = -3 };

/* Reduce a matrix of residues in place. Returns the rank, or one of the failures above. */
ptrdiff_t reduce_rows(int64_t *matrix, size_t rows, size_t columns, int64_t p, bool portable,
                      watch_t *watch);

#endif
