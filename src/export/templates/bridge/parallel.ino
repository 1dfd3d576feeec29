// RW goes to ground.
#define PIN_RS 12
#define PIN_E 11
static const uint8_t PINS_D4_TO_D7[] = {5, 4, 3, 2};

// No pin switches the light.
static void set_light(bool) {}

static void send_keys() {}
