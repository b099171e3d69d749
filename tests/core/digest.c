// Prints a hash of each of many draws, to compare across machines. An argument
// names the vector unit that must be in use.
#include <stdio.h>
#include <string.h>

#include "chain/scan.h"
#include "support.h"

static uint64_t hash_draw(family kind, uint32_t n, dn_method method,
                          bool scalar) {
  dn_context ctx = dn_open(n, method);
  ctx.scalar = scalar;
  const dn_job job = make_job(make_degrees(&ctx, kind, n), n, method);
  dn_result result;
  CHECK(dn_draw(&ctx, &job, &result) == DN_OK);
  check_graph(&result.edges, job.degrees, true);
  uint64_t hash = result.report.attempts;
  for (uint32_t i = 0; i < 2 * result.edges.m; i++) {
    hash = dn_splitmix(hash, result.edges.ends[i]);
  }
  dn_close(&ctx);
  return hash;
}

static void print_draw(family kind, uint32_t n, dn_method method) {
  const uint64_t hash = hash_draw(kind, n, method, false);
  CHECK(hash == hash_draw(kind, n, method, true));
  printf("%d %u %d %08x%08x\n", (int)kind, n, (int)method,
         (uint32_t)(hash >> 32), (uint32_t)hash);
}

int main(int argc, char **argv) {
  CHECK(argc < 2 || strcmp(argv[1], DN_VECTOR_UNIT) == 0);
  for (family kind = 0; kind < FAMILIES; kind++) {
    for (dn_method method = DN_AUTO; method <= DN_DYNAMIC; method++) {
      print_draw(kind, 40, method);
      if (kind != DENSE_WITH_LEAVES && method != DN_NAIVE) {
        print_draw(kind, 1600, method);
      }
    }
    print_draw(kind, kind == DENSE_WITH_LEAVES ? 200 : 70000, DN_AUTO);
  }
  return 0;
}
