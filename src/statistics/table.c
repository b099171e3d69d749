#include "statistics/table.h"

#include <stdio.h>

#include "statistics/classes.h"

enum {
  DIRECTED = 1U << DN_DIRECTED,
  TWO_MODE = 1U << DN_TWO_MODE,
  ONE_MODE = 1U << DN_UNDIRECTED | DIRECTED,
  ANY = ONE_MODE | TWO_MODE,
  WEIGHTED = DN_USES_WEIGHTS | DN_NEEDS_WEIGHTS,
  SUM = WEIGHTED | DN_TAKES_NEGATIVE,
  SEARCH = DN_USES_WEIGHTS | DN_IS_RANDOM,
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
    {"transitivity", dn_transitivity, DN_OF_GRAPH, ONE_MODE, 0, NULL, NULL},
    {"local_clustering", dn_local_clustering, DN_OF_GRAPH, ONE_MODE, 0, NULL,
     NULL},
    {"mean_distance", dn_mean_distance, DN_OF_GRAPH, ANY, 0, NULL, NULL},
    {"diameter", dn_diameter, DN_OF_GRAPH, ANY, 0, NULL, NULL},
    {"efficiency", dn_efficiency, DN_OF_GRAPH, ANY, 0, NULL, NULL},
    {"assortativity", dn_assortativity, DN_OF_GRAPH, ANY, 0, NULL, NULL},
    {"reciprocity", dn_reciprocity, DN_OF_GRAPH, DIRECTED, 0, NULL, NULL},
    {"max_core", dn_max_core, DN_OF_GRAPH, ANY, 0, NULL, NULL},
    {"components", dn_component_count, DN_OF_GRAPH, ANY, 0, NULL, NULL},
    {"largest_component", dn_largest_component, DN_OF_GRAPH, ANY, 0, NULL,
     NULL},
    {"rich_club", dn_rich_club, DN_OF_GRAPH, ONE_MODE, DN_BY_DEGREE,
     dn_club_count, numbered},
    {"triads", dn_triads, DN_OF_GRAPH, ONE_MODE, 0, triad_count, triad_label},
    {"motifs4", dn_motifs4, DN_OF_GRAPH, ANY, 0, motif_count, motif_label},
    {"nodf", dn_nodf, DN_OF_GRAPH, TWO_MODE, 0, NULL, NULL},
    {"c_score", dn_c_score, DN_OF_GRAPH, TWO_MODE, 0, NULL, NULL},
    {"weighted_clustering", dn_weighted_clustering, DN_OF_GRAPH, ONE_MODE,
     WEIGHTED, NULL, NULL},
    {"onnela_clustering", dn_onnela_clustering, DN_OF_GRAPH, ONE_MODE, WEIGHTED,
     NULL, NULL},
    {"weighted_rich_club", dn_weighted_rich_club, DN_OF_GRAPH, ONE_MODE,
     WEIGHTED | DN_BY_DEGREE, dn_club_count, numbered},
    {"weighted_distance", dn_weighted_distance, DN_OF_GRAPH, ANY, WEIGHTED,
     NULL, NULL},
    {"weighted_efficiency", dn_weighted_efficiency, DN_OF_GRAPH, ANY, WEIGHTED,
     NULL, NULL},
    {"weighted_nodf", dn_weighted_nodf, DN_OF_GRAPH, TWO_MODE, WEIGHTED, NULL,
     NULL},
    {"h2", dn_h2, DN_OF_GRAPH, TWO_MODE, WEIGHTED | DN_OF_COUNTS, NULL, NULL},
    {"modularity", dn_modularity, DN_OF_GRAPH, ANY, SEARCH, NULL, NULL},
    {"assortativity_by", dn_assortativity_by, DN_OF_GRAPH, ANY,
     DN_TAKES_ARGUMENT, NULL, NULL},
    {"overlap_with", dn_overlap_with, DN_OF_GRAPH, ANY, DN_TAKES_ARGUMENT, NULL,
     NULL},
    {"clustering", dn_vertex_clustering, DN_OF_VERTEX, ONE_MODE, 0, NULL, NULL},
    {"betweenness", dn_betweenness, DN_OF_VERTEX, ANY, 0, NULL, NULL},
    {"harmonic", dn_harmonic, DN_OF_VERTEX, ANY, 0, NULL, NULL},
    {"coreness", dn_coreness, DN_OF_VERTEX, ANY, DN_IS_WHOLE, NULL, NULL},
    {"neighbour_degree", dn_neighbour_degree, DN_OF_VERTEX, ANY, 0, NULL, NULL},
    {"pagerank", dn_pagerank, DN_OF_VERTEX, ANY, 0, NULL, NULL},
    {"degree", dn_degree, DN_OF_VERTEX, ANY, DN_IS_WHOLE, NULL, NULL},
    {"strength", dn_strength, DN_OF_VERTEX, ANY, SUM, NULL, NULL},
    {"weighted_clustering", dn_weighted_vertex_clustering, DN_OF_VERTEX,
     ONE_MODE, WEIGHTED, NULL, NULL},
    {"weighted_betweenness", dn_weighted_betweenness, DN_OF_VERTEX, ANY,
     WEIGHTED, NULL, NULL},
    {"weighted_harmonic", dn_weighted_harmonic, DN_OF_VERTEX, ANY, WEIGHTED,
     NULL, NULL},
    {"weighted_neighbour_degree", dn_weighted_neighbour_degree, DN_OF_VERTEX,
     ANY, WEIGHTED, NULL, NULL},
    {"weighted_pagerank", dn_weighted_pagerank, DN_OF_VERTEX, ANY, WEIGHTED,
     NULL, NULL},
    {"d_prime", dn_d_prime, DN_OF_VERTEX, TWO_MODE, WEIGHTED | DN_OF_COUNTS,
     NULL, NULL},
    {"shared", dn_shared, DN_OF_PAIR, ANY, DN_IS_WHOLE, NULL, NULL},
    {"edge", dn_joined, DN_OF_PAIR, ANY, DN_IS_WHOLE, NULL, NULL},
    {"weight", dn_pair_weights, DN_OF_PAIR, ANY, SUM | DN_OF_COUNTS, NULL,
     NULL},
    {"edges", dn_group_edges, DN_OF_GROUPS, ANY, DN_IS_WHOLE, NULL, NULL},
    {"weight", dn_group_weights, DN_OF_GROUPS, ANY, SUM, NULL, NULL},
    {"edges", dn_set_edges, DN_OF_SET, ANY, DN_IS_WHOLE, NULL, NULL},
    {"largest_component", dn_set_component, DN_OF_SET, ANY, DN_IS_WHOLE, NULL,
     NULL},
    {"membership", dn_membership, DN_OF_SEARCH, ANY, SEARCH, NULL, NULL},
};
const uint32_t dn_table_size = sizeof dn_table / sizeof *dn_table;

