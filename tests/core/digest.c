// Prints a hash of each of many draws and studies, to compare across machines.
// An argument names the vector unit that must be in use.
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "layout/scan.h"
#include "support.h"

static uint64_t hash_result(const dn_job *job, const dn_result *result) {
  check_draw(job, result);
  uint64_t hash = result->report.attempts;
  for (uint32_t i = 0; i < 2 * result->edges.m; i++) {
    hash = dn_splitmix(hash, result->edges.ends[i]);
  }
  return hash;
}

static uint64_t hash_draw(dn_context *ctx, const dn_job *job) {
  dn_result result;
  CHECK(draw(ctx, job, &result) == DN_OK);
  return hash_result(job, &result);
}

// Annealed weights stay out of the hash, and values are rounded, as
// processors differ in whether they round a product before adding it.
static uint64_t hash_study(dn_context *ctx, const dn_job *job) {
  static measures values;
  dn_result results[2];
  CHECK(study(ctx, *job, 2, results, &values) == DN_OK);
  uint64_t hash = hash_result(job, results) + 3 * hash_result(job, results + 1);
  for (size_t i = 0; job->model.weighting != DN_STRENGTH && i < values.count;
       i++) {
    const double value = values.value[i];
    hash = dn_splitmix(
        hash, isnan(value) ? 1 : (uint64_t)llround(value * 997 + 0.123));
  }
  return hash;
}

static void print_hash(scenario s,
                       uint64_t (*hash_of)(dn_context *, const dn_job *)) {
  uint64_t hashes[2];
  for (uint32_t scalar = 0; scalar < 2; scalar++) {
    dn_context ctx = dn_open(s.n, s.method);
    ctx.scalar = scalar;
    const dn_job job = make_job(&ctx, s);
    hashes[scalar] = hash_of(&ctx, &job);
    dn_close(&ctx);
  }
  CHECK(hashes[0] == hashes[1]);
  printf("%d %u %d %08x%08x\n", (int)s.shape, s.n, (int)s.method,
         (uint32_t)(hashes[0] >> 32), (uint32_t)hashes[0]);
}

int main(int argc, char **argv) {
  CHECK(argc < 2 || strcmp(argv[1], DN_VECTOR_UNIT) == 0);
  for (family shape = 0; shape < FAMILIES; shape++) {
    const bool dense = shape == DENSE_WITH_LEAVES;
    for (dn_method method = DN_AUTO; method <= DN_CURVEBALL; method++) {
      print_hash((scenario){shape, 40, method, models[0]}, hash_draw);
      if (!dense && method != DN_NAIVE) {
        // Trades of a sparse graph are tested so often that they are slow.
        const uint32_t n = method == DN_CURVEBALL ? 200 : 1600;
        print_hash((scenario){shape, n, method, models[0]}, hash_draw);
      }
    }
    print_hash((scenario){shape, dense ? 200 : 40000, DN_AUTO, models[0]},
               hash_draw);
    for (uint32_t i = 0; i < MODELS; i++) {
      print_hash((scenario){shape, 14, DN_AUTO, models[i]}, hash_study);
      if ((shape + i) % 2 == 0) {
        print_hash((scenario){shape, dense ? 30 : 200, DN_AUTO, models[i]},
                   hash_study);
      } else if (shape <= SPARSE) {
        print_hash((scenario){shape, 3000, DN_AUTO, models[i]}, hash_draw);
      }
    }
  }
  return 0;
}
