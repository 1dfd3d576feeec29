// lcdtune: introduction
// The runtime of the firmware library, with a small sample script so that it compiles as it stands.
// The export replaces each paragraph that starts with "lcdtune:", and cuts each "#ifndef WITHOUT_" that it can.
// Its rules are those of src/layout, and a test holds the two to the same dots.

#include "library.h"

#include <string.h>

#ifdef __AVR__
#include <avr/pgmspace.h>
#define IN_FLASH PROGMEM
#define copy_from_flash memcpy_P
#define FROM_FLASH(item) \
    (sizeof(item) == 1 ? pgm_read_byte(&(item)) : sizeof(item) == 2 ? pgm_read_word(&(item)) : pgm_read_dword(&(item)))
#else
#define IN_FLASH
#define copy_from_flash memcpy
#define FROM_FLASH(item) (item)
#endif

// ---- The display ----

// lcdtune: display
#define COLUMNS 8
#define ROWS 2
#define WRAPS true
#define SETUP_AGAIN 3
static const uint8_t setup_commands[] IN_FLASH = {2, 0xFE, 0x48, 2, 0xFE, 0x58};

#define CELLS (COLUMNS * ROWS)
#define AT(column, row) ((row) * COLUMNS + (column))

#define PREFIX 0xFE
#define MOVE_TO 0x47
#define HOME 0x48
#define CLEAR 0x58
#ifndef WITHOUT_PICTURES
#define DEFINE_GLYPH 0x4E
#endif

// lcdtune: pictures
typedef uint8_t tile_t;
#define FIRST_PICTURE 0x80
#define SLOTS 8
static uint8_t slots_by_age[SLOTS] = {0, 1, 2, 3, 4, 5, 6, 7};
static const tile_t rank_ends[3] IN_FLASH = {0x81, 0x81, 0x82};
static const uint8_t pictures[][9] IN_FLASH = {{16, 16, 16, 16, 16, 16, 16, 16, '?'}, {2, 4, 14, 17, 31, 16, 14, 0, 'e'}};

#ifndef WITHOUT_TEXT_VALUES
// lcdtune: characters
typedef uint16_t character_t;
static const tile_t characters[][2] IN_FLASH = {{0xE9, 0x81}};

#endif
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

static void paste(uint8_t cell, uint8_t width, uint8_t height, const tile_t *tiles) {
    for (; height > 0; height--, cell += COLUMNS, tiles += width) {
        copy_from_flash(&wanted[cell], tiles, width * sizeof(tile_t));
    }
}

// Starts a screen with its fixed text: runs of tiles, each after its first cell and its length. The last is empty.
static void put_fixed(const tile_t *runs) {
    fill(0, CELLS, 1, ' ');
    for (uint8_t length; (length = (uint8_t)FROM_FLASH(runs[1])) > 0; runs += 2 + length) {
        paste((uint8_t)FROM_FLASH(runs[0]), length, 1, &runs[2]);
    }
}

#ifndef WITHOUT_MOTION
typedef struct {
    uint32_t since;
    bool is_running;
} motion_t;

// lcdtune: motions
static motion_t motions[2];

static uint32_t drawn_at;  // The time that `wanted` shows,
static uint32_t still_for; // and how long nothing moves after it.

// Which of `count` beats a field has come to. Only differences of time are used, so the clock may wrap round.
static uint8_t beat_of(motion_t *motion, uint32_t ms, uint8_t count) {
    if (!motion->is_running) {
        motion->since = drawn_at;
        motion->is_running = !is_outdated; // Only a poll, which has cleared this, knows the time.
    }
    uint32_t age = (drawn_at - motion->since) % (ms * count);
    motion->since = drawn_at - age;
    uint8_t beat = 0;
    for (; age >= ms; age -= ms) {
        beat++;
    }
    if (ms - age < still_for) {
        still_for = ms - age;
    }
    return beat;
}

