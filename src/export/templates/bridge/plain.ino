// ---- What the commands do ----

enum { LINE_LENGTH = 40, CELLS = COLUMNS * ROWS };

static uint8_t *const cells = &wanted[FIRST_CELL];
static bool wraps = true;
static bool scrolls = false;

static void clear_screen() {
    memset(cells, ' ', CELLS);
    column = row = 0;
}

static void overwrite(uint8_t code) {
    if (column < COLUMNS) {
        cells[row * COLUMNS + column] = code;
    }
}

static void new_line() {
    column = 0;
    if (row + 1 < ROWS) {
        row++;
    } else if (scrolls) {
        memmove(cells, cells + COLUMNS, CELLS - COLUMNS);
        memset(cells + CELLS - COLUMNS, ' ', COLUMNS);
    } else {
        row = 0;
    }
}

// With wrap on it follows the rows, and with wrap off the controller's memory.
static void step_cursor(int8_t step) {
    if (wraps) {
        const uint8_t last = step > 0 ? COLUMNS - 1 : COLUMNS;
        const uint8_t cell = (row * COLUMNS + min(column, last) + step + CELLS) % CELLS;
        column = cell % COLUMNS;
        row = cell / COLUMNS;
        return;
    }
    const uint8_t at = (row % 2 * LINE_LENGTH + row / 2 * COLUMNS + column + step + 2 * LINE_LENGTH) % (2 * LINE_LENGTH);
    column = at % LINE_LENGTH;
    row = at / LINE_LENGTH;
    if (row + 2 < ROWS && column >= COLUMNS) {
        column -= COLUMNS;
        row += 2;
    }
}

static void print(uint8_t code) {
    switch (code) {
    case 0x08: step_cursor(-1); overwrite(' '); break;
    case 0x0A: new_line(); break;
    case 0x0C: clear_screen(); break;
    case 0x0D: column = 0; break;
    default:
        overwrite(code);
        if (wraps && column + 1 >= COLUMNS) {
            new_line();
        } else {
            step_cursor(1);
        }
    }
}

static void obey() {
    const uint8_t first = parameters[0];
    switch (opcode) {
    case 0x58: clear_screen(); break;
    case 0x48: column = row = 0; break;
    case 0x4C: step_cursor(-1); break;
    case 0x4D: step_cursor(1); break;
    case 0x43: case 0x44: wraps = opcode == 0x43; break;
    case 0x51: case 0x52: scrolls = opcode == 0x51; break;
    case 0x4A: mode |= UNDERLINE; break;
    case 0x4B: mode &= ~UNDERLINE; break;
    case 0x53: mode |= BLOCK; break;
    case 0x54: mode &= ~BLOCK; break;
    case 0x42: case 0x46: is_switched_on = opcode == 0x42; break;
    case 0x99: has_brightness = first > 0; break;
    case 0x47:
        if (first >= 1 && first <= COLUMNS && parameters[1] >= 1 && parameters[1] <= ROWS) {
            column = first - 1;
            row = parameters[1] - 1;
        }
        break;
    case 0x4E:
        for (uint8_t at = 0; at < 8 && first < 8; at++) {
            wanted[first * 8 + at] = parameters[1 + at] & 0x1F;
        }
        break;
    case 0x37:
        has_display = has_display && is_display_there();
        if (has_display) {
            Serial.write(MODULE_TYPE);
        }
        break;
    }
}

void setup() {
    begin_serial();
    begin_wiring();
    clear_screen();
    for (uint8_t addresses = 0; addresses < 16 && !has_display; addresses++) {
        paint();
    }
}

void loop() {
    for (uint8_t count = 0; count < 16 && Serial.available() > 0; count++) {
        const uint8_t value = Serial.read();
        const int taken = take(value);
        if (taken == A_CHARACTER) {
            print(value);
        } else if (taken == A_COMMAND) {
            obey();
        }
    }
    paint();
    send_keys();
}
