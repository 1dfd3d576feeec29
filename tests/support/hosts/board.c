// An Arduino Uno in simavr, with a display on its serial port and on its I2C bus.
//
// Usage: board FIRMWARE.elf [NAME=VALUE]...
//   ms          how long it runs, on the board's clock
//   processor   in place of the atmega328p
//   port        a terminal that is joined to the serial port. The board then runs no faster than real time.
//   busy_every  the display refuses every so many I2C transactions,
//   away        and all that come in the first so many milliseconds
// With no port, it prints a line for each byte that the display takes: the microsecond, "serial" and the baud rate or
// "i2c" and the 7-bit address, and the byte.
#define _POSIX_C_SOURCE 200809L

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include <simavr/avr_twi.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

enum { HERTZ = 16000000, UCSR0A = 0xC0, U2X0 = 0x02, UBRR0L = 0xC4, UBRR0H = 0xC5 };

static avr_t *board;
static unsigned long busy_every;
static avr_cycle_count_t away_until;
static unsigned long transactions;
static int is_busy;

static char **options;
static int port = -1;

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

static void on_i2c(struct avr_irq_t *irq, uint32_t value, void *answer) {
    (void)irq;
    const avr_twi_msg_irq_t message = {.u.v = value};
    const avr_twi_msg_t twi = message.u.twi;
    if (twi.msg & TWI_COND_START) {
        transactions++;
        is_busy = board->cycle < away_until || (busy_every > 0 && transactions % busy_every == 0);
    }
    if (is_busy || !(twi.msg & (TWI_COND_START | TWI_COND_WRITE))) {
        return;
    }
    if (twi.msg & TWI_COND_WRITE) {
        report("i2c", twi.addr >> 1, twi.data);
    }
    avr_raise_irq(answer, avr_twi_irq_msg(TWI_COND_ACK, twi.addr, 1));
}

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

// Takes a byte from the port as often as one can come at 19200 baud.
static avr_cycle_count_t follow_port(avr_t *avr, avr_cycle_count_t when, void *started) {
    uint8_t byte;
    if (read(port, &byte, 1) == 1) {
        avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_INPUT), byte);
    }
    if ((double)when / HERTZ > seconds_now() - *(const double *)started) {
        nanosleep(&(struct timespec){0, 1000000}, NULL);
    }
    return when + HERTZ / 1920;
}

int main(int count, char **arguments) {
    static elf_firmware_t firmware;
    if (count < 2 || elf_read_firmware(arguments[1], &firmware) != 0) {
        return EXIT_FAILURE;
    }
    options = arguments + 2;
    const avr_cycle_count_t end = cycles_of("ms");
    busy_every = strtoul(option("busy_every", "0"), NULL, 10);
    away_until = cycles_of("away");

    board = avr_make_mcu_by_name(option("processor", "atmega328p"));
    avr_init(board);
    firmware.frequency = HERTZ;
    avr_load_firmware(board, &firmware);

    // By default it echoes what is sent, and sleeps in real time while the firmware polls.
    uint32_t flags = 0;
    avr_ioctl(board, AVR_IOCTL_UART_SET_FLAGS('0'), &flags);
    avr_irq_register_notify(avr_io_getirq(board, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT), on_serial, NULL);
    avr_irq_register_notify(avr_io_getirq(board, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_OUTPUT), on_i2c,
                            avr_io_getirq(board, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_INPUT));

    static double started;
    if (option("port", NULL) != NULL) {
        port = open(option("port", NULL), O_RDWR | O_NOCTTY | O_NONBLOCK);
        started = seconds_now();
        avr_cycle_timer_register(board, 1, follow_port, &started);
    }

    while (board->cycle < end) {
        const int state = avr_run(board);
        if (state == cpu_Done || state == cpu_Crashed) {
            return state == cpu_Done ? EXIT_SUCCESS : EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
