// ---- Translations, choices and frames ----
// Each has a table of texts that all fill the field. An index of NO_TEXT draws nothing.

#define NO_TEXT (-1)

// Returns the index, so that the caller can add the fields that this text holds.
static int put_alternative(uint8_t cell, uint8_t width, uint8_t height, const tile_t *texts, int index) {
    if (index != NO_TEXT) {
        paste(cell, width, height, &texts[(size_t)index * (uint8_t)(width * height)]);
    }
    return index;
}

#ifndef WITHOUT_TRANSLATED_ALTERNATIVES
// In a table that has `count` texts for each language.
static int translated(int index, uint8_t count) {
    return index == NO_TEXT ? NO_TEXT : (uint8_t)language.value * count + index;
}

#endif
#ifndef WITHOUT_CHOICE
// If the number names none of the `count` texts, it fills the field.
static int choice_of(uint8_t cell, uint8_t width, uint8_t height, const number_t *number, uint8_t dropped,
                     uint8_t count) {
    const uint32_t index = (uint32_t)whole_value(number, dropped);
    if (number->state == HAS_VALUE && index < count) {
        return (int)index;
    }
    fill(cell, width, height, number->state == IS_BLANK ? ' ' : '-');
    return NO_TEXT;
}

#endif
