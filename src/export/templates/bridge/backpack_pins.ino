// The PCF8574's pins. A few boards differ, such as with D4 on bit 0.
#define PIN_RS 0x01
#define PIN_E 0x04
#define LIGHT_ON 0x08
#define LIGHT_OFF 0x00
#define BIT_OF_D4 4
