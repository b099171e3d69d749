// The built-in statistics by name. A new one is a function and a row.
#ifndef DEGNULL_TABLE_H
#define DEGNULL_TABLE_H

#include "statistics/families.h"

enum { DN_LABEL_SIZE = 48 };

// What a statistic has a value for.
typedef enum {
  DN_OF_GRAPH,
  DN_OF_VERTEX,
  DN_OF_PAIR,
  DN_OF_GROUPS,
  DN_OF_SET,
  DN_OF_SEARCH
} dn_scope;

typedef enum {
  DN_USES_WEIGHTS = 1, // If there are any.
  DN_NEEDS_WEIGHTS = 2,
  DN_TAKES_NEGATIVE = 4,
  DN_IS_RANDOM = 8,
  DN_BY_DEGREE = 16, // Its number of values depends on the degrees.
  DN_IS_WHOLE = 32,  // A tally's values are whole, and never missing.
  DN_OF_COUNTS = 64, // Meant for weights that count events.
  DN_TAKES_ARGUMENT = 128,
} dn_trait;

typedef struct {
  const char *name;
  dn_statistic *compute;
  dn_scope scope;
  uint32_t kinds; // A bit for each dn_kind that it fits.
  uint32_t traits;
  // For one of several values; NULL otherwise. Neither reads the edges.
  uint32_t (*width)(const dn_view *view);
  void (*label)(const char *name, const dn_view *view, uint32_t i, char *out);
} dn_entry;

extern const dn_entry dn_table[];
extern const uint32_t dn_table_size;

typedef struct {
  const uint32_t *entries; // Rows of the table.
  uint32_t count;
  uint32_t rows; // Of a two-mode network.
  dn_question question;
  const dn_argument *arguments; // By entry; or NULL, if none takes one.
} dn_choice;

uint32_t dn_entry_width(const dn_entry *entry, const dn_choice *choice,
                        const dn_view *view);
// Also readies what threads will share.
size_t dn_choice_width(const dn_choice *choice, const dn_view *view);

// Fills `out`, which must hold zeros, and frees all that it used.
dn_status dn_measure(dn_context *ctx, const dn_choice *choice, dn_view view,
                     double *out);

#endif
