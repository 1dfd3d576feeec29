// ---- The way to an HD44780 on a PCF8574 ----

#define UNKNOWN_PINS 0xFF

static uint8_t other_pins; // All but E and the data.

// The bits to send are the high ones, and then all.
static bool send_nibbles(bool is_data, uint8_t bits, uint8_t count) {
    const uint8_t pins = (is_data ? PIN_RS : 0) | (darkness != 0 ? LIGHT_OFF : LIGHT_ON);
    if (!has_room((uint8_t)(2 * count + (pins != other_pins)))) {
        return false;
    }
    // RS settles before E rises.
    if (pins != other_pins) {
        other_pins = pins;
        emit(pins);
    }
    for (; count > 0; count--, bits <<= 4) {
        const uint8_t levels = (uint8_t)(bits >> 4 << BIT_OF_D4 | pins);
        emit(levels | PIN_E);
        emit(levels);
    }
    return true;
}

static bool send_byte(bool is_data, uint8_t byte) {
    return send_nibbles(is_data, byte, 2);
}

// Each is timed from the next poll. It allows for a tick of the clock, and for the last bytes crossing the bus.
enum { POWER_UP_MS = 43, SLOW_MS = 9 };
static uint8_t pause_ms;
static bool is_timing;
static uint16_t paused_at;

static void pause_for(uint8_t ms) {
    pause_ms = ms;
    is_timing = false;
}

// This works from any state. A step that ends in 0 is a single nibble. The first may complete a slow instruction.
enum { PAUSE = 0xFF };
static const uint8_t setup_steps[] IN_FLASH = {0x30, PAUSE, 0x30, 0x30, 0x20, 0x28, 0x06, DISPLAY_ON, 0x02, PAUSE};

static void restart_wiring(void) {
    other_pins = UNKNOWN_PINS;
}

static void begin_wiring(void) {
    pause_for(POWER_UP_MS);
}

static bool send_setup(uint32_t now_ms) {
    if (pause_ms > 0) {
        if (!is_timing) {
            is_timing = true;
            paused_at = (uint16_t)now_ms;
        }
        if ((uint16_t)((uint16_t)now_ms - paused_at) < pause_ms) {
            return false;
        }
        pause_ms = 0;
    }
    for (; setup_at < sizeof setup_steps; setup_at++) {
        const uint8_t step = FROM_FLASH(setup_steps[setup_at]);
        if (step == PAUSE) {
            pause_for(SLOW_MS);
            setup_at++;
            return false;
        }
        if (!send_nibbles(false, step == DISPLAY_ON ? display_mode : step, step & 0x0F ? 2 : 1)) {
            return false;
        }
    }
    return true;
}

