#include "ffi_draw.h"

#include <math.h>
#include <string.h>

#include "ffi_model.h"
#include "ffi_names.h"
#include "ffi_results.h"
#include "study/ensemble.h"

// From "edges", which are put in `start`, if given; otherwise from "degrees".
static dn_job job_argument(ffi_host *host, SEXP request, dn_edges *start) {
  dn_job job = {.settings = ffi_settings(request)};
  if (Rf_isNull(ffi_field(request, "edges"))) {
    job.degrees = ffi_degrees(request);
    job.model = ffi_model(&host->ctx, request, job.degrees.n);
  } else {
    job.model = ffi_model(&host->ctx, request,
                          (uint32_t)ffi_number(request, "n", 1, INT32_MAX));
    *start = ffi_simple_edges(&host->ctx, request, job.model.cohesion);
    ffi_check(host);
    job.start = start;
    dn_degrees_of(&host->ctx, start, &job.degrees);
  }
  const dn_weighting weighting = job.model.weighting;
  if (weighting != DN_DROP || job.model.signs) {
    ffi_require(job.start != NULL && start->weights != NULL, "weights");
    job.sorted_weights = ffi_doubles(request, "sorted_weights", start->m);
    job.strengths =
        ffi_doubles(ffi_field(request, "model"), "strengths",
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

// Each graph goes to the R function, or else into the list.
typedef struct {
  ffi_host *host;
  const dn_batch *batch;
  SEXP function, draws;
  bool flat;
  uint32_t i;
  const dn_result *result;
  double *values;
  bool wanted;
} receiver;

static SEXP pass_to_r(void *data) {
  receiver *r = data;
  const dn_batch *batch = r->batch;
  if (Rf_isNull(r->function)) {
    SET_VECTOR_ELT(r->draws, r->i, ffi_wrap_result(r->result, r->flat));
    return R_NilValue;
  }
  SEXP draw = PROTECT(ffi_wrap_result(r->result, r->flat));
  SEXP position = PROTECT(Rf_ScalarInteger((int)r->i + 1));
  SEXP record = PROTECT(ffi_named_matrix(1, DN_RECORDS, true, FFI_RECORDS));
  for (size_t k = 0; k < DN_RECORDS; k++) {
    REAL(record)[k] = batch->records[k * batch->count + r->i];
  }
  SEXP call = PROTECT(Rf_lang4(r->function, position, draw, record));
  SEXP values = PROTECT(Rf_eval(call, R_BaseEnv));
  r->wanted = !Rf_isNull(values);
  if (r->wanted && batch->sums != NULL) {
    ffi_require(TYPEOF(values) == REALSXP &&
                    (size_t)Rf_xlength(values) == batch->tally.rows,
                "receive");
    memcpy(r->values, REAL(values), batch->tally.rows * sizeof *r->values);
  }
  UNPROTECT(5);
  return R_NilValue;
}

static bool receive(void *data, uint32_t i, const dn_result *result,
                    double *values) {
  receiver *r = data;
  r->i = i;
  r->result = result;
  r->values = values;
  r->wanted = true;
  return ffi_try(r->host, pass_to_r, r) && r->wanted;
}

static dn_batch batch_argument(SEXP request, const dn_job *job,
                               const dn_view *view) {
  const size_t count = (size_t)Rf_xlength(ffi_field(request, "numbers"));
  ffi_require(count > 0 && count <= INT32_MAX, "numbers");
  const dn_batch batch = {
      .seed = ffi_seed(request),
      .numbers = ffi_doubles(request, "numbers", count),
      .count = (uint32_t)count,
      .threads = (uint32_t)ffi_number(request, "threads", 1, INT32_MAX),
      .unseen = ffi_option(request, "last_only") ? (uint32_t)count - 1 : 0,
      .stack_bytes = (size_t)ffi_number(request, "stack", 0, 4e18),
      .statistics = ffi_choice(request, view),
      .receive = ffi_flag(request, "graphs") ? receive : NULL,
  };
  for (size_t i = 0; i < count; i++) {
    ffi_require(batch.numbers[i] >= 0 && batch.numbers[i] < 4e15, "numbers");
  }
  for (uint32_t i = 0; i < batch.statistics.count; i++) {
    const uint32_t traits = dn_table[batch.statistics.entries[i]].traits;
    ffi_require(!job->settings.pilot_only &&
                    (dn_keeps_degrees(&job->model) || !(traits & DN_BY_DEGREE)),
                "statistics");
  }
  return batch;
}

static void legs_argument(ffi_host *host, const dn_job *job, dn_batch *batch) {
  SEXP legs = ffi_field(host->request, "legs");
  if (Rf_isNull(legs)) {
    return;
  }
  SEXP from = ffi_field(legs, "from");
  batch->shares = ffi_doubles(legs, "share", batch->count);
  ffi_require(batch->shares != NULL && job->plans != NULL &&
                  TYPEOF(from) == STRSXP && Rf_xlength(from) == batch->count,
              "legs");
  dn_departure *departures =
      dn_alloc(&host->ctx, batch->count, sizeof *departures);
  ffi_check(host);
  for (uint32_t i = 0; i < batch->count; i++) {
    departures[i] =
        (dn_departure)ffi_code_of(STRING_ELT(from, i), "legs", FFI_DEPARTURES);
    ffi_require(batch->shares[i] >= 0 && batch->shares[i] < HUGE_VAL &&
                    (departures[i] != DN_AT_LAST || i > 0) &&
                    (departures[i] != DN_AT_ROOT || batch->root != NULL),
                "legs");
  }
  batch->departures = departures;
}

static dn_view view_of(const dn_job *job) {
  return (dn_view){.kind = job->model.kind,
                   .degrees = job->degrees,
                   .sorted_weights = job->sorted_weights};
}

static double *add_matrix(SEXP list, R_xlen_t at, SEXP matrix) {
  SET_VECTOR_ELT(list, at, matrix);
  return REAL(matrix);
}

SEXP ffi_draw(ffi_host *host) {
  SEXP request = host->request;
  dn_edges starts[2];
  const dn_job job = job_argument(host, request, starts);
  const dn_view view = view_of(&job);
  dn_batch batch = batch_argument(request, &job, &view);
  const size_t width = dn_choice_width(&batch.statistics, &view);
  dn_job root;
  if (ffi_has(request, "root")) {
    root = job_argument(host, ffi_field(request, "root"), starts + 1);
    const dn_view same = view_of(&root);
    ffi_require(root.degrees.n == job.degrees.n && root.plans != NULL &&
                    dn_choice_width(&batch.statistics, &same) == width,
                "root");
    batch.root = &root;
  }
  legs_argument(host, &job, &batch);
  receiver r = {host, &batch, ffi_field(request, "receive"), R_NilValue,
                .flat = ffi_flag(request, "flat")};
  batch.receiver_data = &r;
  const char *names[] = {"records", "values",           "sums",
                         "draws",   "short_of_threads", ""};
  SEXP list = PROTECT(Rf_mkNamed(VECSXP, names));
  batch.records = add_matrix(
      list, 0, ffi_named_matrix(batch.count, DN_RECORDS, true, FFI_RECORDS));
  if (ffi_has(request, "tally")) {
    batch.tally = ffi_tally(request);
    ffi_require(width == 0 || width == batch.tally.rows, "tally");
    batch.sums =
        add_matrix(list, 2,
                   ffi_named_matrix(dn_tally_fields(&batch.tally),
                                    batch.tally.rows, false, FFI_SUMS));
  }
  const size_t columns = batch.sums == NULL ? width : batch.tally.watched_count;
  ffi_require(columns <= INT32_MAX, "statistics");
  batch.values = add_matrix(
      list, 1, Rf_allocMatrix(REALSXP, (int)batch.count, (int)columns));
  if (batch.receive != NULL && Rf_isNull(r.function)) {
    r.draws = Rf_allocVector(VECSXP, batch.count);
    SET_VECTOR_ELT(list, 3, r.draws);
  }
  const bool all_threads = dn_ensemble(&host->ctx, &job, &batch);
  ffi_check(host);
  SET_VECTOR_ELT(list, 4, Rf_ScalarLogical(!all_threads));
  UNPROTECT(1);
  return list;
}
