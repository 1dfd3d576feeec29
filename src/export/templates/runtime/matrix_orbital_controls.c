// lcdtune: controls
#define OUTPUTS 2
#define OUTPUT_LENGTH 3
#define BRIGHTNESS_OPCODE 0x99
#define BRIGHTNESS_CODE(level) (level)

enum { OF_BACKLIGHT, OF_BRIGHTNESS, OF_CONTRAST, OF_CURSOR, OF_OUTPUTS, CONTROLS = OF_OUTPUTS + OUTPUTS };

// The last command for one of them. Its opcode is 0 until it has been set.
typedef struct {
    uint8_t opcode;
    uint8_t value;
    uint8_t length;
    bool is_sent;
} control_t;

static control_t controls[CONTROLS];

static bool send_settings(void) {
    for (control_t *control = controls; control < controls + CONTROLS; control++) {
        control->is_sent = control->is_sent && controls_state != ALL_TO_SEND;
    }
    controls_state = SOME_TO_SEND;
    for (control_t *control = controls; control < controls + CONTROLS; control++) {
        if (control->is_sent || control->opcode == 0) {
            continue;
        }
        if (!has_room(control->length)) {
            return false;
        }
        emit_command(control->opcode);
        if (control->length == 3) {
            emit(control->value);
        }
        control->is_sent = true;
    }
    return true;
}

static void set_control(uint8_t which, uint8_t opcode, uint8_t value, uint8_t length) {
    control_t *const control = &controls[which];
    if (control->opcode != opcode || control->value != value) {
        control->opcode = opcode;
        control->value = value;
        control->length = length;
        control->is_sent = false;
        note_control();
    }
}

#ifndef WITHOUT_BACKLIGHT
void library_backlight(bool on) {
    set_control(OF_BACKLIGHT, on ? 0x42 : 0x46, 0, on ? 3 : 2);
}

#endif
#ifndef WITHOUT_BRIGHTNESS
void library_brightness(uint8_t level_of_255) {
    set_control(OF_BRIGHTNESS, BRIGHTNESS_OPCODE, BRIGHTNESS_CODE(level_of_255), 3);
}

#endif
#ifndef WITHOUT_CONTRAST
void library_contrast(uint8_t level_of_255) {
    set_control(OF_CONTRAST, 0x50, level_of_255, 3);
}

#endif
#ifndef WITHOUT_OUTPUT
void library_output(uint8_t number, bool on) {
    if (number >= 1 && number <= OUTPUTS) {
        set_control(OF_OUTPUTS + number - 1, on ? 0x57 : 0x56, number, OUTPUT_LENGTH);
    }
}

#endif
#ifndef WITHOUT_CURSOR
static void show_block(bool shows) {
    set_control(OF_CURSOR, shows ? 0x53 : 0x54, 0, 2);
}

#endif
