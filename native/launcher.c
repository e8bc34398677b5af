// The start of the slim executable: it makes an engine, loads main.ts, and runs jobs until JavaScript calls `exit`.
#include "native.h"
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define MAIN_MODULE "main.js"

/** Written by embed.c. The index has each module's name, a zero byte and its 32-bit size, and then a zero byte. */
extern const char module_index[];
extern const uint8_t module_bytecode[];

/** The exports of main.ts. */
static JSValue hooks;

/** Calls an export of main.ts, and frees the arguments. */
static JSValue call_hook(JSContext *ctx, const char *name, int argc, JSValue *argv) {
  JSValue hook = JS_GetPropertyStr(ctx, hooks, name);
  JSValue result = JS_Call(ctx, hook, JS_UNDEFINED, argc, argv);
  JS_FreeValue(ctx, hook);
  for (int i = 0; i < argc; i++) JS_FreeValue(ctx, argv[i]);
  return result;
}

/** The last resort, for what JavaScript could not report itself. */
static _Noreturn void crash(JSContext *ctx) {
  const char *text = ctx ? JS_ToCString(ctx, JS_GetException(ctx)) : NULL;
  fprintf(stderr, "error: unexpected failure: %s\n", text && strcmp(text, "null") ? text : "out of memory");
  _exit(1);
}

/** An embedded module is known by its base name, and a file by its absolute path. A hook resolves a file's imports. */
static char *resolve_module(JSContext *ctx, const char *importer, const char *name, void *unused) {
  if (importer[0] != '/') return js_strdup(ctx, name[0] == '.' ? basename(name) : name);
  JSValue found = call_hook(ctx, "resolve", 2, (JSValue[]){JS_NewString(ctx, name), JS_NewString(ctx, importer)});
  const char *text = JS_IsException(found) ? NULL : JS_ToCString(ctx, found);
  char *copy = text ? js_strdup(ctx, text) : NULL;
  JS_FreeCString(ctx, text);
  JS_FreeValue(ctx, found);
  return copy;
}

/** Reads an embedded module and those that it imports. Any other module is compiled from the text that a hook gives. */
static JSValue read_module(JSContext *ctx, const char *name) {
  const uint8_t *bytecode = module_bytecode;
  for (const char *entry = module_index; *entry;) {
    uint32_t size;
    const char *after_name = entry + strlen(entry) + 1;
    memcpy(&size, after_name, sizeof size);
    if (strcmp(entry, name) == 0) return JS_ReadObject(ctx, bytecode, size, JS_READ_OBJ_BYTECODE);
    entry = after_name + sizeof size;
    bytecode += size;
  }
  JSValue source = call_hook(ctx, "sourceOf", 1, (JSValue[]){JS_NewString(ctx, name)});
  size_t length;
  const char *text = JS_IsException(source) ? NULL : JS_ToCStringLen(ctx, &length, source);
  JS_FreeValue(ctx, source);
  if (!text) return JS_EXCEPTION;
  JSValue module = JS_Eval(ctx, text, length, name, JS_EVAL_TYPE_MODULE | JS_EVAL_FLAG_COMPILE_ONLY);
  JS_FreeCString(ctx, text);
  if (JS_IsException(module)) return module;
  JSValue meta = JS_GetImportMeta(ctx, JS_VALUE_GET_PTR(module));
  JS_FreeValue(ctx, call_hook(ctx, "describe", 2, (JSValue[]){meta, JS_NewString(ctx, name)}));
  return module;
}

static JSModuleDef *load_module(JSContext *ctx, const char *name, void *unused) {
  JSValue module = read_module(ctx, name);
  if (JS_IsException(module)) return NULL;
  // The context holds it from here on.
  JS_FreeValue(ctx, module);
  return JS_VALUE_GET_PTR(module);
}

/** Runs a module that awaits nothing, and gives its exports. */
static JSValue run_module(JSContext *ctx, const char *name) {
  JSValue module = read_module(ctx, name);
  if (JS_IsException(module) || JS_ResolveModule(ctx, module) < 0) return JS_EXCEPTION;
  JSValue done = JS_EvalFunction(ctx, module);
  if (JS_IsException(done)) return done;
  JSValue exports = JS_PromiseState(ctx, done) == JS_PROMISE_REJECTED
    ? JS_Throw(ctx, JS_PromiseResult(ctx, done))
    : JS_GetModuleNamespace(ctx, JS_VALUE_GET_PTR(module));
  JS_FreeValue(ctx, done);
  return exports;
}

