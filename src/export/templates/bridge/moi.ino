// ---- From the serial port to I2C, and the answers back ----

#include <Wire.h>

// The display needs 625 us between bytes, so each has its own transaction. A busy one does not acknowledge.
enum : uint32_t { BYTE_GAP_US = 625, ANSWER_DELAY_US = 10000 };
enum { BUSY_FOR_MS = 100, LATE_AFTER_MS = 250, SEARCH_AFTER_MS = 1000 };

// Wire takes 7 bits. A locked display ignores a new address, so the old one is tried too until one answers.
static uint8_t address = I2C_ADDRESS / 2;
static uint8_t other_address = I2C_ADDRESS / 2;

static uint8_t queue[256];
static uint8_t head, tail;

static uint32_t used_at_us, heard_at_ms;
static bool is_answer_due;
static bool is_late;     // The sender has given up on all but its last query.
static bool is_dropping; // The queue has overrun with no display.

// Another device must never get the display's bytes, so it takes an address only if that is alone on the bus.
static void search() {
    uint8_t count = 0;
    uint8_t found = 0;
    for (uint8_t each = 0x08; each < 0x78; each++) {
        Wire.beginTransmission(each);
        if (Wire.endTransmission() == 0) {
            count++;
            found = each;
        }
    }
    if (count == 1) {
        address = other_address = found;
    }
}

static bool send_next() {
    Wire.beginTransmission(address);
    Wire.write(queue[tail]);
    if (Wire.endTransmission() != 0) {
        return false;
    }
    other_address = address;
    if (take(queue[tail++]) == A_COMMAND) {
        is_answer_due = opcode == 0x36 || opcode == 0x37;
        address = opcode == 0x33 ? parameters[0] / 2 : address;
    }
    return true;
}

static bool fetch_answer() {
    if (Wire.requestFrom(address, static_cast<uint8_t>(1)) != 1) {
        return false;
    }
    // A display with nothing to say reads as 00, and an idle bus as FF.
    const uint8_t answer = Wire.read();
    if (answer != 0x00 && answer != 0xFF && (!is_late || head == tail)) {
        Serial.write(answer);
    }
    is_answer_due = false;
    return true;
}

static void note_refusal() {
    if (millis() - heard_at_ms >= BUSY_FOR_MS) {
        const uint8_t refused = address;
        address = other_address;
        other_address = refused;
    }
    is_late = is_late || millis() - heard_at_ms >= LATE_AFTER_MS;
    if (millis() - heard_at_ms >= SEARCH_AFTER_MS) {
        search();
        heard_at_ms = millis();
        is_answer_due = false;
    }
}

void setup() {
    begin_serial();
    Wire.begin();
#if defined(WIRE_HAS_TIMEOUT) || defined(TWCR)
    Wire.setWireTimeout(3000, true);
#endif
}

void loop() {
    while (Serial.available() > 0 && static_cast<uint8_t>(head + 1) != tail) {
        queue[head++] = Serial.read();
    }
    // It drops only whole commands, since the end of one could be read as another.
    is_dropping = is_dropping || (is_late && static_cast<uint8_t>(head + 1) == tail && Serial.available() > 32);
    if (is_dropping) {
        while (head != tail) {
            take(queue[tail++]);
        }
        is_dropping = place != BETWEEN_COMMANDS;
    }
    if (head == tail && !is_answer_due) {
        heard_at_ms = millis();
        is_late = false;
    } else if (micros() - used_at_us >= (is_answer_due ? ANSWER_DELAY_US : BYTE_GAP_US)) {
        if (is_answer_due ? fetch_answer() : send_next()) {
            heard_at_ms = millis();
        } else {
            note_refusal();
        }
        used_at_us = micros();
    }
}
