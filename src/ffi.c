// The .Call entry points. Each takes one named list, built by call_core().
#include "ffi_host.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>
#include <string.h>

#include "chain/cuts.h"
#include "degrees/connect.h"
#include "degrees/realize.h"
#include "ffi_draw.h"
#include "ffi_names.h"
#include "ffi_results.h"
#include "ffi_text.h"
#include "layout/scan.h"
#include "study/team.h"

static dn_edges graph_argument(ffi_host *host, dn_cohesion cohesion) {
  const dn_edges edges = ffi_simple_edges(&host->ctx, host->request, cohesion);
  ffi_check(host);
  return edges;
}

static SEXP sorted_edges(ffi_host *host, dn_edges *edges) {
  dn_edges_sort(&host->ctx, edges);
  ffi_check(host);
  return ffi_wrap_edges(edges);
}

static SEXP analyse(ffi_host *host) {
  const dn_degrees degrees = ffi_degrees(host->request);
  dn_analysis analysis;
  dn_analyse(&host->ctx, &degrees, &analysis);
  ffi_check(host);
  return ffi_wrap_analysis(&analysis);
}

static SEXP census(ffi_host *host) {
  const bool strong = ffi_option(host->request, "strong");
  dn_edges edges = ffi_edges(&host->ctx, host->request);
  dn_census found;
  dn_edges_census(&host->ctx, &edges, strong, &found);
  ffi_check(host);
  return ffi_wrap_census(&edges, &found);
}

static SEXP realize(ffi_host *host) {
  const dn_degrees degrees = ffi_degrees(host->request);
  const dn_cohesion cohesion =
      (dn_cohesion)ffi_code(host->request, "cohesion", FFI_COHESIONS);
  ffi_require(cohesion != DN_COMPONENTS, "cohesion");
  dn_analysis analysis;
  dn_edges edges = {0};
  if (dn_admit(&host->ctx, &degrees, cohesion, &analysis) == DN_OK) {
    dn_realize(&host->ctx, &degrees, (uint32_t)analysis.m, cohesion, &edges);
  }
  return sorted_edges(host, &edges);
}

static SEXP join(ffi_host *host) {
  dn_edges edges = graph_argument(host, DN_FREE);
  dn_connect(&host->ctx, &edges);
  return sorted_edges(host, &edges);
}

// A copy of "empty" with the edges, each in the "row" of one end and the
// "column" of the other.
static SEXP fill(ffi_host *host) {
  SEXP request = host->request;
  SEXP empty = ffi_field(request, "empty");
  const dn_edges edges = ffi_edges(&host->ctx, request);
  ffi_check(host);
  ffi_require(TYPEOF(empty) == REALSXP && Rf_isMatrix(empty), "empty");
  const uint32_t rows = (uint32_t)Rf_nrows(empty);
  const uint32_t columns = (uint32_t)Rf_ncols(empty);
  const uint32_t *row = ffi_integers(request, "row", edges.n, INT32_MAX);
  const uint32_t *column = ffi_integers(request, "column", edges.n, INT32_MAX);
  SEXP matrix = PROTECT(Rf_duplicate(empty));
  double *cells = REAL(matrix);
  for (uint32_t i = 0; i < 2 * edges.m; i += 1U + edges.oriented) {
    const uint32_t r = row[edges.ends[i]] - 1;
    const uint32_t c = column[edges.ends[i ^ 1U]] - 1;
    if (r >= rows || c >= columns) {
      ffi_abort(DN_INVALID, "edges");
    }
    cells[(size_t)c * rows + r] =
        edges.weights == NULL ? 1 : edges.weights[i / 2];
  }
  UNPROTECT(1);
  return matrix;
}

static SEXP cuts(ffi_host *host) {
  dn_context *ctx = &host->ctx;
  const uint64_t proposals =
      (uint64_t)ffi_number(host->request, "proposals", 0, 4e15);
  const dn_edges edges = graph_argument(host, DN_CONNECTED);
  ffi_require(edges.m > 0 && !edges.oriented, "edges");
  const uint32_t sizes = edges.n / 2 + 1;
  uint64_t *tally = dn_alloc(ctx, sizes, sizeof *tally);
  dn_graph graph;
  if (dn_graph_new(ctx, &edges, &graph) == DN_OK) {
    dn_tally_cuts(ctx, &graph, proposals, tally);
  }
  ffi_check(host);
  SEXP by_size = Rf_allocVector(REALSXP, sizes);
  for (uint32_t size = 0; size < sizes; size++) {
    REAL(by_size)[size] = (double)tally[size];
  }
  return by_size;
}

