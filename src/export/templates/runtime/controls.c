// ---- The light, the outputs and the cursor ----
// Only the functions of the header lead here, so firmware that calls none of them pays nothing.

static uint8_t cursor_home; // The cell where the cursor rests, from 1.

// The back end has these.
static bool send_settings(void);
#ifndef WITHOUT_CURSOR
static void show_block(bool shows);
#endif

// It is called before and after the cells are sent.
static bool send_changed_controls(void) {
    if (controls_state != NONE_TO_SEND && !send_settings()) {
        return false;
    }
    const uint8_t home = cursor_home - 1;
    const bool is_at_rest = cursor_home == 0 || (cells_to_visit == 0 && (cursor == home || send_move(home)));
    controls_state = is_at_rest ? NONE_TO_SEND : SOME_TO_SEND;
    return true;
}

static void note_control(void) {
    send_controls = send_changed_controls;
    controls_state |= SOME_TO_SEND;
}

#ifndef WITHOUT_CURSOR
void library_cursor(uint8_t column, uint8_t row) {
    const bool shows = column >= 1 && column <= COLUMNS && row >= 1 && row <= ROWS;
    const uint8_t home = shows ? (uint8_t)AT(column, row - 1) : 0;
    show_block(shows);
    if (home != cursor_home) {
        cursor_home = home;
        note_control();
    }
}

#endif
