// Just enough of an Arduino to run kiln.ino on Linux or macOS, with its serial port as the argument.
//
//     c++ -o kiln on_a_pc.cpp -x c++ kiln.c
//     lcdtune test test.ron -- ./kiln {port}

#include <chrono>
#include <cstdint>
#include <cstdlib>

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

static int port;
static const auto started = std::chrono::steady_clock::now();
static const int A0 = 0;

static uint64_t elapsed_microseconds() {
    return std::chrono::duration_cast<std::chrono::microseconds>(std::chrono::steady_clock::now() - started).count();
}

static uint32_t micros() {
    return static_cast<uint32_t>(elapsed_microseconds());
}

static uint32_t millis() {
    return static_cast<uint32_t>(elapsed_microseconds() / 1000);
}

static int analogRead(int) {
    return 0;
}

static struct {
    static void begin(long) {}

    static int available() {
        pollfd waiting = {port, POLLIN, 0};
        return poll(&waiting, 1, 1);
    }

    static int read() {
        uint8_t byte = 0;
        if (::read(port, &byte, 1) != 1) {
            std::exit(EXIT_FAILURE);
        }
        return byte;
    }

    static void write(const uint8_t *bytes, size_t count) {
        if (::write(port, bytes, count) != static_cast<ssize_t>(count)) {
            std::exit(EXIT_FAILURE);
        }
    }
} Serial;

#include "kiln.ino"

int main(int count, char **arguments) {
    port = count == 2 ? open(arguments[1], O_RDWR | O_NOCTTY) : -1;
    setup();
    for (;;) {
        loop();
    }
}
