// ---- What is to show ----

static tile_t wanted[CELLS];
static bool is_outdated; // A value or the screen has changed since `wanted` was drawn.

static void fill(uint8_t cell, uint8_t width, uint8_t height, tile_t tile) {
    for (; height > 0; height--, cell += COLUMNS) {
        for (uint8_t column = 0; column < width; column++) {
            wanted[cell + column] = tile;
        }
    }
}

// The tiles are in flash.
static void paste(uint8_t cell, uint8_t width, uint8_t height, const tile_t *tiles) {
    for (; height > 0; height--, cell += COLUMNS, tiles += width) {
        copy_from_flash(&wanted[cell], tiles, width * sizeof(tile_t));
    }
}

#ifndef WITHOUT_FIXED_TEXT
// Starts a screen with its fixed text: runs of tiles, each after its first cell and its length. The last is empty.
static void put_fixed(const tile_t *runs) {
    fill(0, CELLS, 1, ' ');
    for (uint8_t length; (length = (uint8_t)FROM_FLASH(runs[1])) > 0; runs += 2 + length) {
        paste((uint8_t)FROM_FLASH(runs[0]), length, 1, &runs[2]);
    }
}

#endif
// What stands in `width` cells starts at (width - length) * align / 2.
enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT };

static void (*chosen_screen)(void);

#ifndef WITHOUT_STORED_NUMBERS
// A field with no value is filled with its state.
enum { HAS_VALUE, IS_BLANK = ' ', NO_READING = '-' };

typedef struct {
    int32_t value;
    uint8_t state;
} number_t;

static void store_number(number_t *number, int32_t value) {
    if (number->state != HAS_VALUE || number->value != value) {
        number->value = value;
        number->state = HAS_VALUE;
        is_outdated = true;
    }
}

#endif
#ifndef WITHOUT_NO_READING
static void store_no_reading(number_t *number) {
    if (number->state != NO_READING) {
        number->state = NO_READING;
        is_outdated = true;
    }
}

#endif
#ifndef WITHOUT_LANGUAGES
// lcdtune: language
static number_t language = {0, HAS_VALUE};

#endif
