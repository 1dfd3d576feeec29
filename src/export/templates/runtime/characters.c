// ---- From UTF-8 to tiles ----

// A table has the tile of each character in turn. Codes below 16 are no tiles, and are followed by a value:
enum {
    ALSO,      // One more tile of the same character.
    UNKNOWN,   // So many characters have '?',
    SAME,      // or the tile of the one before,
    NEXT,      // or the next tile,
    OTHER_CASE // or that letter in the other case.
};

// lcdtune: characters
typedef uint16_t character_t;
typedef struct { character_t first; uint8_t characters, items; } range_t;
static const range_t ranges[] IN_FLASH = {{0xE9, 1, 1}};
static const tile_t characters[] IN_FLASH = {0x81, '?'};

// Takes one character off a string. What is not UTF-8 gives '?'.
static character_t take_character(const uint8_t **utf8) {
    const uint8_t lead = *(*utf8)++;
    if (lead < 0xC2 || lead > 0xF4) {
        return lead >= ' ' && lead <= '~' ? lead : '?';
    }
    uint8_t more = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    // These ranges shut out overlong forms, surrogates and what lies beyond Unicode.
    uint8_t low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    uint8_t high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    character_t character = lead & (lead < 0xE0 ? 0x1F : lead < 0xF0 ? 0x0F : 0x07);
    for (; more > 0; more--, low = 0x80, high = 0xBF) {
        if (**utf8 < low || **utf8 > high) {
            return '?';
        }
        character = (character_t)(character << 6 | (*(*utf8)++ & 0x3F));
    }
    return lead < 0xF0 || sizeof(character_t) > 2 ? character : '?';
}

// Gives a character's first tile, and returns the item after that in the table.
static const tile_t *look_up(character_t character, tile_t *tile) {
    const tile_t *item = characters;
    for (const range_t *range = ranges; range < ranges + sizeof ranges / sizeof ranges[0]; range++) {
        const character_t offset = character - FROM_FLASH(range->first);
        if (offset >= FROM_FLASH(range->characters)) {
            item += FROM_FLASH(range->items);
            continue;
        }
        for (uint8_t left = (uint8_t)(offset + 1); left > 0; item++) {
            const tile_t code = FROM_FLASH(*item);
            if (code >= 16) {
                *tile = code;
                left--;
                continue;
            }
            item++;
            for (tile_t count = code == ALSO ? 0 : FROM_FLASH(*item); count > 0 && left > 0; count--, left--) {
                *tile = code == UNKNOWN ? '?' : code == SAME ? *tile : code == NEXT ? *tile + 1 : *tile ^ 0x20;
            }
        }
        return item;
    }
    *tile = character < 0x80 ? (tile_t)character : '?';
    return item;
}

// Keeps up to `room` tiles, with a 0 after them. Says whether they differ from the last ones.
static bool store_text(tile_t *text, uint8_t room, const char *utf8) {
    const uint8_t *rest = (const uint8_t *)utf8;
    const uint8_t old_length = length_of(text);
    uint8_t length = 0;
    uint8_t unchanged = 0;
    // It reads one tile too many, to see what a cut would part.
    for (const tile_t *item = NULL; length <= room; length++) {
        tile_t tile = '?';
        if (item != NULL && FROM_FLASH(*item) == ALSO) {
            tile = FROM_FLASH(item[1]);
            item += 2;
        } else if (rest != NULL && *rest != 0) {
            item = look_up(take_character(&rest), &tile);
        } else {
            break;
        }
        unchanged += unchanged == length && text[length] == tile;
        text[length] = tile;
    }
    if (length > room) {
        length = room;
#ifndef WITHOUT_KANA
        length -= is_voicing_mark(text, room + 1, room);
#endif
    }
    text[length] = 0;
    if (unchanged >= length && length == old_length) {
        return false;
    }
    is_outdated = true;
    return true;
}

