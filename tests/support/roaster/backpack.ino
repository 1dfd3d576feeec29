// The roaster's main screen on a backpack, for 100 frames in which four numbers and both bars change. After the first
// picture it prints a line end, and at the end the longest pass of its loop in microseconds.

#include <Wire.h>
#include <avr/sleep.h>

#include "roaster.h"

// Otherwise the library's clock stands still after the first picture, so that the profile and the fan don't move.
static const bool ALL_MOVES = false;
static const uint32_t FRAME_MS = 100;

static int32_t readings[] = {2015, 82, 60, 35};
static uint8_t frames;
static uint32_t longest, now_ms;

static void change_values() {
    for (int32_t &reading : readings) {
        const int32_t step = random(1, 4);
        reading += random(2) == 0 ? step : -step;
    }
}

static void pass() {
    roaster_set_bean_x10(readings[0]);
    roaster_set_rise_x10(readings[1]);
    roaster_set_heat(readings[2]);
    roaster_set_air(readings[3]);
    uint8_t bytes[16];
    const size_t count = roaster_poll(now_ms, bytes, sizeof bytes);
    if (count > 0) {
        Wire.beginTransmission(0x27);
        Wire.write(bytes, count);
        Wire.endTransmission();
    }
}

void setup() {
    Serial.begin(1000000);
    Wire.begin();
    roaster_begin();
    while (roaster_busy()) {
        now_ms = millis();
        pass();
    }
    Serial.println();
}

void loop() {
    change_values();
    for (const uint32_t began_at = millis(); millis() - began_at < FRAME_MS;) {
        now_ms = ALL_MOVES ? millis() : now_ms;
        const uint32_t before = micros();
        pass();
        const uint32_t time = micros() - before;
        longest = max(longest, time);
    }
    if (++frames == 100) {
        Serial.println(longest);
        Serial.flush();
        noInterrupts();
        sleep_mode();
    }
}
