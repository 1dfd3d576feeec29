// lcdtune: introduction
// The screens of a script. The export writes an example here.

#ifndef LIBRARY_SCREENS_H
#define LIBRARY_SCREENS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// Call it at start, and whenever the display has lost power. It keeps the values, and shows the first screen.
void library_begin(void);

// lcdtune: declarations
void library_show_sample(void);
void library_set_level(int32_t value);
void library_unset_level(void);
void library_set_name(const char *utf8);
void library_push_trend(int32_t value);
enum { LIBRARY_KEY_UP, LIBRARY_KEY_DOWN, LIBRARY_KEY_ENTER, LIBRARY_KEY_BACK };
int library_key(int key);

#ifndef WITHOUT_MATRIX_ORBITAL
// Fills `out` with the next whole commands that fit in `room`, and returns their length. Send them all, in order.
// With a room of 16 or more, it returns 0 only when the display is up to date. It never waits.
#endif
#ifndef WITHOUT_EXPANDER
// Fills `out` with up to `room` bytes for the PCF8574, and returns their number. Write them at once, in one transaction
// at 100 kHz, and offer no more room until they have gone. It never waits. With a room of 16 or more, it returns 0 only
// when the display is up to date or the controller needs a pause, and busy tells which.
#endif
#ifndef WITHOUT_PAIRS
// Whether the light should be on. Switching it is up to you.
bool library_is_lit(void);

// Fills `out` with up to `room` bytes, and returns their number. They are pairs: 0 and an instruction, or 1 and data.
// With a room of 16 or more, it returns 0 only when the display is up to date. It never waits.
#endif
// `now_ms` is any clock in milliseconds, and may wrap round.
size_t library_poll(uint32_t now_ms, uint8_t *out, size_t room);

// Whether anything is left to send. What moves by itself counts only once a poll has seen its time come.
bool library_busy(void);

// Sends everything again, with no flicker and no write of permanent memory. That heals the screen after a lost byte.
void library_refresh(void);

#ifdef __cplusplus
}
#endif

#endif
