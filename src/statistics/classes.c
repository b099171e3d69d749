#include "statistics/classes.h"

const char *const dn_triad_names[DN_TRIADS] = {
    "003",  "012",  "102", "021D", "021U", "021C", "111D", "111U",
    "030T", "030C", "201", "120D", "120U", "120C", "210",  "300"};

// Their ties from 0 to 1, from 0 to 2 and from 1 to 2.
static const uint8_t triad_ties[DN_TRIADS][3] = {
    {0, 0, 0}, {1, 0, 0}, {3, 0, 0}, {1, 1, 0}, {2, 2, 0}, {1, 2, 0},
    {3, 2, 0}, {3, 1, 0}, {1, 1, 1}, {1, 2, 1}, {3, 3, 0}, {1, 1, 3},
    {2, 2, 3}, {1, 2, 3}, {3, 3, 1}, {3, 3, 3}};

static uint32_t relabel(uint32_t code, const uint32_t *name, uint32_t tie) {
  uint32_t result = 0;
  for (uint32_t u = 0; u < 4; u++) {
    for (uint32_t v = 0; v < 4; v++) {
      if (u != v && (code & dn_tie_code(u, v, 1)) != 0) {
        result |= dn_tie_code(name[u], name[v], tie);
      }
    }
  }
  return result;
}

static bool is_connected(uint32_t code) {
  uint32_t reached = 1;
  for (uint32_t i = 0; i < 3 * 16; i++) {
    const uint32_t u = i / 4 % 4;
    const uint32_t v = i % 4;
    if (u != v && (code & dn_tie_code(u, v, 3)) != 0) {
      reached |= (reached >> u & 1U) << v;
    }
  }
  return reached == 15;
}

static void add_class(dn_classes *table, uint32_t code, uint8_t index) {
  static const uint32_t same[] = {0, 1, 2, 3};
  table->connected[index] = is_connected(code);
  table->symmetric[index] = relabel(code, same, 3) == code;
  for (uint32_t i = 0; i < 256; i++) {
    const uint32_t name[] = {i % 4, i / 4 % 4, i / 16 % 4, i / 64};
    if ((1U << name[0] | 1U << name[1] | 1U << name[2] | 1U << name[3]) == 15) {
      table->of_code[relabel(code, name, 1)] = index;
    }
  }
}

const dn_classes *dn_class_table(void) {
  static dn_classes table;
  if (table.symmetric[0]) {
    return &table;
  }
  uint8_t count = 0;
  for (uint32_t code = 0; code < DN_CODES; code++) {
    if (table.of_code[code] == 0) {
      add_class(&table, code, count++);
    }
  }
  for (uint32_t i = 0; i < DN_TRIADS; i++) {
    const uint8_t *tie = triad_ties[i];
    table.triad[table.of_code[dn_tie_code(0, 1, tie[0]) |
                              dn_tie_code(0, 2, tie[1]) |
                              dn_tie_code(1, 2, tie[2])]] = (uint8_t)i;
  }
  return &table;
}
