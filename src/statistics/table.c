#include "statistics/table.h"

#include <stdio.h>

#include "statistics/classes.h"

enum {
  DIRECTED = 1U << DN_DIRECTED,
  TWO_MODE = 1U << DN_TWO_MODE,
  ONE_MODE = 1U << DN_UNDIRECTED | DIRECTED,
  ANY = ONE_MODE | TWO_MODE,
};

static void numbered(const char *name, const dn_view *view, uint32_t i,
                     char *out) {
  (void)view;
  (void)snprintf(out, DN_LABEL_SIZE, "%s_%u", name, i);
}

static uint32_t triad_count(const dn_view *view) {
  (void)view;
  return DN_TRIADS;
}

static void triad_label(const char *name, const dn_view *view, uint32_t i,
                        char *out) {
  (void)name;
  (void)view;
  (void)snprintf(out, DN_LABEL_SIZE, "%s", dn_triad_names[i]);
}

static uint32_t motif_count(const dn_view *view) {
  return view->kind == DN_DIRECTED ? 199 : 6;
}

// By igraph's number for the class, which counts disconnected ones too.
static void motif_label(const char *name, const dn_view *view, uint32_t i,
                        char *out) {
  const dn_classes *classes = dn_class_table();
  for (uint32_t c = 0, number = 0; c < DN_CLASSES; c++) {
    if (view->kind == DN_DIRECTED || classes->symmetric[c]) {
      if (classes->connected[c] && i-- == 0) {
        numbered(name, view, number, out);
      }
      number++;
    }
  }
}

const dn_entry dn_table[] = {
    {"transitivity", dn_transitivity, ONE_MODE, false, NULL, NULL},
    {"local_clustering", dn_local_clustering, ONE_MODE, false, NULL, NULL},
    {"mean_distance", dn_mean_distance, ANY, false, NULL, NULL},
    {"diameter", dn_diameter, ANY, false, NULL, NULL},
    {"efficiency", dn_efficiency, ANY, false, NULL, NULL},
    {"assortativity", dn_assortativity, ANY, false, NULL, NULL},
    {"reciprocity", dn_reciprocity, DIRECTED, false, NULL, NULL},
    {"max_core", dn_max_core, ANY, false, NULL, NULL},
    {"components", dn_component_count, ANY, false, NULL, NULL},
    {"largest_component", dn_largest_component, ANY, false, NULL, NULL},
    {"rich_club", dn_rich_club, ONE_MODE, false, dn_club_count, numbered},
    {"triads", dn_triads, ONE_MODE, false, triad_count, triad_label},
    {"motifs4", dn_motifs4, ANY, false, motif_count, motif_label},
    {"nodf", dn_nodf, TWO_MODE, false, NULL, NULL},
    {"c_score", dn_c_score, TWO_MODE, false, NULL, NULL},
    {"weighted_clustering", dn_weighted_clustering, ONE_MODE, true, NULL, NULL},
    {"weighted_rich_club", dn_weighted_rich_club, ONE_MODE, true, dn_club_count,
     numbered},
};
const uint32_t dn_table_size = sizeof dn_table / sizeof *dn_table;

uint32_t dn_entry_width(const dn_entry *entry, const dn_view *view) {
  return entry->width == NULL ? 1 : entry->width(view);
}

size_t dn_choice_width(const dn_choice *choice, const dn_view *view) {
  size_t width = 0;
  for (uint32_t i = 0; i < choice->count; i++) {
    dn_class_table();
    width += dn_entry_width(dn_table + choice->entries[i], view);
  }
  return width;
}

dn_status dn_measure(dn_context *ctx, const dn_choice *choice, dn_view view,
                     double *out) {
  const dn_mark mark = dn_mark_memory(ctx);
  const double begin = ctx->phase_begin;
  const double length = ctx->phase_length / dn_max(choice->count, 1);
  view.rows = choice->rows;
  for (uint32_t i = 0; i < choice->count && ctx->status == DN_OK; i++) {
    const dn_entry *entry = dn_table + choice->entries[i];
    dn_phase(ctx, begin + i * length, length);
    entry->compute(ctx, &view, out);
    out += dn_entry_width(entry, &view);
  }
  dn_release(ctx, mark);
  return ctx->status;
}
