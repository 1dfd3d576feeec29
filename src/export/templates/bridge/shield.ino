#define PIN_RS 8
#define PIN_E 9
#define PIN_LIGHT 10
#define PIN_BUTTONS A0
static const uint8_t PINS_D4_TO_D7[] = {4, 5, 6, 7};

// Some shields have no resistor at this pin, so it must never be driven high.
static void set_light(bool is_lit) {
    pinMode(PIN_LIGHT, is_lit ? INPUT : OUTPUT);
}

// Right, up, down, left and select, or 0. The limits suit both resistor ladders that are sold.
static char pressed_key() {
    const int reading = analogRead(PIN_BUTTONS);
    return reading < 50 ? 'C' : reading < 200 ? 'B' : reading < 370 ? 'H' : reading < 570 ? 'G' : reading < 850 ? 'E' : 0;
}

// A key counts once it has been steady for 20 ms. Up and down repeat after a second.
static void send_keys() {
    static uint8_t read_at;
    static char last_read, sent;
    static uint8_t readings;
    if (static_cast<uint8_t>(millis() - read_at) < 10) {
        return;
    }
    read_at = millis();
    const char key = pressed_key();
    readings = key != last_read ? 0 : readings == 120 ? 101 : readings + 1;
    last_read = key;
    if (readings == 2 ? key != sent : readings == 101 && (key == 'B' || key == 'H')) {
        sent = key;
        if (key != 0) {
            Serial.write(key);
        }
    }
}