uint32_t dn_entry_width(const dn_entry *entry, const dn_choice *choice,
                        const dn_view *view) {
  if (entry->scope == DN_OF_GRAPH) {
    return entry->width == NULL ? 1 : entry->width(view);
  }
  return choice->question.rows > 0 ? choice->question.rows : view->degrees.n;
}

size_t dn_choice_width(const dn_choice *choice, const dn_view *view) {
  size_t width = 0;
  for (uint32_t i = 0; i < choice->count; i++) {
    dn_class_table();
    width += dn_entry_width(dn_table + choice->entries[i], choice, view);
  }
  return width;
}

static void pick_vertices(dn_context *ctx, const dn_entry *entry, dn_view *view,
                          double *out) {
  double *all = dn_alloc(ctx, view->degrees.n, sizeof *all);
  if (all != NULL) {
    entry->compute(ctx, view, all);
    for (uint32_t i = 0; i < view->question->rows; i++) {
      out[i] = all[view->question->first[i]];
    }
  }
}

dn_status dn_measure(dn_context *ctx, const dn_choice *choice, dn_view view,
                     double *out) {
  const dn_mark mark = dn_mark_memory(ctx);
  const double begin = ctx->phase_begin;
  const double length = ctx->phase_length / dn_max(choice->count, 1);
  view.rows = choice->rows;
  view.question = &choice->question;
  for (uint32_t i = 0; i < choice->count && ctx->status == DN_OK; i++) {
    const dn_entry *entry = dn_table + choice->entries[i];
    dn_phase(ctx, begin + i * length, length);
    view.argument = choice->arguments == NULL ? NULL : choice->arguments + i;
    if (entry->scope == DN_OF_VERTEX && choice->question.rows > 0) {
      pick_vertices(ctx, entry, &view, out);
    } else {
      entry->compute(ctx, &view, out);
    }
    out += dn_entry_width(entry, choice, &view);
  }
  dn_release(ctx, mark);
  return ctx->status;
}
