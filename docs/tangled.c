// A grid of 5 x 3 vertices whose indices were worked out with the wrong row length.
float vertices[] = {
    0, 2,  1, 2,  2, 2,  3, 2,  4, 2,
    0, 1,  1, 1,  2, 1,  3, 1,  4, 1,
    0, 0,  1, 0,  2, 0,  3, 0,  4, 0,
};
unsigned short indices[] = {
    0, 3, 1,  1, 3, 4,    1, 4, 2,  2, 4, 5,    2, 5, 3,  3, 5, 6,    3, 6, 4,  4, 6, 7,
    3, 6, 4,  4, 6, 7,    4, 7, 5,  5, 7, 8,    5, 8, 6,  6, 8, 9,    6, 9, 7,  7, 9, 10,
};

void draw(void) {
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, 0);
    glDrawElements(GL_TRIANGLES, 48, GL_UNSIGNED_SHORT, 0);
}
