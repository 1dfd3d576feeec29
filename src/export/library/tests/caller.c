// What the differential test puts in front of its calls. Each poll and each question prints one line.

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef __AVR__
#include <avr/io.h>
#include <avr/sleep.h>

static int send_character(char character, FILE *stream) {
    (void)stream;
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = character;
    return 0;
}

__attribute__((constructor)) static void open_serial_port(void) {
    UCSR0A = _BV(U2X0);
    UCSR0B = _BV(TXEN0);
    fdevopen(send_character, NULL);
}

// Sleeping with no interrupts ends the simulation.
__attribute__((destructor)) static void stop(void) {
    sleep_mode();
}
#endif

typedef size_t poll_t(uint32_t now_ms, uint8_t *out, size_t room);

// The buffer is on the heap, so that the sanitizer sees a byte too many.
size_t poll_once(poll_t *poll, uint32_t now_ms, size_t room) {
    uint8_t *out = malloc(room);
    const size_t count = poll(now_ms, out, room);
    for (size_t at = 0; at < count; at++) {
        printf("%u ", (unsigned)out[at]);
    }
    printf("\n");
    free(out);
    return count;
}

void drain(poll_t *poll, uint32_t now_ms, size_t room) {
    for (int polls = 0; poll_once(poll, now_ms, room) > 0; polls++) {
        if (polls == 1000) {
            abort();
        }
    }
}

void expect(bool holds) {
    if (!holds) {
        abort();
    }
}

void say(bool answer) {
    printf("%d\n", answer);
}
