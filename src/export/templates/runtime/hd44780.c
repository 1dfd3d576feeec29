// ---- The back end for a plain HD44780 ----

enum { DISPLAY_ON = 0x0C, BLINKING = 0x01, GLYPH_ADDRESS = 0x40, SCREEN_ADDRESS = 0x80, SECOND_LINE = 0x40 };

static uint8_t display_mode = DISPLAY_ON;
enum { IS_SWITCHED_OFF = 1, HAS_NO_BRIGHTNESS = 2 };
static uint8_t darkness;

#ifndef WITHOUT_EXPANDER
#include "expander.c"
#else
#include "pairs.c"
#endif
// ---- Cells and glyphs on an HD44780 ----

static bool send_move(uint8_t cell) {
    // Rows 3 and 4 continue rows 1 and 2.
    const uint8_t row = cell / COLUMNS;
    const uint8_t address = (uint8_t)(cell % COLUMNS + (row & 1 ? SECOND_LINE : 0) + row / 2 * COLUMNS);
    if (!send_byte(false, SCREEN_ADDRESS | address)) {
        return false;
    }
    cursor = cell;
    return true;
}

static bool send_at_cursor(uint8_t code) {
    if (!send_byte(true, code)) {
        return false;
    }
    shown[cursor++] = code;
    if (cursor % COLUMNS == 0) {
        cursor = NOWHERE;
    }
    return true;
}

static bool send_code(uint8_t cell, uint8_t code) {
    // One cell is cheaper to write again than to jump.
    if (cursor + 1 == cell && !send_at_cursor(shown[cursor])) {
        return false;
    }
    return (cursor == cell || send_move(cell)) && send_at_cursor(code);
}

// A glyph may not fit in one poll.
static const uint8_t *next_row;
static uint8_t rows_left;

#ifndef WITHOUT_PICTURES
static bool start_glyph(uint8_t slot, const uint8_t *rows) {
    if (!send_byte(false, (uint8_t)(GLYPH_ADDRESS | slot << 3))) {
        return false;
    }
    next_row = rows;
    rows_left = 8;
    cursor = NOWHERE;
    return true;
}

#endif
static bool finish_glyph(void) {
    for (; rows_left > 0 && send_byte(true, FROM_FLASH(*next_row)); rows_left--) {
        next_row++;
    }
    return rows_left == 0;
}

static bool is_inside_glyph(void) {
    return rows_left > 0;
}

static void set_up_again(void) {
    restart_wiring();
    setup_at = 0;
    rows_left = 0;
    cursor = NOWHERE;
}

// Nothing is cleared, so every cell is written.
static void set_up(void) {
    begin_wiring();
    setup_end = sizeof setup_steps;
    memset(shown, ' ', CELLS);
}

static void make_way_for_screen(void) {}

