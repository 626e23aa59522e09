// A driver that refuses one call, played by the real one. It is an audit library (man rtld-audit), through
// which the dynamic linker lets us replace the function that looks up OpenGL's functions.
//
//   CALL_LIST=FILE   appends a line to FILE for each query, such as "glGetIntegerv 0xb40"
//   REFUSED=LINE     the call with that line leaves GL_INVALID_ENUM
//   ANISOTROPY=N     each texture gets anisotropic filtering, as a control panel can force it
#define _GNU_SOURCE
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef unsigned int GLenum;
static GLenum pending_error;

static int is_refused(const char *function, GLenum name, int is_query) {
    char line[80];
    snprintf(line, sizeof line, "%s %#x", function, name);
    const char *list = getenv("CALL_LIST");
    FILE *file = list && is_query ? fopen(list, "a") : NULL;
    if (file) {
        fprintf(file, "%s\n", line);
        fclose(file);
    }
    const char *refused = getenv("REFUSED");
    if (!refused || strcmp(refused, line) != 0) return 0;
    pending_error = 0x0500;
    return 1;
}

// Each of these does nothing when it is refused. `name` is the argument that tells its uses apart.
#define REFUSABLE(X) \
    X(1, glGetIntegerv, (GLenum name, int *value), (name, value)) \
    X(1, glGetFloatv, (GLenum name, float *value), (name, value)) \
    X(1, glGetBufferParameteriv, (GLenum target, GLenum name, int *value), (target, name, value)) \
    X(1, glGetBufferSubData, (GLenum name, long offset, long size, void *data), (name, offset, size, data)) \
    X(1, glBeginQuery, (GLenum name, unsigned query), (name, query)) \
    X(1, glGetQueryObjectuiv, (unsigned query, GLenum name, unsigned *value), (query, name, value)) \
    X(1, glReadPixels, (int x, int y, int w, int h, GLenum name, GLenum type, void *data), (x, y, w, h, name, type, data)) \
    X(0, glDrawElements, (GLenum name, int count, GLenum type, void *offset), (name, count, type, offset)) \
    X(0, glClear, (GLenum name), (name))

#define DEFINE(is_query, function, parameters, arguments) \
    static void (*real_##function) parameters; \
    static void our_##function parameters { \
        if (!is_refused(#function, name, is_query)) real_##function arguments; \
    }
REFUSABLE(DEFINE)

static void (*real_glEndQuery)(GLenum);
static void our_glEndQuery(GLenum name) {
    real_glEndQuery(name);
    is_refused("glEndQuery", name, 1);
}

static unsigned char (*real_glIsEnabled)(GLenum);
static unsigned char our_glIsEnabled(GLenum name) {
    return !is_refused("glIsEnabled", name, 1) && real_glIsEnabled(name);
}

static unsigned (*real_glCreateShader)(GLenum);
static unsigned our_glCreateShader(GLenum name) {
    return is_refused("glCreateShader", name, 0) ? 0 : real_glCreateShader(name);
}

static GLenum (*real_glGetError)(void);
static GLenum our_glGetError(void) {
    GLenum error = pending_error;
    pending_error = 0;
    return error ? error : real_glGetError();
}

static void (*real_glTexParameteri)(GLenum, GLenum, int);
static void our_glTexParameteri(GLenum target, GLenum name, int value) {
    real_glTexParameteri(target, name, value);
    const char *forced = getenv("ANISOTROPY");
    if (forced) real_glTexParameteri(target, 0x84FE, atoi(forced));
}

static void *(*real_look_up)(const char *);
static void *our_look_up(const char *wanted) {
    void *found = real_look_up(wanted);
#define REPLACE(is_query, function, ...) \
    if (strcmp(wanted, #function) == 0) { \
        real_##function = found; \
        return our_##function; \
    }
    REFUSABLE(REPLACE)
    REPLACE(, glEndQuery) REPLACE(, glIsEnabled) REPLACE(, glCreateShader) REPLACE(, glGetError)
    REPLACE(, glTexParameteri)
    return found;
}

unsigned la_version(unsigned version) { return version; }

// Only the program's own look-ups are watched. It is the one object that has no name.
unsigned la_objopen(struct link_map *object, Lmid_t space, uintptr_t *cookie) {
    *cookie = object->l_name[0] == '\0';
    return *cookie ? LA_FLG_BINDFROM : LA_FLG_BINDTO;
}

uintptr_t la_symbind64(Elf64_Sym *symbol, unsigned index, uintptr_t *from, uintptr_t *to, unsigned *flags, const char *name) {
    if (!*from || strcmp(name, getenv("DISPLAY") ? "glXGetProcAddress" : "eglGetProcAddress") != 0) return symbol->st_value;
    real_look_up = (void *)symbol->st_value;
    return (uintptr_t)our_look_up;
}
