// Finds the rows and fields of delimited text, and writes chosen rows again in
// a form so regular that fread() has nothing left to guess or to skip.
#ifndef DEGNULL_FIELDS_H
#define DEGNULL_FIELDS_H

#include "base/context.h"

// What is written between fields, and for a line end within one.
enum { DN_FIELD_END = 0x1f, DN_INNER_BREAK = 0x1e };

typedef struct {
  const uint8_t *bytes;
  uint32_t size;
  uint8_t separator; // 0 for runs of spaces and tabs.
  uint8_t quote;     // 0 for none.
  bool lenient;      // A stray quote is text, and a line end closes a quote.
  bool comment[256]; // By byte: does it start a comment line?
  uint32_t skip;     // Lines.
} dn_text;

// Of the rows that have a field with something in it. The arrays need room for
// dn_count_lines().
typedef struct {
  uint32_t rows, comments;
  int32_t *count, *filled, *line; // By row. Lines count from 1.
  uint32_t bad_line;              // Of a stray or unclosed quote, or 0.
} dn_survey;

// The bits that describe a column.
typedef enum {
  DN_HAS_CELL = 1,
  DN_HAS_DECIMAL = 2, // A number other than a short, plainly written integer.
  DN_HAS_TEXT = 4,
  DN_HAS_BREAK = 8,
} dn_content;

uint32_t dn_count_lines(const dn_text *text);

// The place, from 1, of the first byte that no text has; or 0.
uint32_t dn_find_binary(const uint8_t *bytes, uint32_t size, bool *ascii);

dn_status dn_survey_text(dn_context *ctx, const dn_text *text, dn_survey *out);

// Writes the rising `rows`, from 1, and returns the bytes written. With a
// `width` each is a line of that many fields, which `content` then describes;
// with 0 every field is ended alike. `out` needs room for the text and for
// `width + 1` bytes a row.
size_t dn_write_rows(dn_context *ctx, const dn_text *text, const uint32_t *rows,
                     uint32_t count, uint32_t width, uint8_t *out,
                     int32_t *content);

#endif
