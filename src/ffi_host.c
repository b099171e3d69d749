#include "ffi_host.h"

#include <R_ext/Utils.h>
#include <setjmp.h>

static void come_back(void *landing, Rboolean jumping) {
  if (jumping) {
    longjmp(*(jmp_buf *)landing, 1);
  }
}

bool ffi_try(ffi_host *host, SEXP (*action)(void *), void *data) {
  jmp_buf landing;
  if (setjmp(landing) != 0) {
    host->jumped = true;
    dn_fail(&host->ctx, DN_INTERRUPTED);
    return false;
  }
  R_UnwindProtect(action, data, come_back, &landing, host->jump);
  return true;
}

typedef struct {
  SEXP function;
  double share;
} update;

static SEXP show_progress(void *data) {
  const update *u = data;
  R_CheckUserInterrupt();
  if (!Rf_isNull(u->function)) {
    SEXP share = PROTECT(Rf_ScalarReal(u->share));
    Rf_eval(PROTECT(Rf_lang2(u->function, share)), R_BaseEnv);
    UNPROTECT(2);
  }
  return R_NilValue;
}

static bool on_poll(void *data, double share) {
  ffi_host *host = data;
  update u = {host->progress, share};
  return ffi_try(host, show_progress, &u);
}

void ffi_check(ffi_host *host) {
  if (host->jumped) {
    R_ContinueUnwind(host->jump);
  }
  if (host->ctx.status == DN_GAVE_UP) {
    SEXP name = PROTECT(Rf_mkString("degnull"));
    SEXP call = PROTECT(Rf_lang2(Rf_install("abort_inexact"), host->request));
    Rf_eval(call, PROTECT(R_FindNamespace(name)));
    UNPROTECT(3);
  }
  if (host->ctx.status != DN_OK) {
    ffi_abort(host->ctx.status, "no such graph");
  }
}

typedef struct {
  SEXP (*body)(ffi_host *);
  ffi_host host;
} task;

static SEXP start(void *data) {
  task *t = data;
  return t->body(&t->host);
}

static void clean_up(void *data, Rboolean jumping) {
  (void)jumping;
  dn_close(&((task *)data)->host.ctx);
}

SEXP ffi_run(SEXP (*body)(ffi_host *), SEXP request) {
  SEXP seed = ffi_field(request, "seed");
  SEXP progress = ffi_field(request, "progress");
  ffi_require(Rf_isNull(progress) || Rf_isFunction(progress), "progress");
  task t = {body,
            {.ctx = dn_open(Rf_isNull(seed) ? 0 : ffi_seed(request), 0),
             .request = request,
             .progress = progress}};
  dn_context *ctx = &t.host.ctx;
  ctx->scalar = !ffi_flag(request, "simd");
  ctx->failing_request =
      (uint32_t)ffi_number(request, "failing_request", 0, UINT32_MAX);
  ctx->callback = on_poll;
  ctx->callback_data = &t.host;
  t.host.jump = PROTECT(R_MakeUnwindCont());
  SEXP exit = PROTECT(R_MakeUnwindCont());
  SEXP result = R_UnwindProtect(start, &t, clean_up, &t, exit);
  UNPROTECT(2);
  return result;
}
