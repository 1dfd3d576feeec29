// Presses random keys while the values change. It prints the longest poll and the longest poll with nothing to do in
// microseconds, and then the most bytes that one key has led to.

#include <avr/sleep.h>

#include "kiln.h"

static uint16_t longest_poll, longest_idle, most_bytes;
static uint8_t bytes[255];

// Timer 1 counts half microseconds. No interrupt adds to the time.
static size_t timed_poll(uint16_t &longest, uint32_t now_ms, size_t room) {
    noInterrupts();
    TCNT1 = 0;
    const size_t count = kiln_poll(now_ms, bytes, room);
    const uint16_t time = (TCNT1 + 1) / 2;
    interrupts();
    longest = max(longest, time);
    return count;
}

static uint16_t draw(uint32_t now_ms) {
    const size_t rooms[] = {16, 63, sizeof bytes};
    const size_t room = rooms[random(3)];
    uint16_t total = 0;
    for (size_t count = 1; count > 0; total += count) {
        count = timed_poll(longest_poll, now_ms, room);
    }
    timed_poll(longest_idle, now_ms, room);
    return total;
}

static int32_t reading(int32_t highest) {
    const int32_t ends[] = {INT32_MIN, INT32_MAX};
    return random(8) == 0 ? ends[random(2)] : random(highest + 1);
}

void setup() {
    const int keys[] = {KILN_KEY_UP, KILN_KEY_DOWN, KILN_KEY_DOWN, KILN_KEY_DOWN, KILN_KEY_ENTER, KILN_KEY_ENTER, KILN_KEY_BACK};
    TCCR1A = 0;
    TCCR1B = _BV(CS11);
    uint32_t now_ms = 0;
    for (int frame = 0; frame < 2000; frame++) {
        if (frame % 100 == 0) {
            kiln_begin();
            kiln_set_language(random(3));
        } else if (frame % 20 == 10) {
            kiln_refresh();
        }
        kiln_set_now(reading(1300));
        kiln_set_drift(reading(100) / 2 - 25);
        kiln_set_left(reading(30000));
        kiln_set_flags(reading(255));
        kiln_set_state(random(2));
        kiln_push_trend(reading(1300));
        kiln_output(1, random(2));
        now_ms += random(700);
        draw(now_ms);
        kiln_key(keys[random(7)]);
        const uint16_t after_key = draw(now_ms);
        most_bytes = max(most_bytes, after_key);
    }
    Serial.begin(1000000);
    Serial.println(longest_poll);
    Serial.println(longest_idle);
    Serial.println(most_bytes);
    Serial.flush();
    noInterrupts();
    sleep_mode();
}

void loop() {}
