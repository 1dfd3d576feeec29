static bool is_mode_outdated;

// On a backpack, each byte also sets the light.
static bool send_settings(void) {
    is_mode_outdated = is_mode_outdated && !send_byte(false, display_mode);
    return !is_mode_outdated;
}

static void set_bit(uint8_t *bits, uint8_t bit, bool is_set) {
    if (((*bits & bit) != 0) != is_set) {
        *bits ^= bit;
        is_mode_outdated = true;
        note_control();
    }
}

void library_backlight(bool on) {
    set_bit(&darkness, IS_SWITCHED_OFF, !on);
}

void library_brightness(uint8_t level_of_255) {
    set_bit(&darkness, HAS_NO_BRIGHTNESS, level_of_255 == 0);
}

static void show_block(bool shows) {
    set_bit(&display_mode, BLINKING, shows);
}

