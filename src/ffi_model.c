#include "ffi_model.h"

#include <math.h>

#include "ffi_names.h"

// The largest square whose root is at most `limit`, so that a distance on a
// break falls as cut() would put it.
static double squared_limit(double limit) {
  double squared = limit * limit;
  while (sqrt(squared) > limit) {
    squared = nextafter(squared, 0);
  }
  while (sqrt(nextafter(squared, HUGE_VAL)) <= limit) {
    squared = nextafter(squared, HUGE_VAL);
  }
  return squared;
}

static void read_table(SEXP x, uint32_t n, dn_pairs *pairs) {
  SEXP table = ffi_field(x, "table");
  ffi_require(TYPEOF(table) == RAWSXP && Rf_xlength(table) <= INT32_MAX,
              "table");
  pairs->table = RAW(table);
  pairs->as_tail = ffi_integers(x, "as_tail", n, INT32_MAX);
  pairs->as_head = ffi_integers(x, "as_head", n, INT32_MAX);
  uint32_t most[] = {0, 0, 0};
  for (uint32_t v = 0; v < n; v++) {
    most[0] = dn_max(most[0], pairs->as_tail[v]);
    most[1] = dn_max(most[1], pairs->as_head[v]);
  }
  for (R_xlen_t i = 0, cells = Rf_xlength(table); i < cells; i++) {
    most[2] = dn_max(most[2], pairs->table[i]);
  }
  ffi_require(most[0] + most[1] < Rf_xlength(table) && most[2] < pairs->bins,
              "table");
}

static void read_points(SEXP x, uint32_t n, dn_pairs *pairs) {
  pairs->dimensions = (uint32_t)ffi_number(x, "dimensions", 1, INT32_MAX);
  pairs->point = ffi_doubles(x, "points", (size_t)n * pairs->dimensions);
  const double *limits = ffi_doubles(x, "limits", pairs->bins - 1);
  ffi_require(limits != NULL, "limits");
  for (uint32_t i = 0; i + 1 < pairs->bins; i++) {
    ffi_require(limits[i] >= 0 && limits[i] < 1e150, "limits");
    pairs->limit[i] = squared_limit(limits[i]);
  }
  dn_index_limits(pairs);
}

static const dn_pairs *read_pairs(dn_context *ctx, SEXP x, uint32_t n) {
  dn_pairs *pairs = dn_alloc(ctx, 1, sizeof *pairs);
  if (pairs == NULL) {
    return NULL;
  }
  pairs->bins = ffi_has(x, "bins")
                    ? (uint32_t)ffi_number(x, "bins", 1, DN_FIXED_PAIR - 1)
                    : 1;
  if (ffi_has(x, "table")) {
    read_table(x, n, pairs);
  } else if (ffi_has(x, "points")) {
    read_points(x, n, pairs);
  }
  if (ffi_has(x, "rank")) {
    pairs->rank = ffi_integers(x, "rank", n, n - 1);
  }
  if (ffi_has(x, "fixed")) {
    pairs->fixed = ffi_lists(ffi_field(x, "fixed"), n, n - 1);
  }
  return pairs;
}

dn_model ffi_model(dn_context *ctx, SEXP list, uint32_t n) {
  SEXP x = ffi_field(list, "model");
  dn_model model = {
      .kind = ffi_kind(list),
      .cohesion = (dn_cohesion)ffi_code(x, "cohesion", FFI_COHESIONS),
      .mutual = ffi_option(x, "mutual"),
      .weighting = (dn_weighting)ffi_code(x, "weighting", FFI_WEIGHTINGS),
      .signs = ffi_option(x, "signs"),
      .side = (dn_side)ffi_code(x, "side", FFI_SIDES),
  };
  if (ffi_has(x, "group")) {
    model.groups = (uint32_t)ffi_number(x, "groups", 1, n);
    model.group = ffi_integers(x, "group", n, model.groups - 1);
    model.strata = (dn_side)ffi_code(x, "strata", FFI_SIDES);
    ffi_require(model.strata == DN_ALL_DEGREES || model.kind == DN_TWO_MODE,
                "strata");
  }
  if (ffi_has(x, "bins") || ffi_has(x, "fixed")) {
    model.pairs = read_pairs(ctx, x, n);
  }
  if (model.side != DN_ALL_DEGREES && model.kind == DN_TWO_MODE) {
    model.mode = ffi_integers(x, "mode", n, 1);
  }
  const bool of_arcs = model.mutual || model.cohesion == DN_STRONG;
  const bool scattered = model.side == DN_NO_DEGREES;
  const bool of_graphs = (model.cohesion != DN_FREE && !scattered) ||
                         model.mutual || dn_has_rules(&model);
  ffi_require((model.kind == DN_DIRECTED || !of_arcs) &&
                  !(model.mutual && model.signs) &&
                  (dn_keeps_degrees(&model) || !of_graphs) &&
                  !(scattered && model.weighting == DN_COUNTS) &&
                  (model.kind != DN_UNDIRECTED || scattered ||
                   model.side == DN_ALL_DEGREES),
              "model");
  return model;
}
