// ---- Bars and graphs ----

// The nearest number of `steps` to part / span, and at most all. It adds up, since the product would need 64 bits.
static uint8_t steps_in(uint32_t part, uint32_t span, uint8_t steps) {
    if (part >= span) {
        return steps;
    }
    uint32_t remainder = span / 2;
    const uint32_t missing = span - part;
    uint8_t count = 0;
    for (; steps > 0; steps--) {
        if (remainder >= missing) {
            remainder -= missing;
            count++;
        } else {
            remainder += part;
        }
    }
    return count;
}

#ifndef WITHOUT_BAR
// How many dots a bar has on the way from `from` to `end`. Its whole range is `span`, and has `dots`.
SHARED static uint8_t dots_toward(const number_t *number, int32_t from, int32_t end, uint32_t span, uint8_t dots) {
    const int32_t value = number->value;
    if (number->state != HAS_VALUE || (value < from) != (end < from)) {
        return 0;
    }
    const uint32_t clamped = (uint32_t)((value < end) == (end < from) ? end : value);
    return steps_in(end < from ? (uint32_t)from - clamped : clamped - (uint32_t)from, span, dots);
}

// `step` leads to its next cell. `tiles` has the cell with 1 dot lit, then with 2, and so on.
SHARED static void put_bar(uint8_t cell, int8_t step, uint8_t cells, uint8_t thickness, const tile_t *tiles,
                    uint8_t dots_in_cell, uint8_t dots) {
    for (; cells > 0 && dots > 0; cells--, cell += step) {
        const uint8_t lit = dots < dots_in_cell ? dots : dots_in_cell;
        fill(cell, thickness, 1, FROM_FLASH(tiles[lit - 1]));
        dots -= lit;
    }
}

#endif
#ifndef WITHOUT_GRAPH
static uint8_t level_of(int32_t value, int32_t min, int32_t max, uint8_t levels) {
    return value <= min ? 0 : steps_in((uint32_t)value - (uint32_t)min, (uint32_t)max - (uint32_t)min, levels);
}

static void push_level(uint8_t *columns, uint8_t width, uint8_t level) {
    memmove(columns, columns + 1, width - 1U);
    columns[width - 1] = level;
    is_outdated = true;
}

// A column's level counts through all rows. `tiles` has the cell at each level from 0 to `levels`.
static void put_graph(uint8_t cell, uint8_t width, uint8_t height, const uint8_t *columns, const tile_t *tiles,
                      uint8_t levels) {
    for (uint8_t column = 0; column < width; column++) {
        uint8_t left = columns[column];
        for (uint8_t row = height; row-- > 0;) {
            const uint8_t in_cell = left < levels ? left : levels;
            wanted[cell + AT(column, row)] = FROM_FLASH(tiles[in_cell]);
            left -= in_cell;
        }
    }
}

#endif
