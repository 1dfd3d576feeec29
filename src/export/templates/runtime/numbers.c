// ---- Numbers and times ----
// A variable is an integer. A field's `dropped` says how many of its last digits the field does not show.

static uint32_t power_of_ten(uint8_t place) {
    static const uint32_t powers[] IN_FLASH = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000};
    return FROM_FLASH(powers[place]);
}

#ifndef WITHOUT_WHOLE_PART
// Negative if the number is negative or has a fraction.
SHARED static int32_t whole_value(const number_t *number, uint8_t dropped) {
    const uint32_t unit = power_of_ten(dropped);
    return number->value < 0 || (uint32_t)number->value % unit != 0 ? -1 : (int32_t)((uint32_t)number->value / unit);
}

#endif
#ifndef WITHOUT_DIGITS
// A sign, ten digits and a point.
#define LONGEST_NUMBER 12

// Writes a number's sign, or a space if it shows as 0, and then its digits. Returns how many tiles follow the sign.
// It rounds half away from zero. It subtracts, since an AVR divides slowly.
SHARED static uint8_t spell(tile_t *tiles, const number_t *number, uint8_t dropped, uint8_t units) {
    uint32_t size = number->value < 0 ? 0 - (uint32_t)number->value : (uint32_t)number->value;
    size += power_of_ten(dropped) / 2;
    uint8_t length = 0;
    tiles[0] = ' ';
    for (uint8_t place = 10; place-- > dropped;) {
        const uint32_t power = power_of_ten(place);
        tile_t digit = '0';
        for (; size >= power; size -= power) {
            digit++;
            tiles[0] = '+';
        }
        if ((uint8_t)(place + 1) == units) {
            tiles[++length] = '.';
        }
        if (tiles[0] != ' ' || place <= units) {
            tiles[++length] = digit;
        }
    }
    if (tiles[0] != ' ' && number->value < 0) {
        tiles[0] = '-';
    }
    return length;
}

#endif
#ifndef WITHOUT_NUMBER_FIELDS
// A style is one of the ALIGN_ constants, plus any of these.
enum { ALIGN_BITS = 3, WITH_ZEROS = 4, WITH_PLUS = 8 };

#ifndef WITHOUT_DECIMAL_POINTS
// lcdtune: decimal points
static const tile_t decimal_points[] IN_FLASH = {','};

#endif
// Says whether the digits and the unit fit. `tiles` starts with the sign.
static bool put_digits(uint8_t cell, uint8_t width, const tile_t *tiles, uint8_t count, uint8_t style,
                       const tile_t *unit, uint8_t unit_length) {
    const tile_t sign = *tiles++;
    const bool has_sign = sign == '-' || (sign == '+' && (style & WITH_PLUS));
    const uint8_t length = (uint8_t)(has_sign + count + unit_length);
    if (length > width) {
        return false;
    }
    uint8_t spare = width - length;
    if (!(style & WITH_ZEROS)) {
        cell += (uint8_t)(spare * (style & ALIGN_BITS)) / 2;
        spare = 0;
    }
    tile_t *next = &wanted[cell];
    if (has_sign) {
        *next++ = sign;
    }
    for (; spare > 0; spare--) {
        *next++ = '0';
    }
    for (; count > 0; count--, tiles++) {
#ifndef WITHOUT_DECIMAL_POINTS
        *next++ = *tiles == '.' ? FROM_FLASH(decimal_points[(uint8_t)language.value]) : *tiles;
#else
        *next++ = *tiles;
#endif
    }
    for (; unit_length > 0; unit_length--, unit++) {
        *next++ = FROM_FLASH(*unit);
    }
    return true;
}

#endif
#ifndef WITHOUT_NUMBER
// A number that is too wide gives up one decimal after another.
static void put_number(uint8_t cell, uint8_t width, const number_t *number, uint8_t dropped, uint8_t decimals,
                       uint8_t style, const tile_t *unit, uint8_t unit_length) {
    tile_t filling = number->state;
    if (filling == HAS_VALUE) {
        for (const uint8_t units = dropped + decimals; dropped <= units; dropped++) {
            tile_t tiles[LONGEST_NUMBER];
            const uint8_t length = spell(tiles, number, dropped, units);
            if (put_digits(cell, width, tiles, length, style, unit, unit_length)) {
                return;
            }
        }
        filling = '#';
    }
    fill(cell, width, 1, filling);
}

#endif
#ifndef WITHOUT_HEX
static void put_hex(uint8_t cell, uint8_t width, const number_t *number, uint8_t dropped, uint8_t style,
                    const tile_t *unit, uint8_t unit_length) {
    int32_t rest = whole_value(number, dropped);
    if (number->state != HAS_VALUE || rest < 0) {
        fill(cell, width, 1, number->state == IS_BLANK ? ' ' : '-');
        return;
    }
    tile_t tiles[1 + 8];
    uint8_t sign_at = 8;
    do {
        const uint8_t digit = rest & 0xF;
        tiles[sign_at--] = (tile_t)(digit < 10 ? '0' + digit : 'A' - 10 + digit);
    } while ((rest >>= 4) > 0);
    tiles[sign_at] = ' ';
    if (!put_digits(cell, width, &tiles[sign_at], 8 - sign_at, style, unit, unit_length)) {
        fill(cell, width, 1, '#');
    }
}

#endif
#ifndef WITHOUT_TIMES
enum { MM_SS, HH_MM, HH_MM_SS };
#define LONGEST_TIME 12

// What fills the field in place of the time, or 0.
static tile_t filling_for_time(const number_t *number) {
    return number->state == HAS_VALUE && number->value < 0 ? '-' : number->state;
}

// Writes to the end of LONGEST_TIME tiles, and returns how many it took. A negative time gives nonsense.
static uint8_t spell_time(tile_t *tiles, const number_t *number, uint8_t dropped, uint8_t format) {
    uint32_t rest = (uint32_t)(number->value & INT32_MAX) / power_of_ten(dropped);
    if (format == HH_MM) {
        rest /= 60;
    }
    // The base of each place from the right, with 0 for a colon. The first part may have more digits.
    static const uint8_t bases[] IN_FLASH = {10, 6, 0, 10, 6, 0};
    const uint8_t in_pairs = format == HH_MM_SS ? 6 : 3;
    uint8_t length = 0;
    for (; length < in_pairs + 2 || rest > 0; length++) {
        const uint8_t base = length < in_pairs ? FROM_FLASH(bases[length]) : 10;
        tile_t tile = ':';
        if (base > 0) {
            tile = (tile_t)('0' + rest % base);
            rest /= base;
        }
        tiles[LONGEST_TIME - 1 - length] = tile;
    }
    return length;
}

#endif
#ifndef WITHOUT_TIME
static void put_time(uint8_t cell, uint8_t width, const number_t *number, uint8_t dropped, uint8_t format) {
    tile_t tiles[LONGEST_TIME];
    const uint8_t length = spell_time(tiles, number, dropped, format);
    const tile_t filling = filling_for_time(number);
    if (filling != 0 || length > width) {
        fill(cell, width, 1, filling != 0 ? filling : '#');
    } else {
        memcpy(&wanted[cell + width - length], &tiles[LONGEST_TIME - length], length * sizeof(tile_t));
    }
}

#endif
