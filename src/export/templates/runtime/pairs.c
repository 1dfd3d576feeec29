// ---- The way to an HD44780 through the firmware's own driver ----

static bool send_byte(bool is_data, uint8_t byte) {
    if (!has_room(2)) {
        return false;
    }
    emit(is_data);
    emit(byte);
    return true;
}

// The driver has started the controller. It does not wait after Clear or Home, so neither is ever sent.
static const uint8_t setup_steps[] IN_FLASH = {0x06, DISPLAY_ON};

static void restart_wiring(void) {}

static void begin_wiring(void) {}

static bool send_setup(uint32_t now_ms) {
    (void)now_ms;
    for (; setup_at < sizeof setup_steps; setup_at++) {
        const uint8_t step = FROM_FLASH(setup_steps[setup_at]);
        if (!send_byte(false, step == DISPLAY_ON ? display_mode : step)) {
            return false;
        }
    }
    return true;
}

bool library_is_lit(void) {
    return darkness == 0;
}

