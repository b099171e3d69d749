// Adjacency lists, and the components that they show.
#ifndef DEGNULL_LISTS_H
#define DEGNULL_LISTS_H

#include "base/edges.h"

// The neighbours of v are to[first[v]] to to[first[v + 1] - 1].
typedef struct {
  uint32_t n;
  uint32_t *first, *to;
} dn_lists;

typedef enum { DN_FORWARD = 1, DN_BACKWARD = 2, DN_BOTH_WAYS = 3 } dn_way;

// `name` renumbers the vertices, unless it is NULL.
dn_status dn_lists_new(dn_context *ctx, const dn_edges *edges, dn_way way,
                       const uint32_t *name, dn_lists *out);

// Each fills `component`, by vertex and from 0, and returns their number. Weak
// components are in the order of their lowest vertices.
uint32_t dn_weak_components(dn_context *ctx, const dn_edges *edges,
                            uint32_t *component);
uint32_t dn_strong_components(dn_context *ctx, const dn_edges *edges,
                              uint32_t *component);

// Lists 0 to count - 1 by rising key, ties in the order of `from`, or in their
// own if that is NULL. Keys are below `keys`. The result's lists are by key.
dn_status dn_bucket(dn_context *ctx, const uint32_t *key, const uint32_t *from,
                    uint32_t count, uint32_t keys, dn_lists *out);

#endif
