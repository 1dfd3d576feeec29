// ---- Text fields ----
// A text is a string of tiles in RAM, with a 0 after it.

SHARED static uint8_t length_of(const tile_t *text) {
    uint8_t length = 0;
    while (text[length] != 0) {
        length++;
    }
    return length;
}

#ifndef WITHOUT_KANA
// Whether this tile is the voicing mark of a kana before it. The two are never parted.
static bool is_voicing_mark(const tile_t *text, uint8_t length, uint8_t at) {
    return at > 0 && at < length && (text[at] | 1) == 0xDF && text[at - 1] >= 0xA6 && text[at - 1] <= 0xDD;
}

#endif
#ifndef WITHOUT_TEXT
// Says whether the text fits.
static bool put_text(uint8_t cell, uint8_t width, const tile_t *text, uint8_t align) {
    const uint8_t length = length_of(text);
    if (length > width) {
        return false;
    }
    cell += (uint8_t)((uint8_t)(width - length) * align) / 2;
    memcpy(&wanted[cell], text, length * sizeof(tile_t));
    return true;
}

#endif
#ifndef WITHOUT_SCROLLING
// A text that doesn't fit goes round, with three spaces before its start comes again.
static void put_scrolling(uint8_t cell, uint8_t width, const tile_t *text, uint8_t align, motion_t *motion,
                          uint32_t ms) {
    if (put_text(cell, width, text, align)) {
        return;
    }
    const uint8_t length = length_of(text);
    const uint8_t first = beat_of(motion, ms, length + 3);
    uint8_t at = first;
    tile_t *next = &wanted[cell];
    for (; width > 0; width--) {
        *next++ = at < length ? text[at] : ' ';
        if (++at == (uint8_t)(length + 3)) {
            at = 0;
        }
    }
#ifndef WITHOUT_KANA
    if (is_voicing_mark(text, length, first)) {
        wanted[cell] = ' ';
    }
    if (is_voicing_mark(text, length, at)) {
        next[-1] = ' ';
    }
#endif
}

#endif
#ifndef WITHOUT_SCROLLING_TRANSLATION
// Copies the present language's text, of `length` tiles with its zeros. Another text scrolls from its start.
static void follow_language(tile_t *text, const tile_t *translations, uint8_t length, motion_t *motion) {
    translations += (size_t)language.value * length;
    for (uint8_t at = 0; at < length; at++) {
        if (text[at] != FROM_FLASH(translations[at])) {
            text[at] = FROM_FLASH(translations[at]);
            motion->is_running = false;
        }
    }
}

#endif