#endif
#ifndef WITHOUT_NUMERIC_VALUES
typedef struct {
    int32_t value;
    bool is_set; // Until then its fields are blank.
} number_t;

static void store_number(number_t *number, int32_t value) {
    if (!number->is_set || number->value != value) {
        number->value = value;
        number->is_set = true;
        is_outdated = true;
    }
}

#endif
#ifndef WITHOUT_DIGITS
static uint32_t power_of_ten(uint8_t place) {
    static const uint32_t powers[] IN_FLASH = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000};
    return FROM_FLASH(powers[place]);
}

// Writes a number to the right of `width` tiles, and returns how many it took, or 0 if it is too wide.
// Its last `dropped` digits are rounded off, half away from zero. It subtracts, since an AVR divides slowly.
static uint8_t spell(tile_t *tiles, uint8_t width, int32_t value, uint8_t dropped, uint8_t decimals, bool zeros) {
    uint32_t size = value < 0 ? 0 - (uint32_t)value : (uint32_t)value;
    size += power_of_ten(dropped) / 2;
    const uint8_t sign = value < 0 && size >= power_of_ten(dropped);
    const uint8_t units = dropped + decimals;
    uint8_t place = units;
    while (place < 9 && size >= power_of_ten(place + 1)) {
        place++;
    }
    const uint8_t length = sign + place + 1 - dropped + (decimals > 0);
    if (length > width) {
        return 0;
    }
    tile_t *const digits = &tiles[width - length + sign];
    if (!zeros) {
        tiles += width - length;
    }
    if (sign) {
        *tiles++ = '-';
    }
    while (tiles < digits) {
        *tiles++ = '0';
    }
    do {
        if (place + 1 == units) {
            *tiles++ = '.';
        }
        const uint32_t power = power_of_ten(place);
        for (*tiles = '0'; size >= power; size -= power) {
            ++*tiles;
        }
        tiles++;
    } while (place-- > dropped);
    return length;
}

#endif
#ifndef WITHOUT_NUMBER
static void put_number(uint8_t cell, uint8_t width, const number_t *number, uint8_t dropped, uint8_t decimals,
                       bool zeros) {
    if (number->is_set && spell(&wanted[cell], width, number->value, dropped, decimals, zeros) == 0) {
        fill(cell, width, 1, '#');
    }
}

#endif
#ifndef WITHOUT_BAR
// lcdtune: bar
static const tile_t bar_tiles[6] IN_FLASH = {' ', 0x80, 0x80, 0x80, 0x80, 0xFF};

static void put_bar(uint8_t cell, uint8_t width, const number_t *number, int32_t min, int32_t max) {
    if (!number->is_set || number->value <= min) {
        return;
    }
    // The nearest dot to part / span, found by adding up, since the product would need 64 bits.
    const uint32_t span = (uint32_t)max - (uint32_t)min;
    const uint32_t missing = number->value < max ? (uint32_t)max - (uint32_t)number->value : 0;
    const uint32_t part = span - missing;
    uint32_t remainder = span / 2;
    uint8_t dots = 0;
    for (uint8_t left = (uint8_t)(5 * width); left > 0; left--) {
        if (remainder >= missing) {
            remainder -= missing;
            dots++;
        } else {
            remainder += part;
        }
    }
    for (; dots >= 5; dots -= 5) {
        wanted[cell++] = FROM_FLASH(bar_tiles[5]);
    }
    if (dots > 0) {
        wanted[cell] = FROM_FLASH(bar_tiles[dots]);
    }
}

#endif
#ifndef WITHOUT_CHOICE
// The variable counts in `unit`s: 10 if it has one decimal.
static void put_choice(uint8_t cell, uint8_t width, uint8_t height, const number_t *number, int32_t unit,
                       const tile_t *texts, uint8_t count) {
    if (!number->is_set) {
        return;
    }
    const int32_t index = number->value / unit;
    if (number->value % unit == 0 && index >= 0 && index < count) {
        paste(cell, width, height, &texts[(size_t)index * width * height]);
    } else {
        fill(cell, width, height, '-');
    }
}

