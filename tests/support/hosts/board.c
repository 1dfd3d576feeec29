// An Arduino Uno in simavr, with a display on its serial port, on its I2C bus or on its pins.
//
// Usage: board FIRMWARE.elf [NAME=VALUE]...
//   ms          how long it runs, on the board's clock
//   processor   in place of the atmega328p
//   port        a terminal that is joined to the serial port. The board then runs no faster than real time.
//   link        the same, with a new pseudo-terminal that is linked at this path
//   late        for so many milliseconds after the first byte, a bootloader takes what comes from there
//   input       a file that comes to the serial port on a full line, from 100 ms on
//   baud        the rate at which bytes come, in place of 19200
//   display     a terminal that is joined to the I2C bus
//   address     the only 7-bit address that acknowledges
//   busy_every  the display refuses every so many I2C transactions,
//   gone, away  and all between these milliseconds
//   pins        parallel or shield: simavr's own HD44780 is on these pins
//   a0          the millivolts at A0 between gone and away. At other times it has 5 V.
// It prints a line for each byte that no terminal takes: the microsecond, "serial" and the baud rate or "i2c" and the
// 7-bit address, and the byte. At the end it prints the memory of the HD44780 in the same way, as "memory".
#define _DEFAULT_SOURCE

#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include <simavr/avr_adc.h>
#include <simavr/avr_ioport.h>
#include <simavr/avr_twi.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

#include <simavr/parts/hd44780.h>

enum { HERTZ = 16000000, UCSR0A = 0xC0, U2X0 = 0x02, UBRR0L = 0xC4, UBRR0H = 0xC5 };

// simavr takes about 9 us for a byte on I2C, and a bus of 100 kHz takes 90.
enum { MISSING_BUS_CYCLES = 81 * (HERTZ / 1000000) };

static avr_t *board;
static unsigned long busy_every, only_address, baud;
static avr_cycle_count_t gone_from, away_until;
static unsigned long transactions;
static int is_busy;

static char **options;
static int port = -1, input = -1, display = -1;

static const char *option(const char *name, const char *otherwise) {
    for (char **each = options; *each != NULL; each++) {
        if (strncmp(*each, name, strlen(name)) == 0 && (*each)[strlen(name)] == '=') {
            return *each + strlen(name) + 1;
        }
    }
    return otherwise;
}

static avr_cycle_count_t cycles_of(const char *name) {
    return strtoull(option(name, "0"), NULL, 10) * (HERTZ / 1000);
}

static void report(const char *bus, unsigned long setting, unsigned byte) {
    printf("%llu %s %lu %u\n", (unsigned long long)board->cycle / (HERTZ / 1000000), bus, setting, byte);
}

static void on_serial(struct avr_irq_t *irq, uint32_t byte, void *unused) {
    (void)irq;
    (void)unused;
    const uint8_t sent = (uint8_t)byte;
    if (port >= 0) {
        if (write(port, &sent, 1) != 1) {
            exit(EXIT_FAILURE);
        }
        return;
    }
    const unsigned long divisor = board->data[UBRR0H] * 256UL + board->data[UBRR0L] + 1;
    report("serial", HERTZ / ((board->data[UCSR0A] & U2X0) ? 8 : 16) / divisor, byte);
}

static int is_away(void) {
    return board->cycle >= gone_from && board->cycle < away_until;
}

static uint8_t fetch_from_display(void) {
    uint8_t byte = 0;
    return display >= 0 && poll(&(struct pollfd){display, POLLIN, 0}, 1, 1000) == 1 && read(display, &byte, 1) == 1 ? byte : 0;
}

static void on_i2c(struct avr_irq_t *irq, uint32_t value, void *answer) {
    (void)irq;
    const avr_twi_msg_irq_t message = {.u.v = value};
    const avr_twi_msg_t twi = message.u.twi;
    if (!(twi.msg & (TWI_COND_START | TWI_COND_WRITE | TWI_COND_READ))) {
        return;
    }
    board->cycle += MISSING_BUS_CYCLES;
    if (twi.msg & TWI_COND_START) {
        transactions++;
        is_busy = is_away() || (busy_every > 0 && transactions % busy_every == 0) ||
                  (only_address > 0 && twi.addr >> 1 != only_address);
    }
    if (is_busy) {
        return;
    }
    const uint8_t byte = twi.data;
    if (twi.msg & TWI_COND_READ) {
        avr_raise_irq(answer, avr_twi_irq_msg(TWI_COND_READ, twi.addr, fetch_from_display()));
        return;
    }
    if ((twi.msg & TWI_COND_WRITE) && (display < 0 || write(display, &byte, 1) != 1)) {
        report("i2c", twi.addr >> 1, byte);
    }
    avr_raise_irq(answer, avr_twi_irq_msg(TWI_COND_ACK, twi.addr, 1));
}

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

