// The built-in statistics by name. A new one is a function and a row.
#ifndef DEGNULL_TABLE_H
#define DEGNULL_TABLE_H

#include "statistics/families.h"

enum { DN_LABEL_SIZE = 48 };

typedef struct {
  const char *name;
  dn_statistic *compute;
  uint32_t kinds; // A bit for each dn_kind that it fits.
  bool weighted;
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
} dn_choice;

uint32_t dn_entry_width(const dn_entry *entry, const dn_view *view);
// Also readies what threads will share.
size_t dn_choice_width(const dn_choice *choice, const dn_view *view);

// Fills `out`, which must hold zeros, and frees all that it used.
dn_status dn_measure(dn_context *ctx, const dn_choice *choice, dn_view view,
                     double *out);

#endif
