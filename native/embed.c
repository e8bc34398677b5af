// A build step: `embed OUTPUT MODULE...` compiles JavaScript modules to bytecode, in the form that launcher.c reads.
#include <quickjs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static _Noreturn void stop(const char *name, const char *reason) {
  fprintf(stderr, "%s: %s\n", name, reason);
  exit(1);
}

static int export_nothing(JSContext *ctx, JSModuleDef *module) { return 0; }

/** Compiling a module looks up its imports, but does not look into them. */
static JSModuleDef *empty_module(JSContext *ctx, const char *name, void *unused) {
  return JS_NewCModule(ctx, name, export_nothing);
}

static void write_field(FILE *output, const void *bytes, uint32_t size) {
  fwrite(&size, sizeof size, 1, output);
  fwrite(bytes, 1, size, output);
}

static void embed(JSContext *ctx, const char *name, FILE *output) {
  FILE *input = fopen(name, "r");
  char *text = NULL;
  size_t size = 0;
  if (!input) stop(name, "cannot be read");
  // The bundler escapes zero bytes, so this reads the whole file. It gives -1 for an empty one.
  ssize_t length = getdelim(&text, &size, 0, input);
  int flags = JS_EVAL_TYPE_MODULE | JS_EVAL_FLAG_COMPILE_ONLY;
  JSValue module = length < 0 ? JS_Eval(ctx, "", 0, name, flags) : JS_Eval(ctx, text, length, name, flags);
  // The debug information must stay: `import()` needs the file name that it holds.
  flags = JS_WRITE_OBJ_BYTECODE | JS_WRITE_OBJ_STRIP_SOURCE;
  uint8_t *bytecode = JS_IsException(module) ? NULL : JS_WriteObject(ctx, &size, module, flags);
  if (!bytecode) stop(name, JS_ToCString(ctx, JS_GetException(ctx)));
  write_field(output, name, strlen(name) + 1);
  write_field(output, bytecode, size);
  fclose(input);
  free(text);
}

int main(int argc, char **argv) {
  FILE *output = fopen(argv[1], "w");
  if (!output) stop(argv[1], "cannot be written");
  JSRuntime *runtime = JS_NewRuntime();
  JS_SetModuleLoaderFunc(runtime, NULL, empty_module, NULL);
  JSContext *ctx = JS_NewContext(runtime);
  for (int i = 2; i < argc; i++) embed(ctx, argv[i], output);
  write_field(output, "", 0);
  if (ferror(output) || fclose(output)) stop(argv[1], "cannot be written");
  return 0;
}