#endif
#ifndef WITHOUT_TEXT_VALUES
#define CHARACTERS (sizeof characters / sizeof characters[0])

// Takes one character off a string. What is not UTF-8 gives '?'.
static character_t take_character(const uint8_t **utf8) {
    const uint8_t lead = *(*utf8)++;
    if (lead < 0xC2 || lead > 0xF4) {
        return lead >= ' ' && lead <= '~' ? lead : '?';
    }
    uint8_t more = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    // These ranges shut out overlong forms, surrogates and what lies beyond Unicode.
    uint8_t low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    uint8_t high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    character_t character = lead & (0x3F >> more);
    for (; more > 0; more--, low = 0x80, high = 0xBF) {
        if (**utf8 < low || **utf8 > high) {
            return '?';
        }
        character = (character_t)(character << 6 | (*(*utf8)++ & 0x3F));
    }
    return lead < 0xF0 || sizeof(character_t) > 2 ? character : '?';
}

// Keeps up to `room` tiles, with a 0 after them. Says whether they differ from the last ones.
static bool store_text(tile_t *text, uint8_t room, const char *utf8) {
    const uint8_t *rest = (const uint8_t *)utf8;
    const tile_t *const end = text + room;
    tile_t differences = 0;
    while (rest != NULL && *rest != 0 && text < end) {
        const character_t character = take_character(&rest);
        const tile_t *const start = text;
        character_t page = 0;
        for (size_t at = 0; page <= character && at < CHARACTERS && text < end; at++) {
            const tile_t low = FROM_FLASH(characters[at][0]);
            const tile_t tile = FROM_FLASH(characters[at][1]);
            if (tile == 0) {
                page += (character_t)low << 8;
            } else if (page + low > character) {
                break;
            } else if (page + low == character) {
                differences |= *text ^ tile;
                *text++ = tile;
            }
        }
        if (text == start) {
            const tile_t tile = character < 0x80 ? (tile_t)character : '?';
            differences |= *text ^ tile;
            *text++ = tile;
        }
    }
    differences |= *text;
    *text = 0;
    is_outdated = is_outdated || differences != 0;
    return differences != 0;
}

static uint8_t length_of(const tile_t *text) {
    uint8_t length = 0;
    while (text[length] != 0) {
        length++;
    }
    return length;
}

#endif
#ifndef WITHOUT_TEXT
typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } align_t;

// Says whether the text fits.
static bool put_text(uint8_t cell, uint8_t width, const tile_t *text, align_t align) {
    const uint8_t length = length_of(text);
    if (length > width) {
        return false;
    }
    memcpy(&wanted[cell + (width - length) * (int)align / 2], text, length * sizeof(tile_t));
    return true;
}

#endif
#ifndef WITHOUT_SCROLLING
// A text that doesn't fit goes round, with three spaces before its start comes again.
static void put_scrolling(uint8_t cell, uint8_t width, const tile_t *text, align_t align, motion_t *motion,
                          uint32_t ms) {
    if (put_text(cell, width, text, align)) {
        return;
    }
    const uint8_t length = length_of(text);
    uint8_t at = beat_of(motion, ms, length + 3);
    for (; width > 0; width--) {
        wanted[cell++] = at < length ? text[at] : ' ';
        at = at < length + 2 ? at + 1 : 0;
    }
}

