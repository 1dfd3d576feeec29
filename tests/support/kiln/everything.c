// Calls every function of the library, so that the linker keeps them all.

#include "kiln.h"

int main(void) {
    uint8_t bytes[16];
    kiln_begin();
    kiln_show_main();
    kiln_show_probe();
    kiln_show_settings();
    kiln_show_tools();
    kiln_set_language(kiln_get_language());
    kiln_set_now(0);
    kiln_set_drift(0);
    kiln_set_left(0);
    kiln_set_state(0);
    kiln_set_flags(0);
    kiln_set_target(kiln_get_target());
    kiln_set_rate_x10(kiln_get_rate_x10());
    kiln_set_hold(kiln_get_hold());
    kiln_set_fan(kiln_get_fan());
    kiln_push_trend(0);
    kiln_push_gap_trend();
    kiln_unset_trend();
    kiln_unset_now();
    kiln_unset_drift();
    kiln_unset_left();
    kiln_unset_state();
    kiln_unset_flags();
    kiln_unset_target();
    kiln_unset_rate();
    kiln_unset_hold();
    kiln_unset_fan();
    kiln_backlight(true);
    kiln_brightness(0);
    kiln_contrast(0);
    kiln_output(1, true);
    kiln_cursor(0, 0);
    kiln_close_menus();
    kiln_refresh();
    return kiln_key(KILN_KEY_UP) + kiln_receive(0) + (kiln_busy() && kiln_poll(0, bytes, sizeof bytes) > 0);
}
