// ---- What the display shows ----
// A back end follows. Each of its functions that sends returns false when the room has run out.

#define NOWHERE 0xFF

static void (*drawn_screen)(void);
static uint8_t shown[CELLS];
static uint8_t cursor;
static uint8_t next_cell; // The cells are visited in a ring, so none has to wait for ever.
static uint8_t cells_to_visit;
static uint8_t cells_to_resend;
static uint8_t setup_at;
static uint8_t setup_end; // 0 until begin.

enum { NONE_TO_SEND, SOME_TO_SEND, ALL_TO_SEND = 3 };
static uint8_t controls_state;

static bool send_no_controls(void) {
    controls_state = NONE_TO_SEND;
    return true;
}

// It is replaced once the firmware sets the light, an output or the cursor.
static bool (*send_controls)(void) = send_no_controls;

static uint8_t *output;
static const uint8_t *output_end;

SHARED static bool has_room(uint8_t count) {
    return (size_t)(output_end - output) >= count;
}

static void emit(uint8_t byte) {
    *output++ = byte;
}

static uint8_t count_changed(void);

