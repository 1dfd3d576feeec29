#include <Wire.h>

static uint8_t backpack = 0x38;
static uint8_t other_pins; // All but E and the data.

static void begin_wiring() {
    Wire.begin();
#if defined(WIRE_HAS_TIMEOUT) || defined(TWCR)
    Wire.setWireTimeout(3000, true);
#endif
}

static bool is_display_there() {
    Wire.beginTransmission(backpack);
    return Wire.endTransmission() == 0;
}

// It tries one address a call: 27, 3F, 26, 3E and so on down.
static bool find_display() {
    backpack = backpack < 0x38 ? backpack + 0x18 : backpack == 0x38 ? 0x27 : backpack - 0x19;
    return is_display_there();
}

// The bits to send are the high ones, and then all. Says whether the display took them.
static bool send_nibbles(bool is_data, uint8_t bits, uint8_t count, bool is_lit) {
    const uint8_t pins = (is_data ? PIN_RS : 0) | (is_lit ? LIGHT_ON : LIGHT_OFF);
    Wire.beginTransmission(backpack);
    // RS settles before E rises. A single nibble starts the controller, whose pins may then be anything.
    if (pins != other_pins || count == 1) {
        other_pins = pins;
        Wire.write(pins);
    }
    for (; count > 0; count--, bits <<= 4) {
        const uint8_t levels = bits >> 4 << BIT_OF_D4 | pins;
        Wire.write(levels | PIN_E);
        Wire.write(levels);
    }
    return Wire.endTransmission() == 0;
}

static void send_keys() {}