#endif
#ifndef WITHOUT_BIG
// Draws from the right, and says whether it could. A font has 0 to 9, '-' and ' ', each 3 cells wide, and then
// a column each for ':' and '.'.
static bool put_big(uint8_t cell, uint8_t width, uint8_t height, const tile_t *font, const tile_t *text,
                    uint8_t length) {
    while (length > 0 && width >= 3) {
        const tile_t tile = text[--length];
        if (tile != '-' && tile != ' ' && (tile < '0' || tile > '9')) {
            return false;
        }
        width -= 3;
        paste(cell + width, 3, height, &font[(tile == '-' ? 10 : tile == ' ' ? 11 : tile - '0') * 3 * height]);
        if (length == 0 || width == 0) {
            return length == 0;
        }
        width--;
        if (text[length - 1] == ':' || text[length - 1] == '.') {
            paste(cell + width, 1, height, &font[(text[--length] == ':' ? 36 : 37) * height]);
        }
    }
    return false;
}

#endif
#ifndef WITHOUT_BIG_TEXT
static void put_big_text(uint8_t cell, uint8_t width, uint8_t height, const tile_t *font, const tile_t *text) {
    if (text[0] != 0 && !put_big(cell, width, height, font, text, length_of(text))) {
        fill(cell, width, height, '-');
    }
}

#endif
#ifndef WITHOUT_BIG_NUMBER
static void put_big_number(uint8_t cell, uint8_t width, uint8_t height, const tile_t *font, const number_t *number,
                           uint8_t dropped, uint8_t decimals) {
    if (!number->is_set) {
        return;
    }
    tile_t digits[12]; // Ten of them, a sign and a point.
    const uint8_t length = spell(digits, 12, number->value, dropped, decimals, false);
    if (!put_big(cell, width, height, font, &digits[12 - length], length)) {
        fill(cell, width, height, '#');
    }
}

#endif
// ---- The screens and their values ----

static void (*chosen_screen)(void);
static void (*drawn_screen)(void);

// lcdtune: screens
static number_t number_level = {50, true};
static tile_t text_name[9];
static const tile_t sample[38 * 2] IN_FLASH = {' '};
static void draw_first(void) {
    put_fixed(sample);
    paste(AT(0, 0), 1, 1, &sample[beat_of(&motions[0], 200, 2)]);
    put_number(AT(1, 0), 3, &number_level, 0, 0, false);
    put_bar(AT(4, 0), 2, &number_level, 0, 100);
    put_choice(AT(6, 0), 1, 1, &number_level, 1, sample, 2);
    put_scrolling(AT(0, 1), 2, text_name, ALIGN_LEFT, &motions[1], 300);
    put_big_text(AT(2, 0), 3, 2, sample, text_name);
    put_big_number(AT(5, 0), 3, 2, sample, &number_level, 0, 0);
}
void library_show_sample(void) { chosen_screen = draw_first; }
void library_set_level(int32_t value) { store_number(&number_level, value); }
void library_set_name(const char *utf8) { store_text(text_name, 8, utf8); }

// ---- What the display shows, and the bytes that change it ----

#define NOWHERE 0xFF

static bool has_begun;
static uint8_t shown[CELLS];
static uint8_t cursor;
static uint8_t next_cell; // The cells are visited in a ring, so none has to wait for ever.
static uint8_t cells_to_visit;
static uint8_t cells_to_resend;
static uint8_t setup_at;
static uint8_t setup_end;

static uint8_t *output;
static size_t output_room;

static void emit(uint8_t byte) {
    *output++ = byte;
    output_room--;
}

static void emit_command(uint8_t opcode) {
    emit(PREFIX);
    emit(opcode);
}

static void emit_from_flash(const uint8_t *bytes, uint8_t count) {
    copy_from_flash(output, bytes, count);
    output += count;
    output_room -= count;
}

// Brings the cursor to a cell, if there is room to write that too. Like each function that sends, it returns false
// when the room has run out.
static bool send_move(uint8_t cell) {
    // A few cells are cheaper to write again than to jump.
    const bool is_near = cursor <= cell && cell - cursor < 4 && (WRAPS || cursor / COLUMNS == cell / COLUMNS);
    if (output_room < (is_near ? cell - cursor + 1U : 5U)) {
        return false;
    }
    if (!is_near && cell < 2) {
        emit_command(HOME);
        cursor = 0;
    } else if (!is_near) {
        emit_command(MOVE_TO);
        emit(cell % COLUMNS + 1);
        emit(cell / COLUMNS + 1);
        cursor = cell;
    }
    while (cursor < cell) {
        emit(shown[cursor++]);
    }
    return true;
}