// The values of each statistic, with labels if it is of the whole graph.
static SEXP measure(ffi_host *host) {
  dn_context *ctx = &host->ctx;
  const dn_edges edges = graph_argument(host, DN_FREE);
  dn_view view = {
      .kind = ffi_kind(host->request),
      .edges = &edges,
      .weights = edges.weights,
      .sorted_weights = ffi_doubles(host->request, "sorted_weights", edges.m),
  };
  ffi_require((view.weights == NULL) == (view.sorted_weights == NULL),
              "weights");
  dn_degrees_of(ctx, &edges, &view.degrees);
  ffi_check(host);
  const dn_choice choice = ffi_choice(host->request, &view);
  double *values =
      dn_alloc(ctx, dn_choice_width(&choice, &view), sizeof *values);
  dn_measure(ctx, &choice, view, values);
  ffi_check(host);
  SEXP list = PROTECT(Rf_allocVector(VECSXP, choice.count));
  for (uint32_t i = 0; i < choice.count; i++) {
    const dn_entry *entry = dn_table + choice.entries[i];
    SEXP labels =
        PROTECT(entry->scope == DN_OF_GRAPH ? ffi_wrap_labels(entry, &view)
                                            : R_NilValue);
    SEXP vector =
        PROTECT(Rf_allocVector(REALSXP, dn_entry_width(entry, &choice, &view)));
    double *copy = REAL(vector);
    for (R_xlen_t j = 0, width = Rf_xlength(vector); j < width; j++) {
      copy[j] = *values++;
    }
    Rf_setAttrib(vector, R_NamesSymbol, labels);
    SET_VECTOR_ELT(list, i, vector);
    UNPROTECT(2);
  }
  UNPROTECT(1);
  return list;
}

static SEXP describe(ffi_host *host) {
  (void)host;
  const char *names[] = {"vector_unit", "live_blocks", "processors",
                         "statistics", ""};
  SEXP list = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(list, 0, Rf_mkString(DN_VECTOR_UNIT));
  SET_VECTOR_ELT(list, 1, Rf_ScalarReal((double)dn_live_blocks()));
  SET_VECTOR_ELT(list, 2, Rf_ScalarReal(dn_processors()));
  SET_VECTOR_ELT(list, 3, ffi_wrap_table());
  UNPROTECT(1);
  return list;
}

static SEXP ffi_call(SEXP name, SEXP request) {
  static const struct {
    const char *name;
    SEXP (*body)(ffi_host *);
  } entries[] = {
      {"analyse", analyse},   {"census", census},
      {"realize", realize},   {"connect", join},
      {"fill", fill},         {"cuts", cuts},
      {"draw", ffi_draw},     {"measure", measure},
      {"describe", describe}, {"inspect", ffi_inspect},
      {"survey", ffi_survey}, {"write_rows", ffi_write_rows},
  };
  ffi_require(TYPEOF(name) == STRSXP && Rf_xlength(name) == 1, "name");
  for (size_t i = 0; i < sizeof entries / sizeof *entries; i++) {
    if (strcmp(CHAR(STRING_ELT(name, 0)), entries[i].name) == 0) {
      return ffi_run(entries[i].body, request);
    }
  }
  ffi_abort(DN_INVALID, "name");
}

attribute_visible void R_init_degnull(DllInfo *dll) {
  // Casting through a function of no arguments is the form compilers accept.
  static const R_CallMethodDef routines[] = {
      {"ffi_call", (DL_FUNC)(void (*)(void))ffi_call, 2},
      {NULL, NULL, 0},
  };
  R_registerRoutines(dll, NULL, routines, NULL, NULL);
  R_useDynamicSymbols(dll, FALSE);
  R_forceSymbols(dll, TRUE);
}