static JS_FUNCTION(load_now) {
  const char *name = JS_ToCString(ctx, argv[0]);
  JSValue exports = name ? run_module(ctx, name) : JS_EXCEPTION;
  JS_FreeCString(ctx, name);
  return exports;
}

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

static int is_late(JSRuntime *runtime, void *deadline) { return milliseconds() >= *(double *)deadline; }

static JS_FUNCTION(run_within) {
  double deadline;
  if (JS_ToFloat64(ctx, &deadline, argv[0]) < 0) return JS_EXCEPTION;
  deadline += milliseconds();
  JS_SetInterruptHandler(JS_GetRuntime(ctx), is_late, &deadline);
  JSValue result = JS_Call(ctx, argv[1], JS_UNDEFINED, 0, NULL);
  JS_SetInterruptHandler(JS_GetRuntime(ctx), NULL, NULL);
  JS_FreeValue(ctx, result);
  if (!JS_IsException(result)) return JS_TRUE;
  // The engine stops the work with an error that nothing in it can catch.
  JSValue thrown = JS_GetException(ctx);
  if (!JS_IsUncatchableError(thrown)) return JS_Throw(ctx, thrown);
  JS_FreeValue(ctx, thrown);
  return JS_FALSE;
}

static void track_rejection(JSContext *ctx, JSValueConst promise, JSValueConst reason, bool handled, void *unused) {
  JSValue arguments[] = {JS_DupValue(ctx, promise), JS_DupValue(ctx, reason), JS_NewBool(ctx, handled)};
  JS_FreeValue(ctx, call_hook(ctx, "trackRejection", COUNT(arguments), arguments));
}

/** The texts of `list` end to end, each with its zero byte. They need not be UTF-8. */
static JSValue bytes_of(JSContext *ctx, char **list) {
  size_t size = 0;
  for (char **text = list; *text; text++) size += strlen(*text) + 1;
  char *bytes = js_malloc(ctx, size + 1), *next = bytes;
  if (!bytes) crash(ctx);
  for (char **text = list; *text; text++) next = stpcpy(next, *text) + 1;
  JSValue array = JS_NewUint8ArrayCopy(ctx, (uint8_t *)bytes, size);
  js_free(ctx, bytes);
  return array;
}

static void add_native(JSContext *ctx, char **argv) {
  static const JSCFunctionListEntry entries[] = {
    JS_CFUNC_DEF("decodeUtf8", 2, decode_utf8),
    JS_CFUNC_DEF("encodeUtf8", 1, encode_utf8),
    JS_CFUNC_DEF("loadNow", 1, load_now),
    JS_CFUNC_DEF("runWithin", 2, run_within),
  };
  JSValue native = JS_NewObject(ctx), global = JS_GetGlobalObject(ctx);
  JS_SetPropertyFunctionList(ctx, native, entries, COUNT(entries));
  add_system_calls(ctx, native);
  JS_SetPropertyStr(ctx, native, "argv", bytes_of(ctx, argv));
  JS_SetPropertyStr(ctx, native, "environ", bytes_of(ctx, environ));
  JS_SetPropertyStr(ctx, global, "native", native);
  JS_FreeValue(ctx, global);
}

int main(int argc, char **argv) {
  prepare_process();
  JSRuntime *runtime = new_runtime();
  JSContext *ctx = runtime ? JS_NewContext(runtime) : NULL;
  if (!ctx) crash(NULL);
  // Atomics.wait is how inlay sleeps.
  JS_SetCanBlock(runtime, true);
  JS_SetModuleLoaderFunc(runtime, resolve_module, load_module, NULL);
  add_native(ctx, argv);
  hooks = run_module(ctx, MAIN_MODULE);
  if (JS_IsException(hooks)) crash(ctx);
  JS_SetHostPromiseRejectionTracker(runtime, track_rejection, NULL);
  for (;;) {
    JSContext *unused;
    int ran = JS_ExecutePendingJob(runtime, &unused);
    if (ran < 0 || (ran == 0 && JS_IsException(call_hook(ctx, "nextEvent", 0, NULL)))) crash(ctx);
  }
}
