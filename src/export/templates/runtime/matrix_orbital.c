// ---- The back end for a Matrix Orbital display ----

#define PREFIX 0xFE
#define MOVE_TO 0x47
#define HOME 0x48
#define DEFINE_GLYPH 0x4E
#define CLEAR 0x58

static void emit_command(uint8_t opcode) {
    emit(PREFIX);
    emit(opcode);
}

static void emit_from_flash(const uint8_t *bytes, uint8_t count) {
    for (; count > 0; count--, bytes++) {
        emit(FROM_FLASH(*bytes));
    }
}

// Brings the cursor to a cell, if there is room to write that too.
static bool send_move(uint8_t cell) {
    // A few cells are cheaper to write again than to jump.
    const bool is_near = cursor <= cell && (uint8_t)(cell - cursor) < 4 && (WRAPS || cursor / COLUMNS == cell / COLUMNS);
    if (!has_room(is_near ? (uint8_t)(cell - cursor + 1) : 5)) {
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
    if (output == output_end || (cursor != cell && !send_move(cell))) {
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
static bool start_glyph(uint8_t slot, const uint8_t *rows) {
    if (!has_room(11)) {
        return false;
    }
    emit_command(DEFINE_GLYPH);
    emit(slot);
    emit_from_flash(rows, 8);
    return true;
}

#endif
// A glyph always goes whole.
static bool finish_glyph(void) {
    return true;
}

static bool is_inside_glyph(void) {
    return false;
}

static void set_up_again(void) {
    if (setup_at == sizeof setup_commands) {
        setup_end = SETUP_AGAIN;
    }
    setup_at = 0;
}

static void set_up(void) {
    setup_end = sizeof setup_commands;
    memset(shown, ' ', CELLS);
    cells_to_resend = 0;
}

static bool send_setup(uint32_t now_ms) {
    (void)now_ms;
    while (setup_at < setup_end) {
        const uint8_t length = FROM_FLASH(setup_commands[setup_at]);
        if (!has_room(length)) {
            return false;
        }
        emit_from_flash(&setup_commands[setup_at + 1], length);
        setup_at += length + 1;
        cursor = 0;
    }
    return true;
}

// Clears the display for a new screen, if fewer cells are then left to write.
static void make_way_for_screen(void) {
    uint8_t after_clearing = 2;
    for (const tile_t *tile = wanted; tile < wanted + CELLS; tile++) {
        if (*tile != ' ') {
            after_clearing++;
        }
    }
    if (count_changed() > after_clearing && has_room(2)) {
        emit_command(CLEAR);
        memset(shown, ' ', CELLS);
        cursor = 0;
        next_cell = 0;
    }
}

