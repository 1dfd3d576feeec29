static void begin_wiring() {
    pinMode(PIN_RS, OUTPUT);
    pinMode(PIN_E, OUTPUT);
    for (const uint8_t pin : PINS_D4_TO_D7) {
        pinMode(pin, OUTPUT);
    }
}

// With RW at ground the display can't be read, so it is taken to be there.
static bool is_display_there() {
    return true;
}

static bool find_display() {
    return true;
}

// The bits to send are the high ones, and then all.
static bool send_nibbles(bool is_data, uint8_t bits, uint8_t count, bool is_lit) {
    set_light(is_lit);
    digitalWrite(PIN_RS, is_data);
    for (; count > 0; count--, bits <<= 4) {
        for (uint8_t bit = 0; bit < 4; bit++) {
            digitalWrite(PINS_D4_TO_D7[bit], bits >> (4 + bit) & 1);
        }
        digitalWrite(PIN_E, HIGH);
        delayMicroseconds(1);
        digitalWrite(PIN_E, LOW);
    }
    delayMicroseconds(110);
    return true;
}
