// ---- Where each command begins and ends ----

#define PREFIX 0xFE

enum Taken { A_CHARACTER, PART_OF_A_COMMAND, A_COMMAND };

static enum { BETWEEN_COMMANDS, AFTER_PREFIX, IN_PARAMETERS } place;
static uint8_t opcode;
static uint8_t parameters[9]; // No command that we follow has more.
static uint8_t taken_count;
static uint8_t parameter_count;

static uint8_t count_for_opcode() {
    for (const uint8_t *entry = PARAMETER_COUNTS; entry < PARAMETER_COUNTS + sizeof PARAMETER_COUNTS; entry += 2) {
        if (pgm_read_byte(entry) == opcode) {
            return pgm_read_byte(entry + 1);
        }
    }
    return 0;
}

// It returns a Taken. The Arduino IDE declares functions before the types of a sketch.
static int take(uint8_t value) {
    if (place == BETWEEN_COMMANDS) {
        place = value == PREFIX ? AFTER_PREFIX : BETWEEN_COMMANDS;
        return value == PREFIX ? PART_OF_A_COMMAND : A_CHARACTER;
    }
    if (place == AFTER_PREFIX) {
        opcode = value;
        taken_count = 0;
        parameter_count = count_for_opcode();
    } else {
        if (taken_count < sizeof parameters) {
            parameters[taken_count] = value;
        }
        taken_count++;
        // A 1-Wire transaction says how many bits it holds.
        if (opcode == 0xC8 && parameters[0] == 1 && taken_count <= 4) {
            parameter_count = taken_count < 4 ? 4 : 4 + (parameters[2] + 7) / 8;
        }
    }
    place = taken_count < parameter_count ? IN_PARAMETERS : BETWEEN_COMMANDS;
    return place == IN_PARAMETERS ? PART_OF_A_COMMAND : A_COMMAND;
}

// The board may wake in the middle of a command, whose end is no text.
static void begin_serial() {
    Serial.begin(BAUD_RATE);
    delay(2);
    while (Serial.available() > 0 && Serial.peek() != PREFIX) {
        Serial.read();
    }
}
