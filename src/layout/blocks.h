// Where fixed pairs leave room to move.
#ifndef DEGNULL_BLOCKS_H
#define DEGNULL_BLOCKS_H

#include "layout/wiring.h"

enum { DN_ROOMS = 4 };

// Fills two arrays by half-edge, and returns the number of blocks. A block is
// the vertices that free pairs link, so no swap involves two. `room` is below
// DN_ROOMS, and rises with the share of a vertex's pairs that are free. With
// `split`, each vertex has only tails or only heads.
uint32_t dn_free_blocks(dn_context *ctx, const dn_graph *g, bool split,
                        uint32_t *block, uint32_t *room);

#endif
