#include "ffi_text.h"

#include <limits.h>

#include "text/fields.h"

static SEXP raw_field(SEXP list, const char *name) {
  SEXP x = ffi_field(list, name);
  ffi_require(TYPEOF(x) == RAWSXP && Rf_xlength(x) < INT_MAX, name);
  return x;
}

static dn_text text_argument(SEXP request) {
  SEXP bytes = raw_field(request, "bytes");
  SEXP marks = raw_field(request, "marks");
  dn_text text = {
      .bytes = RAW(bytes),
      .size = (uint32_t)Rf_xlength(bytes),
      .separator = (uint8_t)ffi_number(request, "separator", 0, UINT8_MAX),
      .quote = (uint8_t)ffi_number(request, "quote", 0, UINT8_MAX),
      .lenient = ffi_flag(request, "lenient"),
      .skip = (uint32_t)ffi_number(request, "skip", 0, INT_MAX),
  };
  for (R_xlen_t i = 0; i < Rf_xlength(marks); i++) {
    text.comment[RAW(marks)[i]] = true;
  }
  return text;
}

SEXP ffi_inspect(ffi_host *host) {
  SEXP bytes = raw_field(host->request, "bytes");
  bool ascii = false;
  const uint32_t binary =
      dn_find_binary(RAW(bytes), (uint32_t)Rf_xlength(bytes), &ascii);
  const char *names[] = {"binary", "ascii", ""};
  SEXP list = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(list, 0, Rf_ScalarReal(binary));
  SET_VECTOR_ELT(list, 1, Rf_ScalarLogical(ascii));
  UNPROTECT(1);
  return list;
}

SEXP ffi_survey(ffi_host *host) {
  const dn_text text = text_argument(host->request);
  const size_t lines = dn_count_lines(&text);
  int32_t *space = dn_alloc(&host->ctx, lines, 3 * sizeof *space);
  ffi_check(host);
  dn_survey survey = {
      .count = space, .filled = space + lines, .line = space + 2 * lines};
  dn_survey_text(&host->ctx, &text, &survey);
  ffi_check(host);
  const char *names[] = {"counts",   "filled",   "lines",
                         "comments", "bad_line", ""};
  SEXP list = PROTECT(Rf_mkNamed(VECSXP, names));
  for (uint32_t k = 0; k < 3; k++) {
    SET_VECTOR_ELT(list, k, Rf_allocVector(INTSXP, survey.rows));
    int *values = INTEGER(VECTOR_ELT(list, k));
    for (uint32_t i = 0; i < survey.rows; i++) {
      values[i] = space[k * lines + i];
    }
  }
  SET_VECTOR_ELT(list, 3, Rf_ScalarReal(survey.comments));
  SET_VECTOR_ELT(list, 4, Rf_ScalarReal(survey.bad_line));
  UNPROTECT(1);
  return list;
}

SEXP ffi_write_rows(ffi_host *host) {
  const dn_text text = text_argument(host->request);
  SEXP rows = ffi_field(host->request, "rows");
  ffi_require(TYPEOF(rows) == INTSXP && Rf_xlength(rows) < INT_MAX, "rows");
  const uint32_t count = (uint32_t)Rf_xlength(rows);
  const uint32_t width =
      (uint32_t)ffi_number(host->request, "width", 0, INT_MAX);
  const char *names[] = {"text", "content", ""};
  SEXP list = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(list, 1, Rf_allocVector(INTSXP, dn_max(width, 1)));
  int *content = INTEGER(VECTOR_ELT(list, 1));
  for (uint32_t i = 0; i < dn_max(width, 1); i++) {
    content[i] = 0;
  }
  uint8_t *out =
      dn_alloc(&host->ctx, 2 + text.size + (count + 1ULL) * (width + 1ULL), 1);
  ffi_check(host);
  // Empty lines first, as fread() takes some first bytes for the mark of an
  // encoding.
  const size_t lead = ffi_has(host->request, "padded") ? 2 : 0;
  out[0] = out[1] = '\n';
  const size_t size =
      lead + dn_write_rows(&host->ctx, &text, (const uint32_t *)INTEGER(rows),
                           count, width, out + lead, content);
  if (size > INT_MAX) {
    dn_fail(&host->ctx, DN_NO_MEMORY);
  }
  ffi_check(host);
  SEXP string = PROTECT(Rf_mkCharLenCE((const char *)out, (int)size, CE_UTF8));
  SET_VECTOR_ELT(list, 0, Rf_ScalarString(string));
  UNPROTECT(2);
  return list;
}
