// Writes the bytes with which an exported library draws its first screen.
#include <stdio.h>

#include "library.h"

int main(void) {
    uint8_t bytes[32];
    size_t length;
    library_begin();
    while ((length = library_poll(0, bytes, sizeof bytes)) > 0) {
        fwrite(bytes, 1, length, stdout);
    }
    return 0;
}
