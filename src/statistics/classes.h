// Directed graphs on three or four vertices, up to isomorphism. A graph's code
// has a bit for each arc, and the classes are in the order of their least
// codes, which is igraph's order too.
#ifndef DEGNULL_CLASSES_H
#define DEGNULL_CLASSES_H

#include <stdbool.h>

#include "base/compiler.h"

enum { DN_CODES = 1 << 12, DN_CLASSES = 218, DN_TRIADS = 16 };

// The bits of a dn_tie from u to v, among four vertices.
DN_INLINE uint32_t dn_tie_code(uint32_t u, uint32_t v, uint32_t tie) {
  return (tie & 1U) << (3 * v + u - (u > v)) | (tie >> 1)
                                                   << (3 * u + v - (v > u));
}

typedef struct {
  uint8_t of_code[DN_CODES];
  bool connected[DN_CLASSES], symmetric[DN_CLASSES];
  uint8_t triad[DN_CLASSES]; // In the census, if vertex 3 has no tie.
} dn_classes;

// The first call fills the table, and must come before any thread's.
const dn_classes *dn_class_table(void);

extern const char *const dn_triad_names[DN_TRIADS];

#endif
