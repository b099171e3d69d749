// Reverses directed triangles, where signs or classes of pairs are kept. No
// trade can, nor any swap if the arcs the other way round have the other sign.
//
// A try walks two arcs of one sign from a random vertex. If they begin a
// triangle whose three ways back are alike, the two directions exchange their
// arcs, with a chance of a half. A walk the other way round has the same
// choices, so the step is symmetric. The same vertices still reach each other.
#ifndef DEGNULL_TURNS_H
#define DEGNULL_TURNS_H

#include "layout/rows.h"
#include "layout/wiring.h"

// Each makes a try for each vertex and sign, on average.
void dn_turn_rows(dn_context *ctx, const dn_rows *rows);
// `group` is as in the model.
void dn_turn_arcs(dn_context *ctx, const dn_graph *g, const uint32_t *group);

#endif
