// lcdtune: introduction
// The runtime of the firmware library, with a small sample script so that it compiles as it stands.
// The export joins the files of runtime/, replaces each paragraph that starts with "lcdtune:", and cuts each
// "#ifndef WITHOUT_" that it can. The rules are those of src/layout, and a test holds the two to the same dots.

#include "library.h"

#include <string.h>

#ifdef __AVR__
#include <avr/pgmspace.h>
#define IN_FLASH PROGMEM
#define copy_from_flash memcpy_P
#define FROM_FLASH(item) \
    (sizeof(item) == 1 ? pgm_read_byte(&(item)) : sizeof(item) == 2 ? pgm_read_word(&(item)) : pgm_read_dword(&(item)))
#else
#define IN_FLASH
#define copy_from_flash memcpy
#define FROM_FLASH(item) (item)
#endif

// For a function that GCC would copy into its callers, and so make the code larger.
#ifdef __GNUC__
#define SHARED __attribute__((noinline))
#else
#define SHARED
#endif

// ---- The display ----

// lcdtune: display
#define COLUMNS 8
#define ROWS 2
#define WRAPS true
#define SETUP_AGAIN 3
static const uint8_t setup_commands[] IN_FLASH = {2, 0xFE, 0x48, 2, 0xFE, 0x58};

#define CELLS (COLUMNS * ROWS)
#define AT(column, row) ((row) * COLUMNS + (column))

// lcdtune: pictures
typedef uint8_t tile_t;
#define FIRST_PICTURE 0x80
#define SLOTS 8
#define IS_OUR_SLOT(slot) true
static const tile_t rank_ends[] IN_FLASH = {0x81, 0x82};
static const uint8_t pictures[][9] IN_FLASH = {{16, 16, 16, 16, 16, 16, 16, 16, '?'}, {2, 4, 14, 17, 31, 16, 14, 0, 'e'}};

#include "runtime/canvas.c"
#ifndef WITHOUT_MOTION
#include "runtime/motion.c"
#endif
#ifndef WITHOUT_POWERS
#include "runtime/numbers.c"
#endif
#ifndef WITHOUT_GAUGES
#include "runtime/gauges.c"
#endif
#ifndef WITHOUT_TILE_STRINGS
#include "runtime/texts.c"
#endif
#ifndef WITHOUT_TEXT_VALUES
#include "runtime/characters.c"
#endif
#ifndef WITHOUT_BIG
#include "runtime/big.c"
#endif
#ifndef WITHOUT_ALTERNATIVES
#include "runtime/alternatives.c"
#endif
#ifndef WITHOUT_MENUS
#include "runtime/menus.c"
#endif
// ---- The script's values, fields and screens ----

// lcdtune: screens
static number_t heat = {50, HAS_VALUE};
static tile_t name[9];
static uint8_t trend[4];
static const tile_t sample[38 * 2] IN_FLASH = {' '};
static void layout_of_sample(void) {
    put_menu();
    put_fixed(sample);
    put_number(0, 3, &heat, 0, 0, ALIGN_RIGHT, NULL, 0);
    put_hex(0, 3, &heat, 0, ALIGN_RIGHT, NULL, 0);
    put_time(0, 5, &heat, 0, MM_SS);
    put_bar(0, 1, 2, 1, sample, 5, dots_toward(&heat, 0, 100, 100, 10));
    put_graph(0, 4, 1, trend, sample, 4);
    put_scrolling(0, 2, name, ALIGN_LEFT, &motions[0], 300);
    follow_language(name, sample, 9, &motions[0]);
    put_big_text(0, 3, 2, sample, name);
    put_big_number(0, 3, 2, sample, &heat, 0, 0);
    put_big_time(0, 3, 2, sample, &heat, 0, MM_SS);
    put_alternative(0, 1, 1, sample, translated(choice_of(0, 1, 1, &heat, 0, 2), 2));
}
static const screen_t screen_of_sample IN_FLASH = {layout_of_sample, NULL, 0};
void library_show_sample(void) { show(&screen_of_sample); }
int library_key(int key) { return take_key(key, &screen_of_sample, &screen_of_sample); }
void library_set_level(int32_t value) { store_number(&heat, value); }
void library_unset_level(void) { store_no_reading(&heat); }
void library_set_name(const char *utf8) { store_text(name, 8, utf8); }
void library_push_trend(int32_t value) { push_level(trend, 4, level_of(value, 0, 100, 4)); }

#include "runtime/output.c"
#ifndef WITHOUT_MATRIX_ORBITAL
#include "runtime/matrix_orbital.c"
#else
#include "runtime/hd44780.c"
#endif
#include "runtime/sending.c"
#ifndef WITHOUT_CONTROLS
#include "runtime/controls.c"
#ifndef WITHOUT_MATRIX_ORBITAL
#include "runtime/matrix_orbital_controls.c"
#else
#include "runtime/hd44780_controls.c"
#endif
#endif
#include "runtime/polling.c"
