// The roaster's firmware on a PC: key A starts a roast, and B opens the menu in Polish.
// Usage: firmware PORT
#define _POSIX_C_SOURCE 200809L

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "roaster.h"

static bool send_bytes(int port, const uint8_t *bytes, size_t length) {
    return write(port, bytes, length) == (ssize_t)length;
}

static bool handle_key(int port, uint8_t key) {
    static const uint8_t heater_on[] = {0xFE, 0x57, 0x01};
    if (key == 'A') {
        roaster_set_bean_x10(1874);
        roaster_set_heat(80);
        roaster_show_timer();
        return send_bytes(port, heater_on, sizeof heater_on);
    }
    roaster_set_language(2);
    roaster_show_menu();
    return true;
}

int main(int count, char **arguments) {
    struct pollfd port = {count == 2 ? open(arguments[1], O_RDWR | O_NOCTTY) : -1, POLLIN, 0};
    roaster_begin();
    roaster_set_bean_x10(2015);
    roaster_set_time("07:42");
    for (uint32_t now_ms = 0;; now_ms += 5) {
        uint8_t bytes[64] = {0};
        if (!send_bytes(port.fd, bytes, roaster_poll(now_ms, bytes, sizeof bytes))) {
            return 1;
        }
        if (poll(&port, 1, 5) > 0 && !(read(port.fd, bytes, 1) == 1 && handle_key(port.fd, bytes[0]))) {
            return 1;
        }
    }
}
