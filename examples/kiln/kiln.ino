// The front panel of a pottery kiln, on an Arduino with a DevDevil-204 on its serial port.
// Make kiln.h and kiln.c beside this file first: lcdtune export scripts/kiln.ron --to library -o examples/kiln/kiln
//
// This shows how to drive the panel. It is no safe controller for a real kiln.

#include "kiln.h"

const uint32_t DISPLAY_START_MS = 500;
const uint32_t READING_MS = 250;
const uint32_t TREND_MS = 60000;
const uint32_t IDLE_MS = 30000;
const uint8_t RELAY = 1;

bool has_begun = false;
bool is_firing = false;
bool is_testing_relay = false;
uint32_t read_at = 0;
uint32_t pushed_at = 0;
uint32_t pressed_at = 0;
uint32_t started_at = 0;
uint32_t line_free_at = 0;

void take_key(uint8_t code, uint32_t now) {
    pressed_at = now;
    switch (kiln_receive(code)) {
    case KILN_ACTION_START:
        is_firing = true;
        started_at = now;
        break;
    case KILN_ACTION_RELAY:
        is_testing_relay = !is_testing_relay;
        break;
    default:
        // The library keeps what the menus have edited. A real kiln would also save it here.
        break;
    }
}

void control(uint32_t now) {
    const int32_t degrees = analogRead(A0) * 1300L / 1023;
    const int32_t seconds = (int32_t)((now - started_at) / 1000);
    const int32_t ramp_seconds = kiln_get_target() * 600 / kiln_get_rate_x10();
    const int32_t wanted = seconds < ramp_seconds ? seconds * kiln_get_rate_x10() / 600 : kiln_get_target();
    const int32_t left = ramp_seconds + kiln_get_hold() - seconds;
    const bool is_idle = now - pressed_at >= IDLE_MS;
    is_firing = is_firing && left > 0;
    is_testing_relay = is_testing_relay && !is_idle;

    kiln_set_now(degrees);
    kiln_set_state(is_firing);
    kiln_set_left(left);
    kiln_set_drift(is_firing ? degrees - wanted : 0);
    kiln_output(RELAY, is_testing_relay || (is_firing && degrees <= wanted));
    kiln_backlight(!is_idle);
    if (is_idle) {
        kiln_close_menus();
    }
    if (now - pushed_at >= TREND_MS) {
        pushed_at = now;
        kiln_push_trend(degrees);
    }
}

// A byte takes 521 us at 19200 baud. Sending no faster than that means that write never waits.
void send() {
    if ((int32_t)(micros() - line_free_at) < 0) {
        return;
    }
    uint8_t bytes[16];
    const uint32_t before = micros();
    const size_t count = kiln_poll(millis(), bytes, sizeof bytes);
    if (count > 0) {
        Serial.write(bytes, count);
    }
    line_free_at = before + 521UL * count;
}

void setup() {
    Serial.begin(19200);
}

void loop() {
    const uint32_t now = millis();
    if (!has_begun && now >= DISPLAY_START_MS) {
        kiln_begin();
        has_begun = true;
    }
    while (Serial.available() > 0) {
        take_key((uint8_t)Serial.read(), now);
    }
    if (now - read_at >= READING_MS) {
        read_at = now;
        control(now);
    }
    send();
}
