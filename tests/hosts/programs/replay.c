/* Gives each named file to the fuzz target TARGET. */
#include "check.h"

void TARGET(const uint8_t *bytes, size_t size);

int main(int count, char **paths) {
    static uint8_t bytes[1 << 16];
    for (int index = 1; index < count; index++) {
        FILE *file = fopen(paths[index], "rb");
        CHECK(file);
        TARGET(bytes, fread(bytes, 1, sizeof bytes, file));
        CHECK(feof(file) && !fclose(file));
    }
    return 0;
}
