// What the C files of the slim executable give each other. src/host/slim/native.ts describes their JavaScript side.
#pragma once
#include <quickjs.h>

#define COUNT(array) (sizeof(array) / sizeof(*(array)))
/** The head of a function that JavaScript can call. Its arguments are `argv`. */
#define JS_FUNCTION(name) JSValue name(JSContext *ctx, JSValueConst self, int argc, JSValueConst *argv)

static inline size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

// calls.c
void add_system_calls(JSContext *ctx, JSValue native);

// cgroup.c. SIZE_MAX stands for no limit.
size_t cgroup_memory(void);

// memory.c
JSRuntime *new_runtime(void);

// process.c. As with a system call, -1 is a failure whose cause is in errno.
void prepare_process(void);
int catch_signal(int number, int pipe);
int release_signal(int number);
bool is_ignored(int number);
int spawn(const char *program, char **words, char **variables, const char *folder, const int streams[3]);
int set_raw(int terminal, bool raw);
int columns_of(int terminal);

// text.c
JS_FUNCTION(decode_utf8);
JS_FUNCTION(encode_utf8);
