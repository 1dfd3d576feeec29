// ---- Which cells and glyphs to send ----

#ifndef WITHOUT_PICTURES
#define PICTURES (sizeof pictures / sizeof pictures[0])
#define NO_SLOT 0xFE // No tile has this code.

static tile_t held[8];       // The picture in each slot, or 0.
static tile_t needed[SLOTS]; // The pictures in `wanted`.
static uint8_t needed_count;
static uint8_t ages[8]; // For how many frames each slot has not shown.

static bool is_picture(tile_t tile) {
    return (tile_t)(tile - FIRST_PICTURE) < PICTURES;
}

static bool is_needed(tile_t tile) {
    for (uint8_t at = 0; at < needed_count; at++) {
        if (needed[at] == tile) {
            return true;
        }
    }
    return false;
}

// Gives out the slots by rank, and within a rank in reading order. A picture that gets none falls back.
static void ration(void) {
    needed_count = 0;
    tile_t end = FIRST_PICTURE;
    for (uint8_t rank = 0; rank < sizeof rank_ends / sizeof rank_ends[0]; rank++) {
        const tile_t start = end;
        end = FROM_FLASH(rank_ends[rank]);
        for (tile_t *cell = wanted; cell < wanted + CELLS; cell++) {
            const tile_t tile = *cell;
            if (tile < start || tile >= end || is_needed(tile)) {
                continue;
            }
            if (needed_count < SLOTS) {
                needed[needed_count++] = tile;
            } else {
                *cell = FROM_FLASH(pictures[tile - FIRST_PICTURE][8]);
            }
        }
    }
}

static void age_slots(void) {
    for (uint8_t *age = ages; age < ages + 8; age++) {
        if (*age < UINT8_MAX - 1) {
            ++*age;
        }
    }
    for (const uint8_t *code = shown; code < shown + CELLS; code++) {
        if (*code < 8) {
            ages[*code] = 0;
        }
    }
}

// Defines the picture that a cell wants, in the slot that was shown least recently.
static bool send_picture(uint8_t cell) {
    const tile_t tile = wanted[cell];
    uint8_t slot = 0;
    uint8_t age_to_beat = 0;
    for (uint8_t other = 0; other < 8; other++) {
        if (IS_OUR_SLOT(other) && ages[other] >= age_to_beat && !is_needed(held[other])) {
            slot = other;
            age_to_beat = ages[other] + 1;
        }
    }
    // If even that one is showing, the cell's own is as old, and saves writing the cell.
    const bool is_showing = age_to_beat == 1;
    if (is_showing && shown[cell] < 8 && !is_needed(held[shown[cell]])) {
        slot = shown[cell];
    }
    // Every cell that shows the slot is about to change with it, so those that should not are overwritten first.
    for (const uint8_t *at = shown; is_showing && (at = (const uint8_t *)memchr(at, slot, shown + CELLS - at)); at++) {
        const uint8_t other = (uint8_t)(at - shown);
        if (wanted[other] != tile && !send_code(other, is_picture(wanted[other]) ? ' ' : (uint8_t)wanted[other])) {
            return false;
        }
    }
    if (!start_glyph(slot, pictures[tile - FIRST_PICTURE])) {
        return false;
    }
    held[slot] = tile;
    return finish_glyph();
}

#endif
// The code that a cell should have.
static uint8_t code_for(uint8_t cell) {
    const tile_t tile = wanted[cell];
#ifndef WITHOUT_PICTURES
    if (is_picture(tile)) {
        for (uint8_t slot = 0; slot < 8; slot++) {
            if (held[slot] == tile) {
                return slot;
            }
        }
        return NO_SLOT;
    }
#endif
    return (uint8_t)tile;
}

static void send_cells(void) {
    while (cells_to_visit > 0) {
        const uint8_t code = code_for(next_cell);
#ifndef WITHOUT_PICTURES
        if (code == NO_SLOT) {
            if (!send_picture(next_cell)) {
                return;
            }
            continue;
        }
#endif
        if ((code != shown[next_cell] || cells_to_resend > 0) && !send_code(next_cell, code)) {
            return;
        }
        if (cells_to_resend > 0) {
            cells_to_resend--;
        }
        cells_to_visit--;
        if (++next_cell == CELLS) {
            next_cell = 0;
        }
    }
    next_cell = cursor == NOWHERE ? 0 : cursor;
}

SHARED static uint8_t count_changed(void) {
    uint8_t changed = 0;
    for (uint8_t cell = 0; cell < CELLS; cell++) {
        if (code_for(cell) != shown[cell]) {
            changed++;
        }
    }
    return changed;
}

