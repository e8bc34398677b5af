// UTF-8, for TextEncoder and TextDecoder. The engine converts; its own check of the bytes is too lax for a decoder.
#include "native.h"
#include <string.h>

/** The length of the character at `at`. If the bytes are no character, the number to skip is given negated. */
static int measure(const uint8_t *at, const uint8_t *end) {
  int lead = *at;
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return -1;
  int length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // These bounds on the second byte rule out long forms, surrogates and all beyond U+10FFFF.
  int least = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  int most = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  for (int i = 1; i < length; i++, least = 0x80, most = 0xbf) {
    if (at + i == end || at[i] < least || at[i] > most) return -i;
  }
  return length;
}

static JSValue decode_with_replacement(JSContext *ctx, const uint8_t *at, const uint8_t *end) {
  char *mended = js_malloc(ctx, 3 * (end - at)), *next = mended;
  if (!mended) return JS_EXCEPTION;
  while (at < end) {
    int length = measure(at, end);
    next = length > 0 ? mempcpy(next, at, length) : mempcpy(next, "\xef\xbf\xbd", 3);
    at += length > 0 ? length : -length;
  }
  JSValue text = JS_NewStringLen(ctx, mended, next - mended);
  js_free(ctx, mended);
  return text;
}

JS_FUNCTION(decode_utf8) {
  size_t size;
  const uint8_t *bytes = JS_GetUint8Array(ctx, &size, argv[0]);
  if (!bytes) return JS_EXCEPTION;
  const uint8_t *end = bytes + size;
  for (const uint8_t *at = bytes; at < end;) {
    int length = measure(at, end);
    if (length < 0) return JS_ToBool(ctx, argv[1]) ? JS_UNDEFINED : decode_with_replacement(ctx, bytes, end);
    at += length;
  }
  return JS_NewStringLen(ctx, (const char *)bytes, size);
}

JS_FUNCTION(encode_utf8) {
  size_t size;
  const char *text = JS_ToCStringLen(ctx, &size, argv[0]);
  if (!text) return JS_EXCEPTION;
  JSValue bytes = JS_NewUint8ArrayCopy(ctx, (const uint8_t *)text, size);
  JS_FreeCString(ctx, text);
  return bytes;
}
