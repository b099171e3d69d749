// The .Call entry points. Each takes one named list, built by call_core().
#include "ffi_host.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>
#include <string.h>

#include "chain/cuts.h"
#include "chain/scan.h"
#include "degrees/connect.h"
#include "ffi_results.h"
#include "study/ensemble.h"

enum { MOST_IN_BATCH = 1 << 16 };

static SEXP argument(const ffi_host *host, const char *name) {
  return ffi_field(host->request, name);
}

static double number(const ffi_host *host, const char *name, double lowest,
                     double highest) {
  return ffi_number(argument(host, name), lowest, highest, name);
}

static dn_edges graph_argument(ffi_host *host, bool connected) {
  const dn_edges edges = ffi_simple_edges(&host->ctx, argument(host, "edges"),
                                          argument(host, "n"), connected);
  ffi_check(host);
  return edges;
}

static SEXP analyse(ffi_host *host) {
  uint32_t n;
  const uint32_t *degrees = ffi_degrees(argument(host, "degrees"), &n);
  dn_ranking ranking;
  dn_analysis analysis;
  dn_analyse(&host->ctx, degrees, n, &ranking, &analysis);
  ffi_check(host);
  return ffi_wrap_analysis(&analysis);
}

static SEXP census(ffi_host *host) {
  dn_edges edges =
      ffi_edges(&host->ctx, argument(host, "edges"), argument(host, "n"));
  ffi_check(host);
  dn_census counts;
  dn_edges_census(&host->ctx, &edges, &counts);
  ffi_check(host);
  return ffi_wrap_census(&edges, &counts);
}

static SEXP realize(ffi_host *host) {
  uint32_t n;
  const uint32_t *degrees = ffi_degrees(argument(host, "degrees"), &n);
  const bool connected = ffi_flag(argument(host, "connected"), "connected");
  dn_edges edges;
  dn_realization(&host->ctx, degrees, n, connected, &edges);
  ffi_check(host);
  return ffi_wrap_edges(&edges);
}

static SEXP join(ffi_host *host) {
  dn_edges edges = graph_argument(host, false);
  dn_connect(&host->ctx, &edges);
  dn_edges_sort(&host->ctx, &edges);
  ffi_check(host);
  return ffi_wrap_edges(&edges);
}

static SEXP cuts(ffi_host *host) {
  dn_context *ctx = &host->ctx;
  const uint64_t proposals = (uint64_t)number(host, "proposals", 0, 4e15);
  const dn_edges edges = graph_argument(host, true);
  ffi_require(edges.m > 0, "edges");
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

static bool meanwhile(void *data) {
  ffi_host *host = data;
  return ffi_try(host, argument(host, "meanwhile"));
}

// From `edges` if given, and otherwise from `degrees`.
static SEXP draw(ffi_host *host) {
  dn_context *ctx = &host->ctx;
  dn_job job = {.settings = ffi_settings(argument(host, "settings"))};
  dn_plan plan;
  if (!Rf_isNull(argument(host, "plan"))) {
    plan = ffi_plan(argument(host, "plan"));
    job.plan = &plan;
  }
  const dn_batch batch = {
      .seed = ffi_seed(argument(host, "seed")),
      .first_stream = (uint64_t)number(host, "stream", 0, 4e15),
      .count = (uint32_t)number(host, "count", 1, MOST_IN_BATCH),
      .threads = (uint32_t)number(host, "threads", 1, INT32_MAX),
      .meanwhile =
          Rf_isFunction(argument(host, "meanwhile")) ? meanwhile : NULL,
  };
  const bool flat = ffi_flag(argument(host, "flat"), "flat");
  dn_edges start;
  if (Rf_isNull(argument(host, "edges"))) {
    job.degrees = ffi_degrees(argument(host, "degrees"), &job.n);
  } else {
    start = graph_argument(host, true);
    job.n = start.n;
    job.degrees = dn_edges_degrees(ctx, &start);
    job.start = &start;
  }
  dn_result *results = dn_alloc(ctx, batch.count, sizeof *results);
  dn_ensemble(ctx, &job, &batch, results);
  ffi_check(host);
  SEXP list = PROTECT(Rf_allocVector(VECSXP, batch.count));
  for (uint32_t i = 0; i < batch.count; i++) {
    SET_VECTOR_ELT(list, i, ffi_wrap_result(results + i, flat));
  }
  UNPROTECT(1);
  return list;
}

static SEXP describe(ffi_host *host) {
  (void)host;
  const char *names[] = {"vector_unit", "openmp", "live_blocks", "processors",
                         ""};
  SEXP list = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(list, 0, Rf_mkString(DN_VECTOR_UNIT));
  SET_VECTOR_ELT(list, 1, Rf_ScalarLogical(dn_has_threads()));
  SET_VECTOR_ELT(list, 2, Rf_ScalarReal((double)dn_live_blocks()));
  SET_VECTOR_ELT(list, 3, Rf_ScalarReal(dn_processors()));
  UNPROTECT(1);
  return list;
}

static SEXP ffi_call(SEXP name, SEXP request) {
  static const struct {
    const char *name;
    SEXP (*body)(ffi_host *);
  } entries[] = {
      {"analyse", analyse},   {"census", census}, {"realize", realize},
      {"connect", join},      {"cuts", cuts},     {"draw", draw},
      {"describe", describe},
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