static bool send_code(uint8_t cell, uint8_t code) {
    if (output_room == 0 || (cursor != cell && !send_move(cell))) {
        return false;
    }
    shown[cell] = code;
    emit(code);
    cursor++;
    if (cursor == CELLS || (!WRAPS && cursor % COLUMNS == 0)) {
        cursor = WRAPS ? 0 : NOWHERE;
    }
    return true;
}

#ifndef WITHOUT_PICTURES
#define PICTURES (sizeof pictures / sizeof pictures[0])
#define NO_SLOT PREFIX

static tile_t held[8];       // The picture in each slot, or 0.
static tile_t needed[SLOTS]; // The pictures in `wanted`.
static uint8_t needed_count;

static bool is_picture(tile_t tile) {
    return (tile_t)(tile - FIRST_PICTURE) < PICTURES;
}

static bool is_needed(tile_t tile) {
    for (uint8_t at = 0; at < needed_count; at++) {
        if (needed[at] == tile) {
            return true;
        }
    }
    return false;
}

// Gives out the slots by rank, and within a rank in reading order. A picture that gets none falls back.
static void ration(void) {
    needed_count = 0;
    for (uint8_t rank = 0; rank < 3; rank++) {
        const tile_t end = FROM_FLASH(rank_ends[rank]);
        for (uint8_t cell = 0; cell < CELLS; cell++) {
            const tile_t tile = wanted[cell];
            if (tile < FIRST_PICTURE || tile >= end || is_needed(tile)) {
                continue;
            }
            if (needed_count < SLOTS) {
                needed[needed_count++] = tile;
            } else {
                wanted[cell] = FROM_FLASH(pictures[tile - FIRST_PICTURE][8]);
            }
        }
    }
}

// Moves each slot that is showing to the young end.
static void age_slots(void) {
    for (uint8_t cell = 0; cell < CELLS; cell++) {
        const uint8_t code = shown[cell];
        for (uint8_t at = 0; code < 8 && at + 1 < SLOTS; at++) {
            if (slots_by_age[at] == code) {
                slots_by_age[at] = slots_by_age[at + 1];
                slots_by_age[at + 1] = code;
            }
        }
    }
}

// Defines the picture that a cell wants, in the slot that was shown least recently.
static bool send_picture(uint8_t cell) {
    const tile_t tile = wanted[cell];
    const uint8_t *oldest = slots_by_age;
    while (is_needed(held[*oldest])) {
        oldest++;
    }
    uint8_t slot = *oldest;
    // If even that one is showing, the cell's own is as old, and saves writing the cell.
    if (shown[cell] < 8 && !is_needed(held[shown[cell]]) && memchr(shown, slot, CELLS)) {
        slot = shown[cell];
    }
    // Every cell that shows the slot is about to change with it, so those that should not are overwritten first.
    for (const uint8_t *at = shown; (at = (const uint8_t *)memchr(at, slot, shown + CELLS - at)) != NULL; at++) {
        const uint8_t other = (uint8_t)(at - shown);
        if (wanted[other] != tile && !send_code(other, is_picture(wanted[other]) ? ' ' : (uint8_t)wanted[other])) {
            return false;
        }
    }
    if (output_room < 11) {
        return false;
    }
    emit_command(DEFINE_GLYPH);
    emit(slot);
    emit_from_flash(pictures[tile - FIRST_PICTURE], 8);
    held[slot] = tile;
    return true;
}

