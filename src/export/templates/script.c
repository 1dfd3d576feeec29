#include <stddef.h>
#include <stdint.h>

// Provide these two. lcd_write returns once the bytes have left the wire.
void lcd_write(const uint8_t *bytes, size_t count);
void lcd_delay_ms(uint32_t ms);

// lcdtune: only with baud changes
// And this one, because the script changes the baud rate.
void lcd_set_baud(uint32_t baud);

// lcdtune: only with address changes
// And this one, because the script changes the I2C address. It takes the new one, in 7 bits.
void lcd_set_address(uint8_t address);

#define LCD_SEND(...) do { \
        static const uint8_t bytes[] = {__VA_ARGS__}; \
        lcd_write(bytes, sizeof bytes); \
    } while (0)

// lcdtune: only with slow writes
// For a long write to the display's permanent memory, which needs time for each byte.
#define LCD_SEND_SLOWLY(ms, ...) do { \
        static const uint8_t bytes[] = {__VA_ARGS__}; \
        for (size_t at = 0; at < sizeof bytes; at++) { \
            lcd_write(bytes + at, 1); \
            lcd_delay_ms(ms); \
        } \
    } while (0)

void lcd_script(void) {
    // lcdtune: steps
}
