// ---- Painting the differences, a byte or two at a time, so that the serial port never overruns ----

// The rows of the eight glyphs, and then the cells.
enum { FIRST_CELL = 64, PLACES = FIRST_CELL + COLUMNS * ROWS };
static uint8_t wanted[PLACES];
static uint8_t shown[PLACES];
static uint8_t next_place;
static uint8_t places_to_resend;

// With wrap off, the cursor may be beyond the last column.
static uint8_t column, row;
enum { DISPLAY_ON = 0x0C, UNDERLINE = 0x02, BLOCK = 0x01 };
static uint8_t mode = DISPLAY_ON;
static bool is_switched_on = true;
static bool has_brightness = true;

// The instructions that were last sent, or 0.
static uint8_t sent_mode, sent_address;
static bool was_lit;

// This starts the controller from any state. A step that ends in 0 is a single nibble.
static const uint8_t START_STEPS[] = {0x30, 0x30, 0x30, 0x20, 0x28, 0x06, 0x02};
enum { POWER_UP_MS = 50, SLOW_MS = 7, HEAL_EVERY_MS = 4000 };
static bool has_display;
static uint8_t start_step;
static uint32_t started_at, paused_at;
static uint8_t pause_ms;

static void pause_for(uint8_t ms) {
    paused_at = millis();
    pause_ms = ms;
}

static void send(bool is_data, uint8_t bits, uint8_t nibbles) {
    was_lit = is_switched_on && has_brightness;
    // cppcheck-suppress knownConditionTrueFalse ; Only a backpack can refuse.
    has_display = has_display && send_nibbles(is_data, bits, nibbles, was_lit);
}

// Rows 3 and 4 continue rows 1 and 2.
static uint8_t address_of(uint8_t of_column, uint8_t of_row) {
    return 0x80 | (of_row % 2 * 0x40 + of_row / 2 * COLUMNS + of_column);
}

static void go_to(uint8_t address) {
    if (address != sent_address) {
        sent_address = address;
        send(false, address, 2);
    }
}

// The places are visited in a ring, so none has to wait for ever.
static bool paint_next_place() {
    for (uint8_t visits = 0; visits < PLACES; visits++) {
        const uint8_t at = next_place;
        next_place = at + 1 == PLACES ? 0 : at + 1;
        if (places_to_resend > 0 || wanted[at] != shown[at]) {
            const uint8_t cell = at - FIRST_CELL;
            go_to(at < FIRST_CELL ? 0x40 | at : address_of(cell % COLUMNS, cell / COLUMNS));
            send(true, wanted[at], 2);
            shown[at] = wanted[at];
            sent_address = at + 1 == FIRST_CELL ? 0 : sent_address + 1;
            places_to_resend -= places_to_resend > 0;
            return true;
        }
    }
    return false;
}

static void start_again() {
    started_at = millis();
    start_step = 0;
    sent_mode = sent_address = 0;
    places_to_resend = PLACES;
    next_place = 0;
}

static void paint() {
    if (millis() - paused_at < pause_ms) {
        return;
    }
    pause_ms = 0;
    if (!has_display) {
        has_display = find_display();
        pause_for(has_display ? POWER_UP_MS : 0);
        start_again();
    } else if (millis() - started_at >= HEAL_EVERY_MS) {
        // Noise can put the nibbles out of step, and no redrawing cures that.
        start_again();
    } else if (start_step < sizeof START_STEPS) {
        const uint8_t step = START_STEPS[start_step++];
        send(false, step, step & 0x0F ? 2 : 1);
        pause_for(start_step == 1 || start_step == sizeof START_STEPS ? SLOW_MS : 0);
    } else if (mode != sent_mode || was_lit != (is_switched_on && has_brightness)) {
        sent_mode = mode;
        send(false, mode, 2);
    } else if (!paint_next_place()) {
        go_to(address_of(column, row));
    }
}
