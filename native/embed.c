// A build step: `embed MODULE...` compiles JavaScript modules into the two files that launcher.c describes.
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

static void embed(JSContext *ctx, const char *path, FILE *index, FILE *output) {
  const char *name = basename(path);
  FILE *input = fopen(path, "r");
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
  fwrite(name, strlen(name) + 1, 1, index);
  fwrite(&(uint32_t){size}, sizeof(uint32_t), 1, index);
  fwrite(bytecode, size, 1, output);
  fclose(input);
  free(text);
}

int main(int argc, char **argv) {
  FILE *index = fopen("index.bin", "w"), *output = fopen("bytecode.bin", "w");
  if (!index || !output) stop("the output", "cannot be opened");
  JSRuntime *runtime = JS_NewRuntime();
  JS_SetModuleLoaderFunc(runtime, NULL, empty_module, NULL);
  JSContext *ctx = JS_NewContext(runtime);
  for (int i = 1; i < argc; i++) embed(ctx, argv[i], index, output);
  fputc(0, index);
  if (ferror(index) || ferror(output) || fclose(index) || fclose(output)) stop("the output", "cannot be written");
  return 0;
}
