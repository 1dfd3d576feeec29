// ---- Big digits ----

// Draws from the right, and says whether it could. A font has 0 to 9, '-' and ' ', each 3 cells wide, and then
// a column each for ':' and '.'.
static bool put_big(uint8_t cell, uint8_t width, uint8_t height, const tile_t *font, const tile_t *text,
                    uint8_t length, bool has_gaps) {
    while (length > 0 && width >= 3) {
        const tile_t tile = text[--length];
        if (tile != '-' && tile != ' ' && (tile < '0' || tile > '9')) {
            return false;
        }
        const uint8_t index = tile == '-' ? 10 : tile == ' ' ? 11 : (uint8_t)(tile - '0');
        width -= 3;
        paste(cell + width, 3, height, &font[(uint8_t)(index * 3 * height)]);
        if (length == 0 || width == 0) {
            return length == 0;
        }
        if (text[length - 1] == ':' || text[length - 1] == '.') {
            paste(cell + --width, 1, height, &font[(uint8_t)((text[--length] == ':' ? 36 : 37) * height)]);
        } else {
            width -= has_gaps;
        }
    }
    return false;
}

#ifndef WITHOUT_BIG_TEXT
static void put_big_text(uint8_t cell, uint8_t width, uint8_t height, const tile_t *font, const tile_t *text) {
    const tile_t *after_dashes = text;
    while (*after_dashes == '-') {
        after_dashes++;
    }
    if (*text != 0 && (*after_dashes == 0 || !put_big(cell, width, height, font, text, length_of(text), true))) {
        fill(cell, width, height, '-');
    }
}

#endif
#ifndef WITHOUT_BIG_NUMBER
static void put_big_number(uint8_t cell, uint8_t width, uint8_t height, const tile_t *font, const number_t *number,
                           uint8_t dropped, uint8_t decimals) {
    tile_t tiles[LONGEST_NUMBER];
    const uint8_t count = spell(tiles, number, dropped, dropped + decimals);
    const bool has_sign = tiles[0] == '-';
    if (number->state != HAS_VALUE) {
        fill(cell, width, height, number->state);
    } else if (!put_big(cell, width, height, font, &tiles[!has_sign], count + has_sign, true)) {
        fill(cell, width, height, '#');
    }
}

#endif
#ifndef WITHOUT_BIG_TIME
// It leaves no gaps if they would not fit.
static void put_big_time(uint8_t cell, uint8_t width, uint8_t height, const tile_t *font, const number_t *number,
                         uint8_t dropped, uint8_t format) {
    tile_t tiles[LONGEST_TIME];
    const uint8_t length = spell_time(tiles, number, dropped, format);
    const uint8_t digits = length - (format == HH_MM_SS ? 2 : 1);
    const tile_t filling = filling_for_time(number);
    if (filling != 0) {
        fill(cell, width, height, filling);
    } else if (!put_big(cell, width, height, font, &tiles[LONGEST_TIME - length], length, 4 * digits - 1 <= width)) {
        fill(cell, width, height, '#');
    }
}

#endif
