// A study of every model on two threads, for ThreadSanitizer to watch. It must
// measure what one thread measures.
#include <stdio.h>
#include <string.h>

#include "support.h"

static void run_study(scenario s, uint32_t threads, measures *values) {
  dn_context ctx = dn_open(s.n, s.method);
  dn_result results[2];
  CHECK(study(&ctx, make_job(&ctx, s), threads, results, values) == DN_OK);
  dn_close(&ctx);
}

int main(void) {
  static measures values[2];
  for (uint32_t i = 0; i < MODELS; i++) {
    const scenario s = {i % 2 == 0 ? SPARSE : 0, 40, DN_AUTO, models[i]};
    run_study(s, 1, values);
    run_study(s, 2, values + 1);
    CHECK(values[0].count == values[1].count);
    CHECK(memcmp(values[0].value, values[1].value,
                 values[0].count * sizeof(double)) == 0);
  }
  printf("%d models ran on two threads with no race\n", (int)MODELS);
  return 0;
}
