// A program for apitrace to record. It draws a bumpy grid, with the mistake or in the way that its
// argument names. .ci/captures builds and runs it.
#define GL_GLEXT_PROTOTYPES
#include <GLFW/glfw3.h>
#include <stddef.h>
#include <string.h>

enum { COLUMNS = 20, ROWS = 14, VERTICES = COLUMNS * ROWS, ROW_OF_CELLS = 6 * (COLUMNS - 1) };

typedef struct {
    float color[3], position[3];
} Vertex;

static const char *choice;
static Vertex vertices[VERTICES];
static GLushort indices[ROWS * ROW_OF_CELLS];
static int count;

static int is(const char *name) {
    return strcmp(choice, name) == 0;
}

static void add(int index) {
    indices[count++] = index;
}

static void make_vertices(void) {
    for (int row = 0; row < ROWS; row++)
        for (int column = 0; column < COLUMNS; column++) {
            Vertex vertex = {{1, 0.5f, 0}, {column / 12.0f - 0.8f, 0.6f - row / 12.0f, (row * column % 5) / 200.0f}};
            vertices[row * COLUMNS + column] = vertex;
        }
}

static void make_list(void) {
    int step = is("row-stride") ? ROWS : COLUMNS;
    for (int row = 0; row + 1 < ROWS; row++)
        for (int column = 0; column + 1 < COLUMNS; column++) {
            int top = row * step + column + (is("one-based") ? 1 : 0), bottom = top + step;
            add(top), add(bottom), add(bottom + 1);
            if (is("winding") && row == 3)
                add(top), add(top + 1), add(bottom + 1);
            else
                add(top), add(bottom + 1), add(top + 1);
        }
    if (is("out-of-range")) indices[40] = 999;
    if (is("duplicate"))
        for (int i = 0; i < ROW_OF_CELLS; i++) add(indices[i]);
    if (is("left-over")) add(0);
    if (is("no-area")) add(0), add(0), add(1);
}

static void make_strips(int marker) {
    for (int row = 0; row + 1 < ROWS; row++) {
        if (row > 0) add(marker);
        for (int column = 0; column < COLUMNS; column++) add(row * COLUMNS + column), add((row + 1) * COLUMNS + column);
    }
}

static void attach(GLuint program, GLenum stage, const char *text) {
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &text, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

// The position is not at location 0, so it has to be found by its name.
static void use_program(void) {
    GLuint program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER,
           "#version 330 core\nlayout(location = 0) in vec3 color; layout(location = 1) in vec3 position; out vec3 tint;\n"
           "void main() { tint = color; gl_Position = vec4(position, 1.0); }");
    attach(program, GL_FRAGMENT_SHADER, "#version 330 core\nin vec3 tint; out vec4 pixel; void main() { pixel = vec4(tint, 1.0); }");
    glLinkProgram(program);
    glUseProgram(program);
}

static void upload(void) {
    GLuint vao, vbo, ebo;
    glGenVertexArrays(1, &vao);
    if (!is("no-vao")) glBindVertexArray(vao);
    glGenBuffers(1, &vbo);
    glBindBuffer(GL_ARRAY_BUFFER, vbo);
    glBufferData(GL_ARRAY_BUFFER, sizeof vertices, vertices, GL_STATIC_DRAW);
    int stride = is("attribute-stride") ? 6 : sizeof(Vertex);
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, stride, (void *)offsetof(Vertex, color));
    glVertexAttribPointer(1, 3, GL_FLOAT, GL_FALSE, stride, (void *)offsetof(Vertex, position));
    glEnableVertexAttribArray(0);
    if (!is("attribute-disabled")) glEnableVertexAttribArray(1);

    glGenBuffers(1, &ebo);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, ebo);
    int size = count * sizeof(GLushort);
    if (is("mapped")) {
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, size, NULL, GL_STATIC_DRAW);
        glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 0, 60, indices);
        memcpy(glMapBufferRange(GL_ELEMENT_ARRAY_BUFFER, 60, size - 60, GL_MAP_WRITE_BIT), indices + 30, size - 60);
        glUnmapBuffer(GL_ELEMENT_ARRAY_BUFFER);
    } else if (is("index-wraps")) {
        GLubyte narrow[ROWS * ROW_OF_CELLS];
        for (int i = 0; i < count; i++) narrow[i] = indices[i];
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, count, narrow, GL_STATIC_DRAW);
    } else if (is("not-followed")) {
        glNamedBufferData(ebo, size, indices, GL_STATIC_DRAW);
    } else {
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, is("buffer-size") ? count : size, indices, GL_STATIC_DRAW);
    }
    if (is("ebo-unbound")) glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
}

static void draw(GLenum mode) {
    GLenum type = is("index-wraps") ? GL_UNSIGNED_BYTE : is("wrong-type") ? GL_UNSIGNED_INT : GL_UNSIGNED_SHORT;
    size_t row_bytes = ROW_OF_CELLS * sizeof(GLushort);
    if (is("parts") || is("offset-in-elements")) {
        glDrawElements(mode, ROW_OF_CELLS, type, NULL);
        glDrawElements(mode, count - ROW_OF_CELLS, type, (void *)(is("parts") ? row_bytes : ROW_OF_CELLS));
    } else if (is("base-vertex")) {
        for (int row = 0; row + 1 < ROWS; row++) glDrawElementsBaseVertex(mode, ROW_OF_CELLS, type, NULL, row * COLUMNS);
    } else if (is("multi")) {
        const GLsizei counts[] = {ROW_OF_CELLS, ROW_OF_CELLS};
        const void *offsets[] = {NULL, (void *)(2 * row_bytes)};
        glMultiDrawElements(mode, counts, type, offsets, 2);
    } else if (is("instanced")) {
        glDrawElementsInstanced(mode, count, type, NULL, 3);
    } else if (is("unused")) {
        glDrawRangeElements(mode, 0, 2 * COLUMNS, ROW_OF_CELLS, type, NULL);
    } else {
        int drawn = is("count-in-bytes") ? 2 * count : is("count-in-triangles") ? count / 3 : count;
        glDrawElements(mode, drawn, type, is("pointer-as-offset") ? indices : NULL);
    }
}

int main(int argc, char **argv) {
    if (argc != 2 || !glfwInit()) return 1;
    choice = argv[1];
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    GLFWwindow *window = glfwCreateWindow(200, 150, "student", NULL, NULL);
    if (!window) return 1;
    glfwMakeContextCurrent(window);

    int has_strips = is("strips") || is("restart-off") || is("restart-collides");
    int marker = is("restart-collides") ? VERTICES - 1 : is("restart-left-on") ? 50 : 0xFFFF;
    make_vertices();
    if (has_strips)
        make_strips(marker);
    else
        make_list();
    use_program();
    upload();
    glPrimitiveRestartIndex(marker);
    if (is("strips") || is("restart-collides") || is("restart-left-on")) glEnable(GL_PRIMITIVE_RESTART);
    glEnable(GL_CULL_FACE);

    for (int frame = 0; frame < 4; frame++) {
        glClear(GL_COLOR_BUFFER_BIT);
        draw(has_strips || is("primitive") ? GL_TRIANGLE_STRIP : GL_TRIANGLES);
        glfwSwapBuffers(window);
    }
    glfwTerminate();
}
