// ---- Menus ----

enum { ITEM_ACTION, ITEM_STAYING_ACTION, ITEM_CLOSE, ITEM_OPEN, ITEM_EDIT };

typedef struct {
    void (*put_field)(uint8_t cell);
    number_t *number;
    int32_t min;
    int32_t max;
    int32_t step;
    uint8_t width;
    bool goes_round;
} edit_t;

typedef struct {
    void (*put_label)(uint8_t cell);
    const void *target; // A screen_t for ITEM_OPEN, and an edit_t for ITEM_EDIT.
    uint16_t event;
    uint8_t kind;
} item_t;

// A screen or a menu. All of these tables are in flash.
typedef struct {
    void (*draw)(void);
    const item_t *items;
    uint8_t count;
} screen_t;

// lcdtune: menu sizes
#define LEVELS 3
#define ARROW 0x7E

// What was shown by name, and then what has been opened from it.
static const screen_t *path[LEVELS];
static uint8_t selected[LEVELS];
static uint8_t level;
static screen_t current; // A copy of path[level].

static bool is_editing;
static int32_t draft; // The variable gets it only on Enter.

static void go_to_level(uint8_t new_level) {
    level = new_level;
    copy_from_flash(&current, path[level], sizeof current);
    chosen_screen = current.draw;
    is_editing = false;
    is_outdated = true;
}

static void open_at_level(uint8_t new_level, const screen_t *screen) {
    path[new_level] = screen;
    selected[new_level] = 0;
    go_to_level(new_level);
}

// Showing what lies under the open menus changes nothing.
static void show(const screen_t *screen) {
    if (path[0] != screen) {
        open_at_level(0, screen);
    }
}

// Returns the cell before the field.
static uint8_t put_edit(uint8_t row_end, const edit_t *in_flash, bool shows_draft) {
    edit_t edit;
    copy_from_flash(&edit, in_flash, sizeof edit);
    const number_t kept = *edit.number;
    if (shows_draft) {
        edit.number->value = draft;
        edit.number->state = HAS_VALUE;
    }
    edit.put_field(row_end - edit.width);
    *edit.number = kept;
    return row_end - edit.width - 1;
}

static void put_menu(void) {
    const uint8_t chosen = selected[level];
    const uint8_t last_top = current.count > ROWS ? current.count - ROWS : 0;
    uint8_t index = chosen > (ROWS - 1) / 2 ? chosen - (ROWS - 1) / 2 : 0;
    if (index > last_top) {
        index = last_top;
    }
    fill(0, CELLS, 1, ' ');
    for (uint8_t cell = 0; cell < CELLS && index < current.count; cell += COLUMNS, index++) {
        item_t item;
        copy_from_flash(&item, &current.items[index], sizeof item);
        item.put_label(cell + 1);
        uint8_t mark = cell;
        if (item.kind == ITEM_OPEN) {
            wanted[cell + COLUMNS - 1] = ARROW;
        } else if (item.kind == ITEM_EDIT) {
            const uint8_t before = put_edit(cell + COLUMNS, (const edit_t *)item.target, is_editing && index == chosen);
            mark = is_editing ? before : cell;
        }
        if (index == chosen) {
            wanted[mark] = '>';
        }
    }
}

// The nearest value that is allowed, or else the first.
static int32_t first_draft(const edit_t *edit) {
    const int32_t value = edit->number->value;
    if (edit->number->state != HAS_VALUE || value < edit->min) {
        return edit->min;
    }
    if (edit->goes_round) {
        return value > edit->max || (uint32_t)value % (uint32_t)edit->step != 0 ? 0 : value;
    }
    return value > edit->max ? edit->max : value;
}

// Says whether the variable has changed.
static bool take_edit_key(uint8_t key, const edit_t *in_flash) {
    edit_t edit;
    copy_from_flash(&edit, in_flash, sizeof edit);
    if (!is_editing) {
        is_editing = true;
        draft = first_draft(&edit);
    } else if (key == LIBRARY_KEY_UP) {
        const bool can_step = (uint32_t)edit.max - (uint32_t)draft >= (uint32_t)edit.step;
        draft = can_step ? draft + edit.step : edit.goes_round ? edit.min : edit.max;
    } else if (key == LIBRARY_KEY_DOWN) {
        const bool can_step = (uint32_t)draft - (uint32_t)edit.min >= (uint32_t)edit.step;
        draft = can_step ? draft - edit.step : edit.goes_round ? edit.max : edit.min;
    } else {
        is_editing = false;
        if (key == LIBRARY_KEY_ENTER && (edit.number->state != HAS_VALUE || edit.number->value != draft)) {
            store_number(edit.number, draft);
            return true;
        }
    }
    return false;
}

static void go_back(void) {
    go_to_level(level > 0 ? level - 1 : 0);
}

static int take_menu_key(uint8_t key) {
    uint8_t *const chosen = &selected[level];
    item_t item;
    copy_from_flash(&item, &current.items[*chosen], sizeof item);
    is_outdated = true;
    if (is_editing || (key == LIBRARY_KEY_ENTER && item.kind == ITEM_EDIT)) {
        return take_edit_key(key, (const edit_t *)item.target) ? item.event : 0;
    }
    if (key == LIBRARY_KEY_UP) {
        *chosen -= *chosen > 0;
    } else if (key == LIBRARY_KEY_DOWN) {
        *chosen += (uint8_t)(*chosen + 1) < current.count;
    } else if (key == LIBRARY_KEY_BACK || item.kind == ITEM_CLOSE) {
        go_back();
    } else if (item.kind == ITEM_OPEN) {
        open_at_level(level + 1, (const screen_t *)item.target);
    } else {
        if (item.kind == ITEM_ACTION) {
            go_to_level(0);
        }
        return item.event;
    }
    return 0;
}

// Enter on `home` opens `first_menu`.
static int take_key(int key, const screen_t *home, const screen_t *first_menu) {
    if (key < LIBRARY_KEY_UP || key > LIBRARY_KEY_BACK) {
        return 0;
    }
    if (current.count > 0) {
        return take_menu_key((uint8_t)key);
    }
    if (key >= LIBRARY_KEY_ENTER && level > 0) {
        go_back();
    } else if (key == LIBRARY_KEY_ENTER && path[0] == home && home != NULL) {
        open_at_level(1, first_menu);
    }
    return 0;
}

void library_close_menus(void) {
    if (path[0] != NULL) {
        go_to_level(0);
    }
}

