#include "text/fields.h"

#include <string.h>

typedef struct {
  const dn_text *text;
  const uint8_t *at, *end;
  uint32_t line, comments, bad_line;
  bool ends_field[256], is_blank[256];
} cursor;

typedef struct {
  const uint8_t *begin, *end;
  bool quoted;
} field;

DN_INLINE bool is_break(uint8_t byte) { return byte == '\n' || byte == '\r'; }

DN_INLINE bool at_row_end(const cursor *c) {
  return c->at == c->end || is_break(*c->at);
}

DN_INLINE const uint8_t *past_blanks(const cursor *c, const uint8_t *at) {
  while (at < c->end && c->is_blank[*at]) {
    at++;
  }
  return at;
}

static void end_line(cursor *c) {
  while (!at_row_end(c)) {
    c->at++;
  }
  c->at += c->end - c->at > 1 && c->at[0] == '\r' && c->at[1] == '\n';
  c->at += c->at < c->end;
  c->line++;
}

static cursor open_text(const dn_text *text) {
  cursor c = {.text = text,
              .at = text->bytes,
              .end = text->bytes + text->size,
              .line = 1};
  c.ends_field['\n'] = c.ends_field['\r'] = c.ends_field[text->separator] =
      true;
  c.ends_field[' '] |= text->separator == 0;
  c.ends_field['\t'] |= text->separator == 0;
  c.is_blank[' '] = text->separator != ' ';
  c.is_blank['\t'] = text->separator != '\t';
  // A byte-order mark, and the mark with which DOS ended files.
  c.at += text->size >= 3 && memcmp(c.at, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
  const uint8_t *last = c.end;
  while (last > c.at && last[-1] <= ' ' && last[-1] != 0x1a) {
    last--;
  }
  c.end = last > c.at && last[-1] == 0x1a ? last - 1 : c.end;
  while (c.line <= text->skip && c.at < c.end) {
    end_line(&c);
  }
  return c;
}

// Passes comments. False at the end of the text, or after a bad quote.
DN_INLINE bool next_row(cursor *c) {
  for (; c->at < c->end && c->bad_line == 0; end_line(c)) {
    const uint8_t *first = past_blanks(c, c->at);
    if (first == c->end || !c->text->comment[*first]) {
      return true;
    }
    c->comments++;
  }
  return false;
}

static bool closes(const cursor *c, const uint8_t *quote) {
  const uint8_t *next =
      c->text->separator == 0 ? quote + 1 : past_blanks(c, quote + 1);
  return next == c->end || c->ends_field[*next];
}

// Is this the first of two bytes that stand for one quote?
static bool is_escape(const cursor *c, const uint8_t *at, const uint8_t *end) {
  return end - at > 1 && at[1] == c->text->quote &&
         (at[0] == '\\' || at[0] == c->text->quote);
}

static field read_quoted(cursor *c) {
  const uint32_t opened = c->line;
  const bool lenient = c->text->lenient;
  field f = {++c->at, NULL, true};
  for (; c->at < c->end && !(lenient && is_break(*c->at)); c->at++) {
    if (is_escape(c, c->at, c->end) &&
        !((*c->at == '\\' || lenient) && closes(c, c->at + 1))) {
      c->at++;
    } else if (*c->at == c->text->quote && closes(c, c->at)) {
      f.end = c->at++;
      return f;
    } else if (*c->at == c->text->quote && !lenient) {
      break;
    } else if (is_break(*c->at)) {
      c->line += *c->at == '\n' || c->end - c->at == 1 || c->at[1] != '\n';
    }
  }
  c->bad_line = lenient ? 0 : opened;
  f.end = c->at;
  return f;
}

// Returns whether the row has another field.
DN_INLINE bool read_field(cursor *c, field *f) {
  c->at = past_blanks(c, c->at);
  if (c->at < c->end && *c->at == c->text->quote) {
    *f = read_quoted(c);
  } else {
    const uint8_t *at = c->at;
    while (at < c->end && !c->ends_field[*at]) {
      at++;
    }
    *f = (field){c->at, at, false};
    c->at = at;
  }
  while (f->end > f->begin && c->is_blank[f->end[-1]]) {
    f->end--;
  }
  c->at = past_blanks(c, c->at);
  if (at_row_end(c) || c->bad_line > 0) {
    return false;
  }
  c->at += c->text->separator != 0;
  return true;
}

static bool keeps_going(dn_context *ctx, const cursor *c, uint32_t fields) {
  ctx->progress = (double)(c->at - c->text->bytes) / c->text->size;
  return !dn_stopped(ctx, 32ULL * fields);
}

uint32_t dn_count_lines(const dn_text *text) {
  uint32_t lines = 1;
  for (uint32_t i = 0; i < text->size; i++) {
    lines += is_break(text->bytes[i]);
  }
  return lines;
}

uint32_t dn_find_binary(const uint8_t *bytes, uint32_t size, bool *ascii) {
  // Tabs, line and page ends, DOS's end of file, and escape.
  const uint32_t allowed = 0x3e00U | 3U << 0x1a;
  uint32_t all = 0;
  for (uint32_t i = 0; i < size; i++) {
    all |= bytes[i];
    if (DN_RARELY(bytes[i] < ' ') && (allowed >> bytes[i] & 1U) == 0) {
      return i + 1;
    }
  }
  *ascii = all < 0x80;
  return 0;
}

dn_status dn_survey_text(dn_context *ctx, const dn_text *text, dn_survey *out) {
  cursor c = open_text(text);
  for (uint32_t count = 0; next_row(&c) && keeps_going(ctx, &c, count);) {
    int32_t filled = 0;
    out->line[out->rows] = (int32_t)c.line;
    field f;
    count = 0;
    for (bool more = true; more; count++) {
      more = read_field(&c, &f);
      filled += f.end > f.begin;
    }
    out->count[out->rows] = (int32_t)count;
    out->filled[out->rows] = filled;
    out->rows += filled > 0 && c.bad_line == 0;
    end_line(&c);
  }
  out->comments = c.comments;
  out->bad_line = c.bad_line;
  return ctx->status;
}

DN_INLINE const uint8_t *past_digits(const uint8_t *at, const uint8_t *end) {
  while (at < end && *at >= '0' && *at <= '9') {
    at++;
  }
  return at;
}

// Only numbers that fread() is sure to read count as numbers.
DN_INLINE int32_t content_of(const uint8_t *at, const uint8_t *end) {
  if (at == end) {
    return 0;
  }
  const uint8_t *digits = at + (*at == '-');
  const uint8_t *next = past_digits(digits, end);
  if (next == digits || next - digits > 17 || end - at > 32) {
    return DN_HAS_CELL | DN_HAS_TEXT;
  }
  if (next == end && next - digits <= 9 && (*digits != '0' || end - at == 1)) {
    return DN_HAS_CELL;
  }
  if (next < end && *next == '.') {
    next = past_digits(next + 1, end);
  }
  if (end - next > 1 && (*next | 0x20U) == 'e') {
    digits = next + 1 + (next[1] == '-' || next[1] == '+');
    const uint8_t *last = past_digits(digits, end);
    next = last > digits && last - digits <= 2 ? last : next;
  }
  return DN_HAS_CELL | (next == end ? DN_HAS_DECIMAL : DN_HAS_TEXT);
}

// Returns the end of what it wrote.
DN_INLINE uint8_t *write_field(const cursor *c, field f, uint8_t *out,
                               int32_t *content) {
  const uint8_t *begin = out;
  for (const uint8_t *at = f.begin; at < f.end; at++) {
    if (DN_RARELY(f.quoted) && is_break(*at)) {
      at += f.end - at > 1 && at[0] == '\r' && at[1] == '\n';
      *out++ = DN_INNER_BREAK;
      *content |= DN_HAS_BREAK;
    } else {
      at += DN_RARELY(f.quoted) && is_escape(c, at, f.end);
      *out++ = *at;
    }
  }
  *content |= *content & DN_HAS_TEXT ? 0 : content_of(begin, out);
  *out = DN_FIELD_END;
  return out + 1;
}

size_t dn_write_rows(dn_context *ctx, const dn_text *text, const uint32_t *rows,
                     uint32_t count, uint32_t width, uint8_t *out,
                     int32_t *content) {
  cursor c = open_text(text);
  uint8_t *end = out;
  uint32_t fields = 0;
  for (uint32_t row = 0, done = 0;
       done < count && next_row(&c) && keeps_going(ctx, &c, fields);) {
    const bool wanted = row + 1 == rows[done];
    uint8_t *at = end;
    bool filled = false;
    field f;
    fields = 0;
    for (bool more = true; more; fields++) {
      more = read_field(&c, &f);
      filled |= f.end > f.begin;
      if (wanted && (width == 0 || fields < width)) {
        at = write_field(&c, f, at, content + (width == 0 ? 0 : fields));
      }
    }
    if (wanted && filled) {
      for (; fields < width; fields++) {
        *at++ = DN_FIELD_END;
      }
      at[-1] = width == 0 ? DN_FIELD_END : '\n';
      end = at;
      done++;
    }
    row += filled;
    end_line(&c);
  }
  return (size_t)(end - out);
}