#endif
// The code that a cell should have.
static uint8_t code_for(uint8_t cell) {
    const tile_t tile = wanted[cell];
#ifndef WITHOUT_PICTURES
    if (is_picture(tile)) {
        for (uint8_t slot = 0; slot < 8; slot++) {
            if (held[slot] == tile) {
                return slot;
            }
        }
        return NO_SLOT;
    }
#endif
    return (uint8_t)tile;
}

static bool send_setup(void) {
    while (setup_at < setup_end) {
        const uint8_t length = FROM_FLASH(setup_commands[setup_at]);
        if (output_room < length) {
            return false;
        }
        emit_from_flash(&setup_commands[setup_at + 1], length);
        setup_at += length + 1;
        cursor = 0;
    }
    return true;
}

static void send_cells(void) {
    while (cells_to_visit > 0) {
        const uint8_t code = code_for(next_cell);
#ifndef WITHOUT_PICTURES
        if (code == NO_SLOT) {
            if (!send_picture(next_cell)) {
                return;
            }
            continue;
        }
#endif
        if ((code != shown[next_cell] || cells_to_resend > 0) && !send_code(next_cell, code)) {
            return;
        }
        if (cells_to_resend > 0) {
            cells_to_resend--;
        }
        cells_to_visit--;
        next_cell = next_cell + 1 < CELLS ? next_cell + 1 : 0;
    }
    next_cell = cursor == NOWHERE ? 0 : cursor;
}

// Clears the display for a new screen, if fewer cells are then left to write.
static void clear_if_shorter(void) {
    int saved = 0;
    for (uint8_t cell = 0; cell < CELLS; cell++) {
        saved += (code_for(cell) != shown[cell]) - (wanted[cell] != ' ');
    }
    if (saved > 2 && output_room >= 2) {
        emit_command(CLEAR);
        memset(shown, ' ', CELLS);
        cursor = 0;
        next_cell = 0;
    }
}

static void draw(void) {
#ifndef WITHOUT_MOTION
    still_for = UINT32_MAX;
#endif
    drawn_screen();
#ifndef WITHOUT_PICTURES
    age_slots();
    ration();
#endif
    cells_to_visit = CELLS;
}

void library_refresh(void) {
    if (setup_at == setup_end) {
        setup_end = SETUP_AGAIN;
    }
    setup_at = 0;
    cells_to_visit = CELLS;
    cells_to_resend = CELLS;
#ifndef WITHOUT_PICTURES
    memset(held, 0, sizeof held);
#endif
}

void library_begin(void) {
    library_refresh();
    setup_end = sizeof setup_commands;
    memset(shown, ' ', CELLS);
    cells_to_resend = 0;
    next_cell = 0;
    library_show_sample();
    drawn_screen = NULL;
    has_begun = true;
}

bool library_busy(void) {
    if (!has_begun) {
        return false;
    }
    if (chosen_screen != drawn_screen || setup_at < setup_end || cells_to_resend > 0) {
        return true;
    }
    if (is_outdated) {
        draw();
    }
    for (uint8_t cell = 0; cells_to_visit > 0 && cell < CELLS; cell++) {
        if (code_for(cell) != shown[cell]) {
            return true;
        }
    }
    return false;
}

size_t library_poll(uint32_t now_ms, uint8_t *out, size_t room) {
    if (!has_begun) {
        return 0;
    }
    output = out;
    output_room = room;
    const bool is_new_screen = chosen_screen != drawn_screen;
#ifndef WITHOUT_MOTION
    if (is_new_screen) {
        memset(motions, 0, sizeof motions);
    }
    if (is_new_screen || is_outdated || now_ms - drawn_at >= still_for) {
        drawn_at = now_ms;
        is_outdated = true;
    }
#else
    (void)now_ms;
#endif
    if (is_new_screen || is_outdated) {
        drawn_screen = chosen_screen;
        is_outdated = false;
        draw();
    }
    if (is_new_screen) {
        clear_if_shorter();
    }
    if (send_setup()) {
        send_cells();
    }
    return room - output_room;
}
