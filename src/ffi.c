// The .Call entry points. Each takes one named list, built by call_core().
#include "ffi_host.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>
#include <math.h>
#include <string.h>

#include "chain/cuts.h"
#include "degrees/connect.h"
#include "degrees/realize.h"
#include "ffi_model.h"
#include "ffi_results.h"
#include "ffi_text.h"
#include "layout/scan.h"
#include "study/ensemble.h"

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
  const bool strong = !Rf_isNull(ffi_field(host->request, "strong")) &&
                      ffi_flag(host->request, "strong");
  dn_edges edges = ffi_edges(&host->ctx, host->request);
  dn_census counts;
  dn_edges_census(&host->ctx, &edges, strong, &counts);
  ffi_check(host);
  return ffi_wrap_census(&edges, &counts);
}

static SEXP realize(ffi_host *host) {
  const dn_degrees degrees = ffi_degrees(host->request);
  const dn_cohesion cohesion =
      (dn_cohesion)ffi_number(host->request, "cohesion", DN_FREE, DN_STRONG);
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
  const uint32_t *row = ffi_counts(request, "row", edges.n, INT32_MAX);
  const uint32_t *column = ffi_counts(request, "column", edges.n, INT32_MAX);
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
  SEXP counts = Rf_allocVector(REALSXP, sizes);
  for (uint32_t size = 0; size < sizes; size++) {
    REAL(counts)[size] = (double)tally[size];
  }
  return counts;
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

static bool meanwhile(void *data) {
  ffi_host *host = data;
  return ffi_try(host, ffi_field(host->request, "meanwhile"));
}

// From "edges", which are put in `start`, if given; otherwise from "degrees".
static dn_job job_argument(ffi_host *host, dn_edges *start) {
  SEXP request = host->request;
  dn_job job = {.settings = ffi_settings(request)};
  if (Rf_isNull(ffi_field(request, "edges"))) {
    job.degrees = ffi_degrees(request);
    job.model = ffi_model(&host->ctx, request, job.degrees.n);
  } else {
    job.model = ffi_model(&host->ctx, request,
                          (uint32_t)ffi_number(request, "n", 1, INT32_MAX));
    *start = graph_argument(host, job.model.cohesion);
    job.start = start;
    dn_degrees_of(&host->ctx, start, &job.degrees);
  }
  const dn_weighting weighting = job.model.weighting;
  if (weighting != DN_DROP || job.model.signs) {
    ffi_require(job.start != NULL && start->weights != NULL, "weights");
    job.sorted_weights = ffi_doubles(request, "sorted_weights", start->m);
    job.strengths =
        ffi_doubles(request, "strengths",
                    (size_t)start->n << (start->oriented + job.model.signs));
    ffi_require(job.sorted_weights != NULL &&
                    (job.strengths != NULL || weighting != DN_STRENGTH),
                "weights");
  }
  for (uint32_t e = 0; weighting == DN_COUNTS && e < start->m; e++) {
    const double count = start->weights[e];
    ffi_require(count >= 0 && count < 1e15 && count == floor(count), "weights");
  }
  ffi_plans(&host->ctx, request, &job);
  ffi_check(host);
  return job;
}

static SEXP new_sums(const dn_tally *tally) {
  SEXP sums = Rf_allocVector(REALSXP, (R_xlen_t)dn_tally_size(tally));
  memset(REAL(sums), 0, dn_tally_size(tally) * sizeof(double));
  return sums;
}

// The sums of the columns of "values", for a statistic written in R.
static SEXP add_up(ffi_host *host) {
  SEXP values = ffi_field(host->request, "values");
  ffi_require(TYPEOF(values) == REALSXP && Rf_isMatrix(values) &&
                  Rf_nrows(values) > 0,
              "values");
  const dn_tally tally = ffi_tally(host->request, (size_t)Rf_nrows(values));
  SEXP sums = new_sums(&tally);
  for (size_t i = 0; i < (size_t)Rf_ncols(values); i++) {
    dn_tally_add(&tally, REAL(values) + i * tally.rows, REAL(sums));
  }
  return sums;
}

// A list of `values`, as in dn_batch; of `draws` if "graphs" are wanted; and of
// `sums` if there is a "tally".
static SEXP draw(ffi_host *host) {
  dn_context *ctx = &host->ctx;
  SEXP request = host->request;
  dn_edges start;
  const dn_job job = job_argument(host, &start);
  const dn_view view = {.kind = job.model.kind,
                        .degrees = job.degrees,
                        .sorted_weights = job.sorted_weights};
  dn_batch batch = {
      .seed = ffi_seed(request),
      .first_stream = (uint64_t)ffi_number(request, "stream", 0, 4e15),
      .count = (uint32_t)ffi_number(request, "count", 1, INT32_MAX),
      .threads = (uint32_t)ffi_number(request, "threads", 1, INT32_MAX),
      .meanwhile =
          Rf_isFunction(ffi_field(request, "meanwhile")) ? meanwhile : NULL,
      .statistics = ffi_choice(request, &view),
  };
  const bool flat = ffi_flag(request, "flat");
  const bool tallied = ffi_has(request, "tally") && batch.statistics.count > 0;
  const size_t width = dn_choice_width(&batch.statistics, &view);
  const size_t columns = DN_OWN_COLUMNS + (tallied ? 0 : width);
  for (uint32_t i = 0; i < batch.statistics.count; i++) {
    ffi_require(
        columns <= INT32_MAX && !job.settings.pilot_only &&
            (dn_keeps_degrees(&job.model) ||
             !(dn_table[batch.statistics.entries[i]].traits & DN_BY_DEGREE)),
        "statistics");
  }
  const char *names[] = {"values", "draws", "sums", ""};
  SEXP list = PROTECT(Rf_mkNamed(VECSXP, names));
  if (tallied) {
    batch.tally = ffi_tally(request, width);
    SET_VECTOR_ELT(list, 2, new_sums(&batch.tally));
    batch.sums = REAL(VECTOR_ELT(list, 2));
  }
  SET_VECTOR_ELT(list, 0,
                 Rf_allocMatrix(REALSXP, (int)batch.count, (int)columns));
  batch.values = REAL(VECTOR_ELT(list, 0));
  if (ffi_flag(request, "graphs")) {
    SET_VECTOR_ELT(list, 1, Rf_allocVector(VECSXP, batch.count));
    batch.results = dn_alloc(ctx, batch.count, sizeof *batch.results);
  }
  dn_ensemble(ctx, &job, &batch);
  ffi_check(host);
  for (uint32_t i = 0; batch.results != NULL && i < batch.count; i++) {
    SET_VECTOR_ELT(VECTOR_ELT(list, 1), i,
                   ffi_wrap_result(batch.results + i, flat));
  }
  UNPROTECT(1);
  return list;
}

static SEXP describe(ffi_host *host) {
  (void)host;
  const char *names[] = {"vector_unit", "openmp",     "live_blocks",
                         "processors",  "statistics", ""};
  SEXP list = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(list, 0, Rf_mkString(DN_VECTOR_UNIT));
  SET_VECTOR_ELT(list, 1, Rf_ScalarLogical(dn_has_threads()));
  SET_VECTOR_ELT(list, 2, Rf_ScalarReal((double)dn_live_blocks()));
  SET_VECTOR_ELT(list, 3, Rf_ScalarReal(dn_processors()));
  SET_VECTOR_ELT(list, 4, ffi_wrap_table());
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
      {"draw", draw},         {"measure", measure},
      {"describe", describe}, {"tally", add_up},
      {"fold", ffi_fold},     {"inspect", ffi_inspect},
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
