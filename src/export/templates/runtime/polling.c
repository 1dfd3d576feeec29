// ---- Drawing and sending, one poll at a time ----

static void draw(void) {
#ifndef WITHOUT_MOTION
    still_for = UINT32_MAX;
#endif
    drawn_screen();
#ifndef WITHOUT_PICTURES
    age_slots();
    ration();
#endif
    cells_to_visit = CELLS;
}

void library_refresh(void) {
    set_up_again();
    cells_to_visit = CELLS;
    cells_to_resend = CELLS;
#ifndef WITHOUT_PICTURES
    memset(held, 0, sizeof held);
    memset(ages, 0, sizeof ages); // Any slot may be showing.
#endif
}

void library_begin(void) {
    library_refresh();
    set_up();
    next_cell = 0;
    controls_state = ALL_TO_SEND;
#ifndef WITHOUT_MENUS
    path[0] = NULL;
#endif
    library_show_sample();
    drawn_screen = NULL;
}

bool library_busy(void) {
    if (setup_end == 0) {
        return false;
    }
    if (chosen_screen != drawn_screen || setup_at < setup_end || is_inside_glyph() || cells_to_resend > 0 ||
        controls_state != NONE_TO_SEND) {
        return true;
    }
    if (is_outdated) {
        draw();
    }
    return cells_to_visit > 0 && count_changed() > 0;
}

size_t library_poll(uint32_t now_ms, uint8_t *out, size_t room) {
    if (setup_end == 0) {
        return 0;
    }
    output = out;
    output_end = out + room;
    const bool is_new_screen = chosen_screen != drawn_screen;
    if (is_new_screen) {
        drawn_screen = chosen_screen;
        is_outdated = true;
#ifndef WITHOUT_MOTION
        memset(motions, 0, sizeof motions);
#endif
    }
#ifndef WITHOUT_MOTION
    if (is_outdated || now_ms - drawn_at >= still_for) {
        drawn_at = now_ms;
#else
    if (is_outdated) {
#endif
        is_outdated = false;
        draw();
    }
    if (is_new_screen) {
        make_way_for_screen();
    }
    if (send_setup(now_ms) && finish_glyph() && send_controls()) {
        send_cells();
        send_controls();
    }
    return (size_t)(output - out);
}