// Takes a byte from the port or the file, as often as one can come.
static avr_cycle_count_t follow_line(avr_t *avr, avr_cycle_count_t when, void *started) {
    // simavr counts 11 bits for a byte, so on a full line its own buffer would overrun.
    for (avr_io_t *part = avr->io_port; part != NULL; part = part->next) {
        if (strcmp(part->kind, "uart") == 0) {
            ((avr_uart_t *)part)->cycles_per_byte = HERTZ * 9UL / baud;
        }
    }
    uint8_t byte;
    if (read(port >= 0 ? port : input, &byte, 1) == 1) {
        avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_INPUT), byte);
    }
    if (port >= 0 && (double)when / HERTZ > seconds_now() - *(const double *)started) {
        nanosleep(&(struct timespec){0, 1000000}, NULL);
    }
    return when + HERTZ * 10UL / baud;
}

static avr_cycle_count_t follow_buttons(avr_t *avr, avr_cycle_count_t when, void *unused) {
    (void)unused;
    const uint32_t millivolts = is_away() ? (uint32_t)strtoul(option("a0", "0"), NULL, 10) : 5000;
    avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC0), millivolts);
    return when + HERTZ / 1000;
}

static int open_named(const char *name) {
    return option(name, NULL) == NULL ? -1 : open(option(name, ""), O_RDWR | O_NOCTTY | O_NONBLOCK);
}

static int make_terminal(const char *path) {
    struct termios raw = {0};
    cfmakeraw(&raw);
    int ours, theirs;
    if (openpty(&ours, &theirs, NULL, &raw, NULL) != 0 || symlink(ttyname(theirs), path) != 0) {
        exit(EXIT_FAILURE);
    }
    fcntl(ours, F_SETFL, O_NONBLOCK);
    return ours;
}

static void run_bootloader(double seconds) {
    poll(&(struct pollfd){port, POLLIN, 0}, 1, -1);
    for (const double end = seconds_now() + seconds; seconds_now() < end; usleep(1000)) {
        for (uint8_t byte; read(port, &byte, 1) == 1;) {
        }
    }
}

static void wire_up(hd44780_t *module, int is_shield) {
    static const int INPUTS[] = {IRQ_HD44780_RS, IRQ_HD44780_E,  IRQ_HD44780_D4,
                                 IRQ_HD44780_D5, IRQ_HD44780_D6, IRQ_HD44780_D7};
    static const int PINS[2][6] = {{12, 11, 5, 4, 3, 2}, {8, 9, 4, 5, 6, 7}};
    hd44780_init(board, module, 20, 4);
    for (int at = 0; at < 6; at++) {
        const int pin = PINS[is_shield][at];
        avr_connect_irq(avr_io_getirq(board, AVR_IOCTL_IOPORT_GETIRQ(pin < 8 ? 'D' : 'B'), pin % 8), module->irq + INPUTS[at]);
    }
}

int main(int count, char **arguments) {
    static elf_firmware_t firmware;
    if (count < 2 || elf_read_firmware(arguments[1], &firmware) != 0) {
        return EXIT_FAILURE;
    }
    options = arguments + 2;
    const avr_cycle_count_t end = cycles_of("ms");
    busy_every = strtoul(option("busy_every", "0"), NULL, 10);
    only_address = strtoul(option("address", "0"), NULL, 0);
    baud = strtoul(option("baud", "19200"), NULL, 10);
    gone_from = cycles_of("gone");
    away_until = cycles_of("away");

    board = avr_make_mcu_by_name(option("processor", "atmega328p"));
    avr_init(board);
    firmware.frequency = HERTZ;
    firmware.vcc = firmware.avcc = 5000;
    avr_load_firmware(board, &firmware);

    // By default it echoes what is sent, and sleeps in real time while the firmware polls.
    uint32_t flags = 0;
    avr_ioctl(board, AVR_IOCTL_UART_SET_FLAGS('0'), &flags);
    avr_irq_register_notify(avr_io_getirq(board, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT), on_serial, NULL);
    avr_irq_register_notify(avr_io_getirq(board, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_OUTPUT), on_i2c,
                            avr_io_getirq(board, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_INPUT));

    static hd44780_t module;
    if (option("pins", NULL) != NULL) {
        wire_up(&module, strcmp(option("pins", ""), "shield") == 0);
    }
    if (option("a0", NULL) != NULL) {
        avr_cycle_timer_register(board, 1, follow_buttons, NULL);
    }
    input = open_named("input");
    display = open_named("display");
    port = option("link", NULL) == NULL ? open_named("port") : make_terminal(option("link", ""));
    if (option("late", NULL) != NULL) {
        run_bootloader((double)cycles_of("late") / HERTZ);
    }
    static double started;
    started = seconds_now();
    if (port >= 0 || input >= 0) {
        avr_cycle_timer_register(board, port >= 0 ? 1 : HERTZ / 10, follow_line, &started);
    }

    int state = cpu_Running;
    while (board->cycle < end && state != cpu_Done && state != cpu_Crashed) {
        state = avr_run(board);
    }
    for (unsigned address = 0; module.avr != NULL && address < sizeof module.vram; address++) {
        report("memory", address, module.vram[address]);
    }
    return state == cpu_Crashed ? EXIT_FAILURE : EXIT_SUCCESS;
}
